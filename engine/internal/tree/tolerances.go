package tree

import (
	"math"

	"paretowalk/engine/internal/simplex"
)

// Those that are absolute suit criteria whose differences of interest are near one. A careful search uses
// the doubt that its LPs report instead.
const (
	// gap is how far below the incumbent a bound must lie for its leaf to be worth a look.
	gap = 1e-9
	// tieGap is how near its bound must be to the optimum for a leaf to count as tied. It is
	// generous, because a leaf too many costs only time.
	tieGap = 1e-6
	// large is the value beyond which those two grow with it, lest its rounding error swallow them.
	large = 1e4
	// almost is the share of a whole step by which a bound must beat the incumbent.
	almost = 1 - 1e-3

	// looseIntegrality is how far from a whole number an integer may be for its pattern to be tried.
	looseIntegrality = 1e-6
	// looseCut is the share of its numbers by which a cut is loosened. Much more would leave bounds just short
	// of a tie, and every tie to be searched through.
	looseCut = 1e-14
	// clearance is how far a cut is moved away from a pattern.
	clearance = 1e-3
	// finest is the highest precision to ask of the fast simplex. A smaller miss is likely rounding error.
	finest = 1e-13
	// mostGiven is how far floors that were taken from a solution may give way to let it pass.
	mostGiven = 1e-6
	// explicable is how many times its doubt, or the resolution, a bound may be raised by.
	explicable = 100
)

// beside widens a tolerance for use beside a value.
func beside(value, tolerance float64) float64 {
	if size := math.Abs(value); size > large && !math.IsInf(size, 0) {
		return tolerance * size / large
	}
	return tolerance
}

// Tolerance returns how far the point may be from meeting a rule, given what the rule lets pass at first.
func (n *Node) Tolerance(loose float64) float64 {
	switch {
	case !n.Strict:
		return loose
	case n.search.isExact():
		return 0
	}
	return finest
}

// isExact reports whether the LP's answers are right up to the rounding error in the model's own numbers.
func (r *Relaxation) isExact() bool { return r.lp.RowError == 0 }

// doubt returns that of the LP's optimum, up to what a search may ignore. An ill-conditioned LP has more,
// but seldom an error to match.
func (r *Relaxation) doubt() float64 {
	return min(r.lp.ErrorBound(), max(r.setup.Resolution/10/10, finest*math.Abs(r.lp.Objective())))
}

// leeway is how far a solution may miss a floor.
func (r *Relaxation) leeway(floor float64) float64 {
	if r.setup.Program.Refined {
		return simplex.Rounding * (1 + math.Abs(floor))
	}
	return simplex.Feasibility
}
