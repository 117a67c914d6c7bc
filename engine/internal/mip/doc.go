// Package mip enforces integrality, as a constraint handler of package tree.
//
// Let x̄ be the point of a node's LP, and fⱼ = x̄ⱼ − ⌊x̄ⱼ⌋ in the model's units. If every integer variable has fⱼ = 0,
// the handler accepts the face in which they are all fixed at x̄. Otherwise it branches into xⱼ ≤ ⌊x̄ⱼ⌋ and
// xⱼ ≥ ⌊x̄ⱼ⌋ + 1 on the variable that maximizes
//
//	Ψⱼ⁻ fⱼ · Ψⱼ⁺ (1 − fⱼ),
//
// where the pseudocosts Ψⱼ are the observed gains of the LP's optimum per unit of change. Strong branching
// initializes them. This is reliability branching (Achterberg, Koch and Martin, 2005), with the product score
// (Achterberg, 2007).
//
// The handler also propagates each node's bounds. On a program without a follower or conditions it does more: it branches on
// whole orbits of symmetric variables, moves to the tree's core once most columns are fixed, and in a long search runs
// primal heuristics. They only propose faces, which the tree's goal then solves as it does any other.
//
//	integrality.go   the handler, and rounding
//	branching.go     pseudocost and strong branching
//	orbital.go       orbital branching, by package symmetry
//	fixing.go        reduced-cost fixing
//	propagate.go     the propagation of a node, by package propagation
//	portfolio.go     which heuristic runs, and when
//	diving.go        dives; pump.go has the feasibility pump
//	neighbourhood.go RENS and RINS; subprogram.go has the small program that they search
//	thresholds.go    the numbers that steer them
//
// Cutting planes are a handler of their own, in package cuts.
package mip
