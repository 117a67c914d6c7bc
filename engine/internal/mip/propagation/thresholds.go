package propagation

// An activity is widened by absoluteMargin + relativeMargin·Σ|aⱼxⱼ|. That exceeds both its rounding error and the
// violation that the simplex allows.
const absoluteMargin, relativeMargin = 1e-7, 1e-11

func margin(size float64) float64 { return absoluteMargin + relativeMargin*size }

// These rules of thumb limit the work.
const (
	// mostPasses is how often a propagation may visit each row, on average.
	mostPasses = 8
	// The bound of a continuous variable must move by leastChange, and by leastShare of its range.
	leastChange, leastShare = 1e-4, 0.05
	// largestBound is the size above which an implied bound is discarded.
	largestBound = 1e9
)
