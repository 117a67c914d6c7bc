package bilevel

// All are in the program's units, in which numbers are near one.
const (
	// looseSlack lets a point pass that is nearly a best answer; its pattern is then solved exactly.
	looseSlack = 1e-8
	// strictSlack lets only rounding error pass.
	strictSlack = 1e-13
	// nonzero is the size from which a multiplier, or a side's part in a proof, counts.
	nonzero = 1e-10
	// apart is how far presolve must prove a side to be from tight for it to need no multiplier.
	apart = 1e-6
	// answerPrecision is how closely a block's own LP meets its bounds. Cells and cuts build on its
	// answers, so it must be well below the tolerance of a node's LP.
	answerPrecision = 1e-13

	// onPlane is how near a plane a vertex of a cell must be to count as lying on it, and inRegion how
	// near a region to count as lying in it. Both are shares of the size of the first cell. The first
	// is well below the second, so that a vertex outside a region can always be cut off.
	onPlane, inRegion = 1e-13, 1e-11

	// leastViolation is how far a cut must be broken to be worth a new LP.
	leastViolation = 1e-4
	// gapViolation is the same for a cut on a duality gap, which a split may serve better.
	gapViolation = 1e-2
	// indifferent is the share of its costs within which a follower at a computed price does not care.
	indifferent = 1e-9
	// farthest bounds the size of a cell and of a cut's coefficients. Beside larger numbers, the usual ones
	// would lose their digits.
	farthest = 1e4
	// tieNoise is the share of its terms up to which a cost, or the leader's stake in a tie, is rounding error.
	tieNoise = 1e-13

	// tolerance is the share of its own terms by which a checked solution may miss a row. The fast simplex
	// adds checkedDust, since it leaves that on terms that should be zero.
	tolerance, checkedDust = 1e-9, 1e-11
	// givenShare is what a term counts for there if its variable has a given value.
	givenShare = 1e-4
	// tightDust takes the place of checkedDust for a constraint to count as holding the follower.
	tightDust = 1e-8
	// spill is the share of a solution's largest value that rounding may pass on to any other.
	spill = 1e-14
)
