package kkt

// Branching on clauses. The first three were measured on the random, knapsack and facility models. The others are
// rules of thumb.
const (
	// A child whose bound rises by δ has the weight visitWeight + exp(−δ / (decay·mean δ)).
	decay, visitWeight = 0.7, 1e-3
	// laterPivots is the ratio of a child's entire rise to that of its first dual pivot.
	laterPivots = 2

	// poolCapacity is the number of clauses that a pool keeps.
	poolCapacity = 2000
	// maxScale is the value of t at which LightClause gives up.
	maxScale = 1e5
	// maxWeight stands in for an infinite weight. With every multiplier boxed, a change of weights leaves the
	// basis dual feasible.
	maxWeight = 1e3
)

// Branching on pairs, and cuts on the duality gap. All are rules of thumb.
const (
	// minRise keeps the product score informative where one child does not rise.
	minRise = 1e-6
	// The alternating heuristic takes up to alternations LPs. The penalty on the gap starts at firstPenalty in
	// all, and grows by penaltyGrowth with each.
	alternations, firstPenalty, penaltyGrowth = 24, 1e-3, 1.6
	// gapRounds limits the rounds of cuts at the root. Further down, they cost more than they save.
	gapRounds = 20
	// gapViolation is the least violation of a cut. Below it, branching serves better.
	gapViolation = 1e-2
)
