package session

import (
	"paretowalk/engine"
	"paretowalk/engine/study"
)

// Before returns the solution from which an entry was reached, or its own if there is none.
func Before(s *study.Study, e study.Entry) engine.Solution {
	if e.From < 0 {
		return e.Solution
	}
	return s.History()[e.From].Solution
}

// Aspiration returns the reference point that the user set before any steps moved it, or
// nil if the steps began at a row of the payoff table.
func Aspiration(s *study.Study) []float64 {
	history, at := s.History(), s.Position()
	for history[at].Move.Kind == study.Stepped && history[at].From >= 0 {
		at = history[at].From
	}
	return history[at].Reference
}

// isProved reports whether an entry was found as a Pareto optimal solution.
func isProved(e study.Entry) bool { return e.Move.Kind != study.Tried && e.Move.Kind != study.Unproved }

// PinOf returns the value at which a variable is held.
func PinOf(pins []engine.Fix, variable int) (value float64, pinned bool) {
	for _, pin := range pins {
		if pin.Variable == variable {
			return pin.Value, true
		}
	}
	return 0, false
}
