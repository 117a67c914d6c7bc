package envelope

// Resolution is the distance within which two points count as one. The other tolerances of a sweep are
// in proportion to it.
type Resolution float64

// Ordinary is the resolution that an LP solved to its usual tolerances supports.
const Ordinary Resolution = 1e-8

// noise is the difference in achievement that is put down to rounding error.
func (r Resolution) noise() float64 { return float64(r) / 50 }

// Gap is the pruning tolerance: a leaf is solved only where its bound is below E(θ) − Gap.
func (r Resolution) Gap() float64 { return float64(r) / 10 }

// Same is the resolution as a number.
func (r Resolution) Same() float64 { return float64(r) }

// Clear is a distance that rounding error cannot hide: the least width of a window, and how far past a
// breakpoint to look for the next segment.
func (r Resolution) Clear() float64 { return 100 * float64(r) }

// Lookahead is how far past a solution's position a sweep must go to settle it. It is also the longest
// segment that a search may overlook for being nearly parallel to an axis.
func (r Resolution) Lookahead() float64 { return 1e4 * float64(r) }
