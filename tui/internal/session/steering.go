package session

import (
	"context"
	"errors"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/words"
)

// SetLimits replaces the limits and, if told to solve, finds the solution that meets them.
func (s *Session) SetLimits(limits []engine.Limit, solve bool) {
	preferences := s.Study.Settings().Preferences
	preferences.Limits = limits
	s.changePreferences(s.Reference(), preferences, solve, func() {
		if limits == nil {
			s.Say("There are no limits now.")
		} else {
			s.Say("From now on, only solutions with %s.", s.DescribeLimits(limits))
		}
	})
}

// StoppedEarly reports whether an error only says that a computation was cut short.
func StoppedEarly(err error) bool {
	_, partial := errors.AsType[*engine.PartialError](err)
	return partial || errors.Is(err, context.Canceled)
}

// Project finds the solution that best fits a reference point, and then calls next if it
// is not nil.
func (s *Session) Project(reference []float64, next func()) {
	s.projectWith(reference, s.Study.Settings().Preferences, next)
}

// projectWith is project under other preferences, which are kept only if they give a solution.
func (s *Session) projectWith(reference []float64, preferences engine.Preferences, next func()) {
	o := &offer{solver: s.Solver}
	j := s.compute("Finding the closest solution", o.solver, func(ctx context.Context) func() {
		o.begun.Store(true)
		solution, err := o.solver.Project(ctx, reference, preferences)
		return func() {
			unproved := o.taken(err)
			if err != nil && unproved == nil {
				s.explain(err, preferences)
				return
			}
			s.configure(func(s *study.Settings) { s.Preferences = preferences })
			switch {
			case unproved != nil:
				s.Check(s.Study.AddUnproved(*unproved.Best, unproved.Gap))
				s.Send(Arrived{})
			case s.isCurrent(solution):
				s.Say("That leads to the same solution.")
				s.Send(Arrived{})
			default:
				s.Arrive(solution, study.Move{Kind: study.Projected})
			}
			if next != nil {
				next()
			}
		}
	})
	j.offer = o
}

func (s *opened) isCurrent(solution engine.Solution) bool {
	return s.HasSolution() && s.Current().Move.Kind != study.Unproved &&
		s.Alike(s.Current().Objectives, solution.Objectives) && s.Alike(s.Reference(), solution.Reference)
}

// Arrive makes a new solution the current one.
func (s *Session) Arrive(solution engine.Solution, move study.Move) {
	s.Check(s.Study.Add(solution, move))
	s.surveyNadir()
	s.Send(Arrived{})
}

func (s *Session) configure(change func(*study.Settings)) {
	settings := s.Study.Settings()
	change(&settings)
	s.Check(s.Study.SetSettings(settings))
}

// explain says why a computation gave no solution.
func (s *Session) explain(err error, preferences engine.Preferences) {
	s.Holding = false
	switch {
	case StoppedEarly(err):
		s.Warn("Stopped before a solution was proved. Nothing has changed.")
	case errors.Is(err, engine.ErrLimits) && s.HasSolution():
		s.Warn("No solution has %s. The last solution and limits stay.", s.DescribeLimits(preferences.Limits))
	case errors.Is(err, engine.ErrLimits):
		s.Warn("No solution has %s. Press l to loosen the limits.", s.DescribeLimits(preferences.Limits))
	default:
		s.Fail(err)
	}
}

// Improve takes one step in which an objective gets better.
func (s *Session) Improve(j int) { s.Stride(j, nil) }

// Stride improves an objective by a step, or by as many as it takes for some objective to move
// by its cell, which is the least change that a plot shows. Without cells it takes one step.
func (s *Session) Stride(j int, cell []float64) {
	s.configure(func(s *study.Settings) { s.Direction.Objective = j })
	solver, from, settings := s.Solver, s.Current().Solution, s.Study.Settings()
	position, span := s.Study.Position(), make([]float64, len(cell))
	for i := range span {
		span[i] = s.Span(i)
	}
	s.compute("Improving "+words.Abridge(s.Name(j), 16), solver, func(ctx context.Context) func() {
		solution, err := stride(ctx, solver, from, settings, cell, span)
		return func() {
			switch {
			case s.Study.Position() != position: // the user has jumped elsewhere meanwhile
			case errors.Is(err, engine.ErrAtOptimum):
				s.Holding = false
				s.Warn("%s It cannot be improved further.", s.atBest(j, from))
			case err != nil:
				s.explain(err, settings.Preferences)
			default:
				s.Arrive(solution, study.Move{Kind: study.Stepped, Objective: j})
				s.nextBeat()
			}
		}
	})
}

// Step improves the same objective again.
func (s *Session) Step() {
	j := s.Study.Settings().Direction.Objective
	if j < 0 {
		s.Holding = false
		s.Warn("First choose the objective to improve: press its number (%s).", s.DigitsLabel())
		return
	}
	s.Improve(j)
}

// beatInterval paces a held direction, so that the eye can follow and esc can catch it.
const beatInterval = 40 * time.Millisecond

// BeatMsg is the time for the next step in a held direction.
type BeatMsg int

// Hold steps on until a key or the objective's optimum ends it.
func (s *Session) Hold() {
	s.Holding = true
	s.Step()
}

func (s *Session) nextBeat() {
	if s.Holding {
		s.Beat++
		beat := BeatMsg(s.Beat)
		s.Later(tea.Tick(beatInterval, func(time.Time) tea.Msg { return beat }))
	}
}

func (s *Session) onBeat(beat BeatMsg) {
	if s.Holding && s.Job == nil && int(beat) == s.Beat {
		s.Step()
	}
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
	s.configure(func(s *study.Settings) { s.Direction.Step = size })
	s.Say("A step now moves an objective by at most %s of its range.", words.Percent(size))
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
		s.projectWith(reference, preferences, then)
		return
	}
	s.configure(func(s *study.Settings) { s.Preferences = preferences })
	then()
}

// Undo goes back to the previous solution.
func (s *Session) Undo() {
	if !s.Study.Undo() {
		s.Warn("There is no earlier solution to go back to.")
	}
}

// Redo takes back an Undo.
func (s *Session) Redo() {
	if !s.Study.Redo() {
		s.Warn("There is nothing to redo.")
	}
}
