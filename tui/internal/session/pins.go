package session

import (
	"context"
	"errors"
	"slices"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/jobs"
)

// narrowed is a model with some pins in it, and its solver.
type narrowed struct {
	pins   []engine.Fix
	model  *models.Model
	solver *engine.Solver
}

// narrow puts pins into a model, whose own solver is whole.
func (c Config) narrow(m *models.Model, whole *engine.Solver, pins []engine.Fix) (narrowed, error) {
	if len(pins) == 0 {
		return narrowed{nil, m, whole}, nil
	}
	m, err := engine.WithFixes(m, pins)
	if err != nil {
		return narrowed{}, err
	}
	solver, err := c.newSolver(m)
	return narrowed{pins, m, solver}, err
}

// takePins narrows a model that has just been opened. The command line's pins replace those
// of a study once, so that a reload does not bring back what the user has unpinned.
func (s *Session) takePins() {
	if s.pinnedStudy != s.Study {
		s.pinnedStudy = s.Study
		pins, err := s.config.givenPins(s.Model())
		if err != nil {
			s.Notes = append(s.Notes, "Nothing is pinned: "+err.Error()+".")
		} else if len(pins) > 0 {
			s.Configure(func(s *study.Settings) { s.Pins = pins })
		}
	}
	s.whole, s.explored = s.Solver, s.Model()
	n, err := s.config.narrow(s.Model(), s.whole, s.Pins())
	s.Check(err)
	if len(n.pins) > 0 && err == nil {
		s.explore(n)
	}
}

// SetPins goes on with other pins, at the solution closest to the current one; lifting pins leads back to
// where they were set. Pins that leave no solution change nothing.
func (s *Session) SetPins(pins []engine.Fix) error {
	if slices.Equal(pins, s.Pins()) {
		s.Say("The pins stay as they were.")
		return nil
	}
	n, err := s.config.narrow(s.Model(), s.whole, pins)
	if err != nil {
		return err
	}
	preferences := s.Study.Settings().Preferences
	s.tabulate(n.solver, n.model, s.config.Options, preferences.Limits, func(t table) {
		before := s.beforePinning(pins)
		switch {
		case t.err != nil:
			s.refusePins(pins, preferences, t.err)
		case before >= 0:
			s.switchTo(n, t)
			s.Check(s.Study.Jump(before))
			s.Send(Arrived{})
			s.Say("%s You are back at solution %d; u returns to the pinned one.", s.Notice.Text, before+1)
		case s.HasSolution():
			s.moveOver(n, t, preferences)
		default:
			s.switchTo(n, t)
		}
	})
	return nil
}

// beforePinning returns the entry at which the user was before adding the pins that are now to be lifted, which
// leaves some others. It is -1 if there is none within the limits and the reading, or if any pin is new.
func (s *Session) beforePinning(left []engine.Fix) int {
	if slices.ContainsFunc(left, func(pin engine.Fix) bool { return !slices.Contains(s.Pins(), pin) }) {
		return -1
	}
	history, at := s.Study.History(), s.Study.Position()
	for at >= 0 && !slices.Equal(history[at].Pins, left) {
		at = history[at].From
	}
	if at >= 0 && (history[at].Pessimistic != s.Pessimistic() || !s.Choices().Allows(history[at].Objectives)) {
		return -1
	}
	return at
}

// moveOver projects the current solution in a narrowed model, and switches to that if it succeeds.
func (s *Session) moveOver(n narrowed, t table, preferences engine.Preferences) {
	from := s.Current().Objectives
	s.Jobs.Start(&jobs.Job{Title: projectingTitle, Progress: n.solver.Progress}, func(ctx context.Context) func() {
		closest, err := n.solver.Project(ctx, from, preferences)
		return func() {
			if err != nil {
				s.refusePins(n.pins, preferences, err)
				return
			}
			s.switchTo(n, t)
			closest.Reference = nil
			s.Arrive(closest, study.Move{Kind: study.Projected})
		}
	})
}

func (s *Session) refusePins(pins []engine.Fix, preferences engine.Preferences, err error) {
	switch {
	case StoppedEarly(err):
		s.Warn("Stopped. The pins stay as they were.")
	case errors.Is(err, engine.ErrLimits):
		s.Warn("No solution with %s has %s. The pins stay as they were.", s.Scale.DescribePins(pins), s.Scale.DescribeLimits(preferences.Limits))
	default:
		s.Warn("With %s, %s. The pins stay as they were.", s.Scale.DescribePins(pins), strings.TrimSuffix(err.Error(), "."))
	}
}

// switchTo goes on with a narrowed model and its payoff table.
func (s *Session) switchTo(n narrowed, t table) {
	s.KeepFrontier()
	if len(s.Pins()) == 0 {
		s.Unpinned = s.Frontier
	}
	s.Configure(func(s *study.Settings) { s.Pins = n.pins })
	s.Edit.frontier = frontier.Other{} // it was traced under the old pins
	s.explore(n)
	s.takeTable(t)
	if len(n.pins) == 0 {
		s.Say("Nothing is pinned now.")
	} else {
		s.Say("From now on, only solutions with %s.", s.Scale.DescribePins(n.pins))
	}
}

// explore makes a narrowed model the one that is steered through and traced.
func (s *Session) explore(n narrowed) {
	s.Solver, s.explored, s.Outlook = n.solver, n.model, Outlook{}
	switch {
	case len(n.pins) == 0:
		s.Jobs.Drop(unpinning)
		s.Unpinned, s.tracer.begunUnpinned = frontier.Trace{}, false
	case len(s.Unpinned.Pieces) == 0:
		s.Unpinned = frontier.Kept(s.Study.Frontier(nil))
	}
}
