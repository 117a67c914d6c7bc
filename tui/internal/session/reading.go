package session

import (
	"context"
	"errors"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/words"
)

// Pessimistic reports whether new solutions count on the worst of the follower's best responses.
func (s *Session) Pessimistic() bool { return s.Study.Scope().Pessimistic }

// takeReading gives a study that has just been opened a solver in its own reading.
func (s *Session) takeReading() {
	if s.config.Options.Pessimistic == s.Pessimistic() {
		return
	}
	config := s.config.in(s.Pessimistic())
	solver, err := config.newSolver(s.Model())
	if err != nil {
		s.Notes = append(s.Notes, s.staysAsItIs(err))
		s.Configure(func(settings *study.Settings) { settings.Pessimistic = s.config.Options.Pessimistic })
		return
	}
	s.config, s.Solver = config, solver
}

// staysAsItIs says why the solvers' reading has not changed.
func (s *Session) staysAsItIs(err error) string {
	return words.Sentence(s.Model(), err.Error()) + " The reading stays " + report.Reading(s.config.Options.Pessimistic) + "."
}

// A turn is the open model in the other reading, before the session goes over to it.
type turn struct {
	config Config
	whole  *engine.Solver
	narrowed
}

func (s *Session) otherReading() (t turn, err error) {
	t.config = s.config.in(!s.Pessimistic())
	t.whole, err = t.config.newSolver(s.Model())
	if err == nil {
		t.narrowed, err = t.config.narrow(s.Model(), t.whole, s.Pins())
	}
	return t, err
}

// takeTurn goes on in the other reading, which has no payoff table yet.
func (s *Session) takeTurn(t turn) {
	s.KeepFrontier()
	s.Jobs.DropBackground()
	s.config, s.whole = t.config, t.whole
	s.Configure(func(s *study.Settings) { s.Pessimistic = t.config.Options.Pessimistic })
	s.Unpinned, s.tracer.begunUnpinned, s.Reach, s.Edit.frontier = frontier.Trace{}, false, Reach{}, frontier.Other{}
	s.explore(t.narrowed)
}

// fallBack goes over to the optimistic reading where a model was opened in the pessimistic one, and has no solution there.
func (s *Session) fallBack(cause error) {
	t, err := s.otherReading()
	if err != nil {
		s.takeTable(table{err: cause})
		return
	}
	s.takeTurn(t)
	s.ComputePayoff()
	s.Jobs.WhenIdle(func() {
		if s.Scale.HasPayoff() { // or else the table has its own reason
			s.Notice = Notice{s.staysAsItIs(cause), Failure}
			s.Send(Arrived{})
		}
	})
}

// SwitchReading goes on in the other reading, at the solution closest to the same reference point.
// Without a solution there, nothing changes.
func (s *Session) SwitchReading() {
	if !s.HasSolution() {
		s.turnOver(nil, false)
		return
	}
	s.turnOver(s.Reference(), s.Current().Reference != nil)
}

// GoSafe goes to the safe decision whose guarantees come closest to the current objectives, and so to the pessimistic reading.
func (s *Session) GoSafe() {
	switch now := s.Current(); {
	case now.Pessimistic:
		s.Say("This solution is safe already: its values are guaranteed.")
	case s.Pessimistic():
		s.Project(now.Objectives, nil)
	default:
		s.turnOver(now.Objectives, false)
	}
}

// turnOver switches the reading and projects a point, if there is one. It may stay as the reference point.
func (s *Session) turnOver(point []float64, isReference bool) {
	if s.Model().Follower == nil {
		s.Warn("This model has no follower, so every solution is safe.")
		return
	}
	t, err := s.otherReading()
	if err != nil {
		s.refuseTurn(err)
		return
	}
	preferences, known := s.Study.Settings().Preferences, s.counterpart()
	s.tabulate(t.solver, t.model, t.config.Options, preferences.Limits, func(payoff table) {
		switch {
		case payoff.err != nil:
			s.refuseTurn(payoff.err)
		case point == nil:
			s.completeTurn(t, payoff)
		case known != study.None:
			s.completeTurn(t, payoff)
			s.Check(s.Study.Jump(known))
		default:
			s.Jobs.Start(&jobs.Job{Title: projectingTitle, Progress: t.solver.Progress}, func(ctx context.Context) func() {
				closest, err := t.solver.Project(ctx, point, preferences)
				if !isReference {
					closest.Reference = nil
				}
				return func() { s.arriveAfterTurn(t, payoff, closest, err) }
			})
		}
	})
}

// counterpart returns the entry that stands for the current one in the other reading, or study.None: the current one
// itself, or the one that the last switch has left. So two switches lead back to the same solution.
func (s *Session) counterpart() int {
	if !s.HasSolution() {
		return study.None
	}
	history, now, other := s.Study.History(), s.Current(), s.Study.Scope().OtherReading()
	fits := func(e study.Entry) bool { return e.Scope().Equal(other) && s.Choices().Allows(e.Objectives) }
	switch {
	case fits(now):
		return s.Study.Position()
	case now.From < 0 || now.Move.Kind != study.Projected || !fits(history[now.From]):
	case now.Reference == nil || slices.Equal(now.Reference, history[now.From].Reference):
		return now.From
	}
	return study.None
}

func (s *Session) arriveAfterTurn(t turn, payoff table, closest engine.Solution, err error) {
	if err != nil {
		s.refuseTurn(err)
		return
	}
	s.completeTurn(t, payoff)
	s.Arrive(closest, study.Move{Kind: study.Projected})
}

func (s *Session) completeTurn(t turn, payoff table) {
	s.takeTurn(t)
	if s.Pessimistic() {
		s.Say("Pessimistic reading: every value is guaranteed. S switches back.")
	} else {
		s.Say("Optimistic reading: the follower's ties go your way. S switches back.")
	}
	s.takeTable(payoff)
}

func (s *Session) refuseTurn(err error) {
	reading := report.Reading(s.Pessimistic())
	switch {
	case StoppedEarly(err):
		s.Warn("Stopped. The reading stays %s.", reading)
	case errors.Is(err, engine.ErrLimits):
		s.Warn("No %s solution has %s. The reading stays %s; l loosens the limits.",
			report.Reading(!s.Pessimistic()), s.Scale.DescribeLimits(s.Choices().Limits), reading)
	default:
		s.Notice = Notice{s.staysAsItIs(err), Failure}
	}
}
