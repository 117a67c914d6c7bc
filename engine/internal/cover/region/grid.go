package region

import "math"

// Axis is what is known about the values that a criterion takes.
type Axis struct {
	// Step is the distance between them, or zero if they lie on no grid.
	Step float64
	// Error is the difference that rounding error can make. It is well below any Step.
	Error float64
}

// Grid has an Axis for each criterion.
type Grid []Axis

// Snap removes the rounding error from values that lie on a grid.
func (g Grid) Snap(z []float64) []float64 {
	for i, a := range g {
		if a.Step > 0 {
			z[i] = math.Round(z[i]/a.Step) * a.Step
		}
	}
	return z
}

// Reference returns the reference point q for which z > q means z > low + margins beyond rounding error. On
// an axis with a Step, q is just below the first value that does.
func (g Grid) Reference(low, margins []float64) []float64 {
	reference := make([]float64, len(g))
	for i, a := range g {
		reference[i] = low[i] + max(margins[i]-a.Error, a.Error)
		if a.Step > 0 {
			reference[i] = low[i] + a.RoundDown(margins[i]) + a.Step - a.Error
		}
	}
	return reference
}

// RoundDown returns the greatest multiple of Step that does not exceed a margin, or the margin if there is no Step.
func (a Axis) RoundDown(margin float64) float64 {
	if a.Step == 0 {
		return margin
	}
	const rounding = 1e-12
	return math.Floor(margin/a.Step*(1+rounding)) * a.Step
}

// Margin is the inverse of Reference on one axis: the greatest z − low among the values z ≤ reference, or zero.
func (a Axis) Margin(low, reference float64) float64 {
	if math.IsInf(reference, -1) || a.Step == 0 && reference <= low+2*a.Error {
		return 0
	}
	return max(0, a.RoundDown(reference-low))
}

// Matches reports whether a ≥ b − Error/2 in every component.
func (g Grid) Matches(a, b []float64) bool {
	for i, axis := range g {
		if a[i] < b[i]-axis.Error/2 {
			return false
		}
	}
	return true
}
