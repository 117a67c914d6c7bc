package session

import (
	"context"
	"errors"
	"slices"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/tui/internal/jobs"
)

// Reload reads the model again. Nothing changes unless the new one has a payoff table.
func (s *Session) Reload() {
	config, source := s.config, s.Study.Source()
	if source.Path == "" {
		s.Warn("A model from standard input cannot be read again.")
		return
	}
	s.Jobs.Start(&jobs.Job{Title: readingTitle}, func(context.Context) func() {
		l, err := config.load(source)
		return func() {
			if err != nil {
				s.Send(notReloaded(err))
				return
			}
			s.tabulate(l.solver, l.model, s.Study.Settings().Preferences.Limits, func(t table) {
				if t.unbounded && errors.Is(t.err, engine.ErrUnbounded) && len(s.Pins()) > 0 {
					t.err = nil // the pins may bound it, as their own table will show
				}
				s.replaceModel(l, t)
			})
		}
	})
}

func notReloaded(err error) Problem {
	return Problem{"The model was not reloaded", err, "Nothing has changed here. Mend the file, then press R again."}
}

// replaceModel goes on with a reloaded model. If it has the same objectives, the old reference point is projected in it.
func (s *Session) replaceModel(l loaded, t table) {
	err := t.err
	if StoppedEarly(err) {
		s.Warn("Stopped. The model stays as it was.")
		return
	}
	record, hadPayoff, hadSolution, reference := s.Study.Record, s.Scale.HasPayoff(), s.HasSolution(), s.Reference()
	if err == nil {
		err = s.Study.Replace(l.model, l.source)
	}
	if err != nil {
		s.Send(notReloaded(err))
		return
	}
	if s.Study.Record == record && hadPayoff {
		s.Say("The model has not changed.")
		return
	}
	if !t.unbounded && len(s.Study.Settings().Pins) == 0 {
		s.Check(s.Study.SetPayoff(t.payoff))
	}
	s.begin(&opened{Study: s.Study, Solver: l.solver, Notes: l.notes, knownPath: s.knownPath})
	s.Say("Reloaded.")
	sameGoals := slices.EqualFunc(record.Model().Objectives, l.model.Objectives,
		func(a, b models.Objective) bool { return a.Name == b.Name && a.Sense == b.Sense })
	if hadSolution && !s.HasSolution() {
		s.Say("Reloaded. The solutions so far belong to the old version. " + keptAside)
		if sameGoals {
			s.Jobs.WhenIdle(func() {
				if s.Scale.HasPayoff() {
					s.Project(reference, nil)
				}
			})
		}
	}
}
