package session

import (
	"context"
	"errors"
	"slices"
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

// Aspire finds the solution that best fits a reference point that the user has set. Without a whole payoff
// table, it chooses among those that are known.
func (s *Session) Aspire(reference []float64) {
	if !s.Scale.HasPayoff() {
		s.offerClosest(reference)
		return
	}
	s.aspiration = reference
	s.Project(reference, nil)
}

// Project finds the solution that best fits a point, and then calls next if it is not nil.
func (s *Session) Project(point []float64, next func()) {
	preferences := s.Study.Settings().Preferences
	s.project(point, preferences, preferences, next)
}

// Balance finds the solution closest to the ideal point in shares of the ranges, whatever the
// weights, and then calls next if it is not nil.
func (s *Session) Balance(next func()) {
	preferences := s.Study.Settings().Preferences
	balanced := preferences
	balanced.Normalize = true
	s.project(nil, balanced, preferences, next)
}

// Prove takes up the search that left the current solution unproved.
func (s *Session) Prove() {
	if now := s.Current(); now.Reference == nil && now.From < 0 {
		s.Balance(nil)
	} else {
		s.Project(s.Reference(), nil)
	}
}

const projectingTitle = "Finding the closest solution"

// project projects a point under some preferences. If that gives a solution, the study goes on under those to keep.
func (s *Session) project(point []float64, preferences, keep engine.Preferences, next func()) {
	solver := s.Solver
	asked := point != nil && (slices.Equal(point, s.aspiration) || slices.Equal(point, Aspiration(s.Study)))
	job := &jobs.Job{Title: projectingTitle, Progress: solver.Progress, Incumbent: solver.Incumbent}
	s.Jobs.Start(job, func(ctx context.Context) func() {
		solution, err := solver.Project(ctx, point, preferences)
		return func() {
			partial, isPartial := errors.AsType[*engine.PartialError](err)
			accepted := isPartial && job.Accepted && partial.Best != nil
			if err != nil && !accepted {
				s.explain(err, preferences)
				return
			}
			if accepted {
				solution = *partial.Best
			}
			if !asked {
				solution.Reference = nil
			}
			s.Configure(func(s *study.Settings) { s.Preferences = keep })
			switch {
			case accepted:
				s.Check(s.Study.AddUnproved(solution, partial.Gap))
				s.Send(Arrived{})
			case s.isAt(solution):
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

// isAt reports whether a projection adds nothing to the current solution.
func (s *Session) isAt(projection engine.Solution) bool {
	return s.HasSolution() && s.Current().Move.Kind != study.Unproved && s.Current().Pessimistic == s.Pessimistic() &&
		s.Scale.Alike(s.Current().Objectives, projection.Objectives) && (projection.Reference == nil || s.Scale.Alike(s.Reference(), projection.Reference))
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
	settings.Direction.Step *= s.Scale.Stretch(j)
	mayCross := s.OnFrontier(s.Current()) && !s.Scale.OnlyPoints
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
				solution.CrossedGap = solution.CrossedGap && mayCross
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
