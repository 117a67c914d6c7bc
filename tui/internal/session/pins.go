package session

import (
	"context"
	"errors"
	"slices"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/tui/internal/words"
)

// Pins returns the leader's variables that are held.
func (s *opened) Pins() []engine.Fix { return s.Study.Settings().Pins }

// PinOf returns the value at which a variable is held.
func (s *opened) PinOf(variable int) (value float64, pinned bool) {
	for _, pin := range s.Pins() {
		if pin.Variable == variable {
			return pin.Value, true
		}
	}
	return 0, false
}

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

// givenPins returns the pins of the command line.
func (c Config) givenPins(m *models.Model) ([]engine.Fix, error) {
	if c.Pins == nil {
		return nil, nil
	}
	pins, err := c.Pins(m)
	if err == nil {
		_, err = engine.WithFixes(m, pins)
	}
	return pins, err
}

// takePins narrows a model that has just been opened. The command line's pins replace those
// of a study once, so that a reload does not bring back what the user has unpinned.
func (s *Session) takePins() {
	if s.pinnedStudy != s.Study {
		s.pinnedStudy = s.Study
		if pins, err := s.config.givenPins(s.Model()); err != nil {
			s.Notes = append(s.Notes, "Nothing is pinned: "+err.Error()+".")
		} else if len(pins) > 0 {
			s.configure(func(s *study.Settings) { s.Pins = pins })
		}
	}
	s.whole, s.explored = s.Solver, s.Model()
	n, err := s.config.narrow(s.Model(), s.whole, s.Pins())
	if s.Check(err); len(n.pins) > 0 && err == nil {
		s.explore(n)
	}
}

// SetPins goes on with other pins, at the solution closest to the current one. Pins that
// leave no solution change nothing.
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
	s.tabulate(n.solver, n.model, preferences.Limits, func(t table) {
		switch {
		case t.err != nil:
			s.refusePins(pins, preferences, t.err)
		case s.HasSolution():
			s.moveOver(n, t, preferences)
		default:
			s.switchTo(n, t)
		}
	})
	return nil
}

func (s *Session) moveOver(n narrowed, t table, preferences engine.Preferences) {
	from := s.Current().Objectives
	s.compute("Finding the closest solution", n.solver, func(ctx context.Context) func() {
		closest, err := n.solver.Project(ctx, from, preferences)
		return func() {
			if err != nil {
				s.refusePins(n.pins, preferences, err)
				return
			}
			s.switchTo(n, t)
			s.Arrive(closest, study.Move{Kind: study.Projected})
		}
	})
}

func (s *Session) refusePins(pins []engine.Fix, preferences engine.Preferences, err error) {
	switch {
	case StoppedEarly(err):
		s.Warn("Stopped. The pins stay as they were.")
	case errors.Is(err, engine.ErrLimits):
		s.Warn("No solution with %s has %s. The pins stay as they were.", s.DescribePins(pins), s.DescribeLimits(preferences.Limits))
	default:
		s.Warn("With %s, %s. The pins stay as they were.", s.DescribePins(pins), strings.TrimSuffix(err.Error(), "."))
	}
}

func (s *Session) switchTo(n narrowed, t table) {
	s.keepFrontier()
	if len(s.Pins()) == 0 {
		s.Unpinned = s.Frontier
	}
	s.configure(func(s *study.Settings) { s.Pins = n.pins })
	s.explore(n)
	s.takeTable(t)
	if len(n.pins) == 0 {
		s.Say("Nothing is pinned now.")
	} else {
		s.Say("From now on, only solutions with %s.", s.DescribePins(n.pins))
	}
}

// explore makes a narrowed model the one that is steered through and traced.
func (s *Session) explore(n narrowed) {
	s.Solver, s.explored, s.outlook = n.solver, n.model, outlook{}
	switch {
	case len(n.pins) == 0:
		s.comparing.stop()
		s.comparing, s.Unpinned = nil, Trace{}
	case len(s.Unpinned.Pieces) == 0:
		s.Unpinned = traceOf(s.Study.Frontier(nil))
	}
}

func traceOf(kept study.Frontier) Trace {
	t := Trace{Complete: kept.Complete}
	t.Add(kept.Pieces)
	return t
}

// compareFrontiers traces the frontier without pins, once that with them is complete.
func (s *Session) compareFrontiers() {
	if s.explored == s.Model() || !s.Frontier.Complete || s.Unpinned.Complete || s.comparing != nil {
		return
	}
	options, m := s.config.modest(), s.Model()
	s.comparing = s.background(func(ctx context.Context) func() {
		solver, err := engine.New(m, options)
		if err != nil {
			return func() {}
		}
		pieces, err := gather(solver.Frontier(ctx))
		return func() {
			traced := study.Frontier{Pieces: pieces, Complete: err == nil}
			if len(pieces) < len(s.Unpinned.Pieces) && err != nil {
				return
			}
			s.Unpinned = traceOf(traced)
			s.Check(s.Study.SetFrontier(nil, traced))
		}
	})
}

// PinCaveat says so if the current solution belongs to other pins than those now set.
func (s *opened) PinCaveat() string {
	now, pins := s.Current(), s.Pins()
	for _, pin := range pins {
		if words.Shift(pin.Value, now.Variables[pin.Variable]) != 0 {
			return "This solution does not have " + s.DescribePins([]engine.Fix{pin}) + "; the next one will. P changes the pins."
		}
	}
	if slices.ContainsFunc(now.Pins, func(pin engine.Fix) bool { return !slices.Contains(pins, pin) }) {
		return "This solution was found with " + s.DescribePins(now.Pins) + ". Without that, another may beat it."
	}
	return ""
}
