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

// Reference returns what a solution must exceed to beat a corner by more than some margins.
func (g Grid) Reference(low, margins []float64) []float64 {
	floor := make([]float64, len(g))
	for i, a := range g {
		if floor[i] = low[i] + max(margins[i]-a.Error, a.Error); a.Step > 0 {
			floor[i] = low[i] + a.RoundDown(margins[i]) + a.Step - a.Error
		}
	}
	return floor
}

// RoundDown returns the greatest difference between two values that does not exceed a margin.
func (a Axis) RoundDown(margin float64) float64 {
	if a.Step == 0 {
		return margin
	}
	const rounding = 1e-12
	return math.Floor(margin/a.Step*(1+rounding)) * a.Step
}

// Margin is the inverse of Floor: by how much a value that does not exceed floor can beat low.
func (a Axis) Margin(low, floor float64) float64 {
	if math.IsInf(floor, -1) || a.Step == 0 && floor <= low+2*a.Error {
		return 0
	}
	return max(0, a.RoundDown(floor-low))
}

// Matches reports whether a is as good as b on every axis, but for rounding error.
func (g Grid) Matches(a, b []float64) bool {
	for i, axis := range g {
		if a[i] < b[i]-axis.Error/2 {
			return false
		}
	}
	return true
}
