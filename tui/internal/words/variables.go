package words

import (
	"math"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/models"
)

// Tidy returns a variable's value, with rounding error beside zero as zero.
func Tidy(value float64) float64 {
	if math.Abs(value) < noise/100 {
		return 0
	}
	return value
}

// Shift returns a variable's change, or 0 if that is rounding error.
func Shift(from, to float64) float64 {
	if math.Abs(to-from) <= noise/100*max(1, math.Abs(from)) {
		return 0
	}
	return to - from
}

// VariableText writes a value so that it differs from its neighbour.
func VariableText(value, neighbour float64) string {
	if Shift(neighbour, value) == 0 {
		return report.Number(Tidy(value))
	}
	return report.Round(Tidy(value), report.Digits(neighbour, value))
}

// Ranked returns a player's variables: those that differ among some solutions, then those
// that are not zero, then the rest.
func Ranked(m *models.Model, owner models.Player, solutions ...engine.Solution) []int {
	var differing, nonzero, rest []int
	for i, chooser := range m.Choosers() {
		first := solutions[0].Variables[i]
		switch {
		case chooser != owner:
		case slices.ContainsFunc(solutions, func(s engine.Solution) bool { return Shift(first, s.Variables[i]) != 0 }):
			differing = append(differing, i)
		case Tidy(first) != 0:
			nonzero = append(nonzero, i)
		default:
			rest = append(rest, i)
		}
	}
	return slices.Concat(differing, nonzero, rest)
}

// Heading names a player's variables.
func (s *Scale) Heading(owner models.Player) string {
	if owner == models.Follower {
		return "Response"
	}
	return "Decision"
}

// Domain says which values a variable can take.
func Domain(v models.Variable) string {
	var bounds, whole string
	switch hasLower, hasUpper := !math.IsInf(v.Lower, 0), !math.IsInf(v.Upper, 0); {
	case v.Integer && v.Lower == 0 && v.Upper == 1:
		return "0 or 1"
	case hasLower && hasUpper:
		bounds = report.Number(v.Lower) + " to " + report.Number(v.Upper)
	case hasLower:
		bounds = "at least " + report.Number(v.Lower)
	case hasUpper:
		bounds = "at most " + report.Number(v.Upper)
	}
	if v.Integer {
		whole = "whole"
	}
	return Phrases(bounds, whole)
}

// ShadowPrice writes the rate of a row or, where it differs, that as the side rises and that as it falls.
func ShadowPrice(p engine.ShadowPrice) string {
	rate := func(slope float64) string {
		if math.IsInf(slope, 0) {
			return "no response"
		}
		return report.Number(slope)
	}
	if rate(p.Up) == rate(p.Down) {
		return rate(p.Up)
	}
	return rate(p.Up) + " up, " + rate(p.Down) + " down"
}

// OnlyResponseDiffers reports whether two solutions have the same decision and another response.
func OnlyResponseDiffers(m *models.Model, a, b engine.Solution) bool {
	differs := false
	for i, chooser := range m.Choosers() {
		if Shift(a.Variables[i], b.Variables[i]) != 0 {
			if chooser == models.Leader {
				return false
			}
			differs = true
		}
	}
	return differs
}
