package session

import (
	"context"
	"errors"
	"slices"

	"paretowalk/engine"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/words"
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
			s.tabulate(l.solver, l.model, config.Options, s.Study.Settings().Preferences.Limits, func(t table) {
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

// replaceModel goes on with a reloaded model. The bookmarked decisions are tried in it and, if it has the same
// objectives, the old reference point is projected.
func (s *Session) replaceModel(l loaded, t table) {
	err := t.err
	if StoppedEarly(err) {
		s.Warn("Stopped. The model stays as it was.")
		return
	}
	record, hadPayoff, hadSolution, reference := s.Study.Record, s.Scale.HasPayoff(), s.HasSolution(), s.Reference()
	if err == nil {
		s.KeepFrontier()
		err = s.Study.Replace(l.model, l.source)
	}
	if err != nil {
		s.Send(notReloaded(err))
		return
	}
	if s.Study.Record == record && hadPayoff {
		s.Say("The model has not changed.")
		if slices.ContainsFunc(s.Edit.Lost, Lost.Untried) {
			s.Edit.Lost = nil
			s.carryOver(s.showChanges)
		}
		return
	}
	// A version that the study has had before comes back in its own reading.
	sameReading := s.Pessimistic() == record.Scope().Pessimistic
	if !t.unbounded && len(s.Pins()) == 0 && sameReading {
		s.Check(s.Study.SetPayoff(t.payoff))
	}
	var edit Edit
	if s.Study.Record != record {
		edit = s.editFrom(record)
	}
	s.begin(&opened{Study: s.Study, Solver: l.solver, Notes: l.notes, knownPath: s.knownPath, Edit: edit})
	s.Say("Reloaded.")
	if !hadSolution && edit.carried == nil || s.Study.Record == record {
		return
	}
	fresh := hadSolution && !s.HasSolution()
	if fresh {
		s.Say("Reloaded. The solutions so far belong to the old version. " + keptAside)
	}
	s.Jobs.WhenIdle(func() {
		if !s.Scale.HasPayoff() {
			return
		}
		s.carryOver(func() {
			if fresh && sameGoals(record.Model(), l.model) {
				s.Project(reference, s.showChanges)
			} else {
				s.showChanges()
			}
		})
	})
}

// showChanges sums up what the edit has done to the bookmarks, if there were any, and has them listed.
func (s *Session) showChanges() {
	kept := len(s.Edit.carried)
	if kept == 0 {
		return
	}
	s.Say("Reloaded. Beside each value is what the edit has changed.")
	if lost := len(s.Edit.Lost); lost > 0 {
		s.Warn("Reloaded. %d of your %s could not be carried over.", lost, words.Count(kept, "decision"))
	}
	s.Send(Arrived{})
	if s.HasSolution() {
		s.Send(Carried{})
	}
}
