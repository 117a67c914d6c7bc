package session

import (
	"context"
	"errors"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/jobs"
)

// Try lets the follower respond to a decision of the user's own, and makes that the current
// solution. If the decision has no solution, it says why and calls refused. Without a whole payoff
// table it seeks no better decision, and the outcome only joins what is Known.
func (s *Session) Try(decision []engine.Fix, refused func()) error {
	solver, preferences, tabulated := s.Solver, s.Study.Settings().Preferences, s.Scale.HasPayoff()
	held, err := engine.WithFixes(s.explored, decision)
	if err == nil && !tabulated {
		solver, err = engine.New(held, s.config.Options)
	}
	if err != nil {
		return err
	}
	s.Jobs.Start(&jobs.Job{Title: "Trying your decision", Progress: solver.Progress}, func(ctx context.Context) func() {
		evaluation, err := solver.Evaluate(ctx, decision, preferences)
		return func() {
			switch {
			case err != nil:
				s.explain(err, preferences)
			case tabulated:
				s.keepTried(evaluation)
				s.Send(Arrived{})
			default:
				s.Known.Asked, s.Known.Tried = &evaluation.Solution, true
			}
			if errors.Is(err, engine.ErrInfeasible) {
				refused()
			}
		}
	})
	return nil
}

// Decision returns the variables from which the user's own decision starts, or nil if no solution is known.
func (s *Session) Decision() []float64 {
	switch {
	case s.Known.Asked != nil:
		return s.Known.Asked.Variables
	case len(s.Known.found) > 0:
		return s.Known.found[0].Variables
	case s.HasSolution():
		return s.Current().Variables
	}
	return nil
}

// keepTried makes a decision the current solution. The first is most often today's policy, and so becomes the baseline.
func (s *Session) keepTried(evaluation engine.Evaluation) {
	isFirst := !slices.ContainsFunc(s.Study.History(), func(e study.Entry) bool { return e.Move.Kind == study.Tried && e.Origin == nil })
	err := s.Study.Try(evaluation)
	if err == nil && isFirst && s.Study.Baseline() == study.None {
		s.Say("This is now the baseline: c shows how other solutions differ from it.")
		err = s.Study.SetBaseline(s.Study.Position())
	}
	s.Check(err)
}

// GoToBetter leaves a tried decision for the solution that beats it.
func (s *Session) GoToBetter() {
	now := s.Current()
	switch {
	case now.Better == nil:
	case now.Pessimistic != s.Pessimistic():
		s.Warn("The reading has changed since. Press w and enter to try this decision again.")
	case !slices.Equal(now.Pins, s.Pins()):
		s.Warn("The pins have changed since. Press w and enter to try this decision again.")
	default:
		better := *now.Better
		better.Reference = nil
		s.Arrive(better, study.Move{Kind: study.Projected})
		s.Say("This is as good as your decision in every objective. c compares them.")
	}
}
