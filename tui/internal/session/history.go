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

// Aspiration returns the reference point that the user last set on the way to the current solution, or nil
// if there is none. Of the projections in a history, only those of such a point keep their Reference.
func Aspiration(s *study.Study) []float64 {
	for at := s.Position(); at >= 0; {
		e := s.History()[at]
		switch {
		case e.Move.Kind == study.Picked, e.Move.Kind == study.Tried:
			return nil
		case e.Move.Kind != study.Stepped && e.Reference != nil:
			return e.Reference
		}
		at = e.From
	}
	return nil
}

// OnFrontier reports whether an entry lies on the frontier that the present reading, pins and limits leave.
// Only from such a point does a step tell of a trade-off or a gap.
func (s *Session) OnFrontier(e study.Entry) bool {
	return isProved(e) && e.Pessimistic == s.Pessimistic() && s.Scale.PinCaveat(e, s.Pins()) == "" && s.Choices().Allows(e.Objectives)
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
