package valuefunction

// All are rules of thumb.
const (
	// leastViolation is the violation from which a cut is worth another LP, and the distance from 0 and 1 from
	// which a link counts as fractional.
	leastViolation = 1e-4
	// cutsPerRound limits the cuts that a round takes from the pool.
	cutsPerRound = 20
	// A fractional point gets few rounds of cuts, since branching does more for it. An integral one gets many.
	fractionalRounds, integralRounds = 5, 100
	// sideWeight is added to the weight of each side of a clause, so that the shorter of two is the lighter.
	sideWeight = 1e-3
)
