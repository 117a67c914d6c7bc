package tree

import (
	"math"

	"paretowalk/engine/internal/simplex"
)

// The absolute tolerances suit criteria whose differences of interest are near 1. A refined program uses
// the error bounds of its LPs instead.
const (
	// pruningGap is how far below the incumbent a bound must lie for its leaf to stay open.
	pruningGap = 1e-9
	// tieGap is how near its bound must be to the optimum for a leaf to count as tied. It is
	// generous, because a leaf too many costs only time.
	tieGap = 1e-6
	// large is the magnitude beyond which a tolerance becomes relative, so that it stays above rounding error.
	large = 1e4
	// stepShare is the share of Query.Spacing by which a bound must beat the incumbent.
	stepShare = 1 - 1e-3

	// looseCut is the share of its coefficients by which a cut is relaxed. Much more would leave bounds just short
	// of a tie, and every tie to be searched through.
	looseCut = 1e-14
	// cutClearance is how far cuts are relaxed within a face.
	cutClearance = 1e-3
	// finest is the smallest tolerance for the simplex without refinement. A smaller violation is likely rounding error.
	finest = 1e-13
	// maxRelaxation is how far reference levels that were taken from a solution may be lowered to admit it.
	maxRelaxation = 1e-6
	// exactInteger is the size below which sums of integers have no rounding error.
	exactInteger = 1 << 53
	// maxLift is the most that a bound may be lifted, in multiples of its error bound or of the resolution.
	maxLift = 100
)

// scaled returns tolerance·max(1, |value|/large) for a finite value.
func scaled(value, tolerance float64) float64 {
	size := math.Abs(value)
	if size > large && !math.IsInf(size, 0) {
		return tolerance * size / large
	}
	return tolerance
}

// Tolerance returns the violation that a handler may accept: loose at first, and next to none at a Strict node.
func (n *Node) Tolerance(loose float64) float64 {
	switch {
	case !n.Strict:
		return loose
	case n.tree.isRefined():
		return 0
	}
	return finest
}

// isRefined reports whether the LP's results are right up to the rounding error in the model's own numbers.
func (r *Relaxation) isRefined() bool { return r.lp.RowError == 0 }

// errorBound returns the error bound of the LP's optimum, capped at what a search may ignore. An ill-conditioned LP has
// a larger bound, but seldom an error to match.
func (r *Relaxation) errorBound() float64 {
	return min(r.lp.ErrorBound(), max(r.setup.Resolution/10/10, finest*math.Abs(r.lp.Objective())))
}

// referenceTolerance is how far a solution may violate a hard reference level.
func (r *Relaxation) referenceTolerance(level float64) float64 {
	if r.setup.Program.Refined {
		return simplex.Rounding * (1 + math.Abs(level))
	}
	return simplex.Feasibility
}
