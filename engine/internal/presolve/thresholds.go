package presolve

// These limits are rules of thumb, unless an argument is given. None has been tuned by measurement.
const (
	// maxRounds limits the rounds of coefficient tightening. The allowance for rounding error grows with a row's
	// terms, so a huge M needs a second round to lose it.
	maxRounds = 2
	// maxPasses limits the passes of bound propagation, which may converge only in the limit.
	maxPasses = 8
	// minBoundChange is the share of its size by which some bound must move to earn another pass.
	minBoundChange = 0.05
	// maxBound is the size, in the program's units, above which an implied bound is discarded.
	maxBound = 1e9
	// minCoefficientChange is the share by which a coefficient must shrink to be replaced.
	minCoefficientChange = 1e-3
	// minCoefficient is the least tightened coefficient, in the row's units. A row that needs less hardly binds,
	// and the coefficient would spoil the scaling.
	minCoefficient = 1e-2
)

const (
	// An activity is widened by absoluteMargin + relativeMargin·Σ|aⱼxⱼ|, which far exceeds its rounding error.
	absoluteMargin, relativeMargin = 1e-7, 1e-12
	// clearance is the share by which a tightened coefficient exceeds the least valid one. Without it the row
	// would create vertices that only a tolerance tells apart.
	clearance = 1e-3
)
