package program

// These limits are rules of thumb, with the argument for each. None has been tuned by measurement.
const (
	// scalingPasses is the number of times that rows and columns are balanced in turn.
	scalingPasses = 6
	// Refit rescales if some unit should be refitBelow times smaller or refitAbove times larger. Values far
	// above one lose less to rounding than values far below it lose to tolerances.
	refitBelow, refitAbove = 1 << 7, 1 << 12
	// maxDecimals is the number of decimals up to which Spacing looks for a grid.
	maxDecimals = 4

	// A program needs refinement if, after scaling, max|aⱼ|/min|aⱼ| exceeds maxTermRatio in a row or an objective,
	// or a side or bound differs from one by more than the factor maxSideRatio. Beyond these, the tolerances of
	// the simplex come near the smallest term.
	maxTermRatio, maxSideRatio = 1e5, 1e5
	// maxSteps is the same limit on max|aⱼ|/Spacing, for a sum of integers.
	maxSteps = 1e5
	// alwaysRefinedSize is the number of columns and rows up to which refinement costs no noticeable time.
	alwaysRefinedSize = 24
)
