// Package scalarize answers the questions that have one solution: the rows of the payoff table, and the projection of
// a reference point.
//
// With criteria z, weights w and a reference point q, a projection is the paper's program (7) (Alves, Dempe and Júdice,
// 2012), the achievement scalarizing program of Wierzbicki (1980):
//
//	min  α − ρ·Σ wᵢzᵢ   s.t.  wᵢ(qᵢ − zᵢ) ≤ α  for each i,  z attainable.
//
// A fixed ρ > 0 misses trade-offs steeper than 1/ρ. So by default it is solved lexicographically: first the least
// Chebyshev distance α, then the greatest Σ wᵢzᵢ, and last a generic weighted sum that makes the answer independent of
// the tree's history. One tree serves all reference points, since q enters its LPs only on the right-hand side.
//
//	payoff.go       the lexicographic optimum of each objective
//	table.go        the payoff table, and the units that it gives to all later searches
//	dominance.go    whether one solution beats another by more than rounding error
//	chebyshev.go    program (7) as a query with numbers near one, and its augmented form
//	projector.go    the tree that is reused, under some weights and limits
//	projection.go   the three stages of a projection
package scalarize
