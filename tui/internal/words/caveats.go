package words

import (
	"fmt"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/engine/study"
)

// Imbalance says how much the widest range of an objective exceeds the narrowest, if that is
// more than tenfold. Under equal weights the wide one then decides nearly alone.
func (s *Scale) Imbalance() string {
	wide, narrow := -1, -1
	for j := range s.Objectives() {
		if s.Span(j) == 0 {
			continue
		}
		if wide < 0 || s.Span(j) > s.Span(wide) {
			wide = j
		}
		if narrow < 0 || s.Span(j) < s.Span(narrow) {
			narrow = j
		}
	}
	if wide < 0 || s.Span(wide) <= 10*s.Span(narrow) {
		return ""
	}
	return fmt.Sprintf("The range of %s is %s times that of %s", s.Name(wide), report.Round(s.Span(wide)/s.Span(narrow), 2), s.Name(narrow))
}

// WeightsAdvice offers normalized weights where they are off and would help.
func (s *Scale) WeightsAdvice(preferences engine.Preferences) string {
	if s.Imbalance() == "" || preferences.Normalize {
		return ""
	}
	return s.Imbalance() + ", so it outweighs it. Press n for normalized weights."
}

// PinCaveat says so if the current solution belongs to other pins than those now set.
func (s *Scale) PinCaveat(now study.Entry, pins []engine.Fix) string {
	for _, pin := range pins {
		if Shift(pin.Value, now.Variables[pin.Variable]) != 0 {
			return "This solution does not have " + s.DescribePins([]engine.Fix{pin}) + "; the next one will. P changes the pins."
		}
	}
	if slices.ContainsFunc(now.Pins, func(pin engine.Fix) bool { return !slices.Contains(pins, pin) }) {
		return "This solution was found with " + s.DescribePins(now.Pins) + ". Without that, another may beat it."
	}
	return ""
}

// LimitCaveat says so if a point breaks a limit.
func (s *Scale) LimitCaveat(point []float64, limits []engine.Limit) string {
	for _, limit := range limits {
		if s.Better(limit.Objective, limit.Value, point[limit.Objective]) {
			return "This solution does not have " + s.DescribeLimits([]engine.Limit{limit}) + "; the next one will. l changes the limits."
		}
	}
	return ""
}

// AtBest says that an objective cannot be improved from a point, and whether limits are the reason.
func (s *Scale) AtBest(j int, at []float64, limits []engine.Limit) string {
	if s.Better(j, s.Payoff.Ideal[j], at[j]) && len(limits) > 0 {
		return s.Name(j) + " is at its best within the limits."
	}
	return s.Name(j) + " is at its best."
}
