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

// The limits of Reduce.
const (
	// workPerNonzero bounds the visits to nonzeros, for each nonzero, row and column of the model.
	workPerNonzero = 100
	// maxDuplicateRounds limits the searches for duplicate rows and columns, each of which passes over the whole matrix.
	maxDuplicateRounds = 3
	// longLine is the number of nonzeros above which a line is too costly to examine after every change.
	longLine = 64
	// maxSubstitutedColumn is the number of rows up to which an implied free column is substituted.
	maxSubstitutedColumn = 4
	// maxMultiplier bounds the factor by which postsolve magnifies the error of a variable.
	maxMultiplier = 1e3
)

// The tolerances of Reduce.
const (
	// maxDigits bounds the digits of an exact decimal, read as an integer. Rounding error is then far below the last.
	maxDigits = 1e12
	// maxPlaces is the greatest p for which 10ᵖ is a float.
	maxPlaces = 22
	// minRemainder is the least share of its terms that a sum may come to, unless it is zero.
	minRemainder = 1e-6
	// clearShare is the share of its terms from which the sign of a sum is beyond doubt, even for a million terms.
	clearShare = 1e-9
	// postsolveNoise is the share of its terms by which a restored value may be off, as the terms were rounded.
	postsolveNoise = 1e-15
)
