package session

import (
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/words"
)

// Configure changes the study's settings, and does no more.
func (s *Session) Configure(change func(*study.Settings)) {
	settings := s.Study.Settings()
	change(&settings)
	s.Check(s.Study.SetSettings(settings))
}

// SetLimits replaces the limits and, if told to solve, finds the solution that meets them.
func (s *Session) SetLimits(limits []engine.Limit, solve bool) {
	preferences := s.Study.Settings().Preferences
	preferences.Limits = limits
	s.changePreferences(s.Reference(), preferences, solve, func() {
		if limits == nil {
			s.Say("There are no limits now.")
		} else {
			s.Say("From now on, only solutions with %s.", s.Scale.DescribeLimits(limits))
		}
	})
}

// Keep limits an objective to its current value, so that improving others cannot cost any
// of it. If that is its limit already, Keep lifts it.
func (s *Session) Keep(j int) {
	value := s.Current().Objectives[j]
	limit, set := s.Choices().Limit(j)
	limits := slices.DeleteFunc(s.Study.Settings().Preferences.Limits, func(l engine.Limit) bool { return l.Objective == j })
	if set && s.Scale.Difference(j, limit, value) == 0 {
		s.Say("%s has no limit now.", s.Scale.Name(j))
	} else {
		limits = append(limits, engine.Limit{Objective: j, Value: value})
		s.Say("Keeping %s. Now improve another; k again or l lets it go.", s.Scale.DescribeLimits(limits[len(limits)-1:]))
	}
	s.Configure(func(s *study.Settings) { s.Preferences.Limits = limits })
}

// ToggleWeights switches between equal and normalized weights, and projects the user's
// reference point under them. A solution that steps have led to stays: its reference point
// suits only the old weights, and under the new ones would lead far away.
func (s *Session) ToggleWeights(solve bool) {
	preferences := s.Study.Settings().Preferences
	preferences.Normalize = !preferences.Normalize
	reference := s.Reference()
	if s.HasSolution() && s.Current().Move.Kind == study.Stepped {
		reference = s.Current().Objectives
	}
	s.changePreferences(reference, preferences, solve, func() {
		if preferences.Normalize {
			s.Say("Normalized weights: each objective counts by the share of its range.")
		} else {
			s.Say("Equal weights: one unit of each objective counts the same.")
		}
	})
}

// changePreferences projects a reference point under new preferences or, unless told to solve, only keeps them.
func (s *Session) changePreferences(reference []float64, preferences engine.Preferences, solve bool, then func()) {
	if solve {
		s.project(reference, preferences, preferences, then)
		return
	}
	s.Configure(func(s *study.Settings) { s.Preferences = preferences })
	then()
}

// ResizeStep moves to the next longer or shorter round step.
func (s *Session) ResizeStep(longer bool) {
	sizes := []float64{0.00001, 0.00002, 0.00005, 0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5}
	at, exact := slices.BinarySearch(sizes, s.Study.Settings().Direction.Step)
	switch {
	case !longer:
		at--
	case exact:
		at++
	}
	size := sizes[min(max(at, 0), len(sizes)-1)]
	s.Configure(func(s *study.Settings) { s.Direction.Step = size })
	s.Say("A step now moves an objective by at most %s of its range.", words.Percent(size))
}
