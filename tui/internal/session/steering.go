package session

import (
	"context"
	"errors"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/words"
)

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

const projectingTitle = "Finding the closest solution"

// projectWith is Project under other preferences, which are kept only if they give a solution.
func (s *Session) projectWith(reference []float64, preferences engine.Preferences, next func()) {
	solver := s.Solver
	job := &jobs.Job{Title: projectingTitle, Progress: solver.Progress, Incumbent: solver.Incumbent}
	s.Jobs.Start(job, func(ctx context.Context) func() {
		solution, err := solver.Project(ctx, reference, preferences)
		return func() {
			partial, isPartial := errors.AsType[*engine.PartialError](err)
			accepted := isPartial && job.Accepted && partial.Best != nil
			if err != nil && !accepted {
				s.explain(err, preferences)
				return
			}
			s.Configure(func(s *study.Settings) { s.Preferences = preferences })
			switch {
			case accepted:
				s.Check(s.Study.AddUnproved(*partial.Best, partial.Gap))
				s.Send(Arrived{})
			case s.HasSolution() && s.Current().Move.Kind != study.Unproved &&
				s.Scale.Alike(s.Current().Objectives, solution.Objectives) && s.Scale.Alike(s.Reference(), solution.Reference):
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
}

// Arrive makes a new solution the current one.
func (s *Session) Arrive(solution engine.Solution, move study.Move) {
	s.Check(s.Study.Add(solution, move))
	s.surveyNadir()
	s.Send(Arrived{})
}

// explain says why a computation gave no solution.
func (s *Session) explain(err error, preferences engine.Preferences) {
	s.Holding = false
	switch {
	case StoppedEarly(err):
		s.Warn("Stopped before a solution was proved. Nothing has changed.")
	case errors.Is(err, engine.ErrLimits) && s.HasSolution():
		s.Warn("No solution has %s. The last solution and limits stay.", s.Scale.DescribeLimits(preferences.Limits))
	case errors.Is(err, engine.ErrLimits):
		s.Warn("No solution has %s. Press l to loosen the limits.", s.Scale.DescribeLimits(preferences.Limits))
	default:
		s.Fail(err)
	}
}

// Stride improves an objective by a step, or by as many as it takes for some objective to move
// by its cell, which is the least change that a plot shows. Without cells it takes one step.
func (s *Session) Stride(j int, cell []float64) {
	s.Configure(func(s *study.Settings) { s.Direction.Objective = j })
	solver, from, settings := s.Solver, s.Current().Solution, s.Study.Settings()
	position, span := s.Study.Position(), make([]float64, len(cell))
	for i := range span {
		span[i] = s.Scale.Span(i)
	}
	job := &jobs.Job{Title: "Improving " + words.Abridge(s.Scale.Name(j), 16), Progress: solver.Progress}
	s.Jobs.Start(job, func(ctx context.Context) func() {
		solution, err := stride(ctx, solver, from, settings, cell, span)
		return func() {
			switch {
			case s.Study.Position() != position: // the user has jumped elsewhere meanwhile
			case errors.Is(err, engine.ErrAtOptimum):
				s.Holding = false
				s.Warn("%s It cannot be improved further.", s.Scale.AtBest(j, from.Objectives, settings.Preferences.Limits))
			case err != nil:
				s.explain(err, settings.Preferences)
			default:
				s.Arrive(solution, study.Move{Kind: study.Stepped, Objective: j})
				if s.Holding {
					s.Beat++
					beat := BeatMsg(s.Beat)
					s.Jobs.Later(tea.Tick(beatInterval, func(time.Time) tea.Msg { return beat }))
				}
			}
		}
	})
}

// Step improves the same objective again.
func (s *Session) Step() {
	j := s.Study.Settings().Direction.Objective
	if j < 0 {
		s.Holding = false
		s.Warn("First choose the objective to improve: press its number (%s).", s.Scale.DigitsLabel())
		return
	}
	s.Stride(j, nil)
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
