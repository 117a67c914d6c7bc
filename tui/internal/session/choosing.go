package session

import (
	"context"
	"slices"

	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/words"
)

// Decisions returns as much of the frontier as is known, with the leader's variables if those are known too.
func (s *Session) Decisions() frontier.Decisions {
	pieces, known := s.Cover.Pieces, s.Cover.Decisions
	if s.Scale.Objectives() == 2 {
		pieces, known = s.Frontier.Pieces, s.Frontier.Decisions
	}
	if known.Pieces == nil {
		return frontier.WithoutDecisions(pieces)
	}
	return known
}

// FindDecisions completes a frontier of two objectives, or searches again for one that comes from
// a study, which keeps no variables. It then calls next, unless there was nothing to do or
// the background is at it already.
func (s *Session) FindDecisions(next func()) {
	switch {
	case s.Jobs.Awaited() != nil, s.Jobs.Running(Tracing):
	case s.Scale.Objectives() == 2 && (!s.Frontier.Complete || s.Frontier.Decisions.Pieces == nil):
		s.TraceDecisions(next)
	case s.Cover.LacksVariables() && !s.Jobs.Running(Covering):
		s.coverAgain(next)
	}
}

// coverAgain refines a cover by the same shares as the first time, so that the same choices come back.
func (s *Session) coverAgain(next func()) {
	solver, err := solverWithin(s.explored, s.TableLimits, s.config.Options)
	if err != nil {
		s.Fail(err)
		return
	}
	m, shares := s.explored, fallingShares(s.Cover.Share)
	s.Jobs.Start(&jobs.Job{Title: "Finding the choices' decisions", Progress: solver.Progress}, func(ctx context.Context) func() {
		var search *frontier.Search
		for i := 0; i < len(shares) && err == nil; i++ {
			search = frontier.NewSearch(solver, m, shares[i])
			err = search.Run(ctx)
		}
		cover := search.Cover()
		return func() {
			switch {
			case err == nil:
				s.showCover(cover)
				next()
			case StoppedEarly(err):
				s.Warn("Stopped. The choices are shown without their decisions.")
			default:
				s.Fail(err)
			}
		}
	})
}

// Choose goes to a point of the frontier that was listed with the values of some variables, and then calls next.
func (s *Session) Choose(point []float64, variables []int, decision []float64, next func()) {
	if s.Scale.Alike(point, s.Current().Objectives) && isProved(s.Current()) && s.Current().Pessimistic == s.Pessimistic() {
		next()
		return
	}
	s.Project(point, func() {
		now := s.Current()
		listed := frontier.Decisions{Variables: variables}.Of(now.Solution)
		switch {
		case !s.Scale.Alike(point, now.Objectives):
			s.Say("This solution is better still than the one in the list.")
		case len(decision) == len(listed) && !slices.EqualFunc(decision, listed, func(a, b float64) bool { return words.Shift(a, b) == 0 }):
			s.Say("This decision differs from the one in the list, and is just as good.")
		}
		next()
	})
}
