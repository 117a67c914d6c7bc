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
// solution. If the decision has no solution, it says why and calls refused.
func (s *Session) Try(decision []engine.Fix, refused func()) error {
	if _, err := engine.WithFixes(s.explored, decision); err != nil {
		return err
	}
	solver, preferences := s.Solver, s.Study.Settings().Preferences
	s.Jobs.Start(&jobs.Job{Title: "Trying your decision", Progress: solver.Progress}, func(ctx context.Context) func() {
		evaluation, err := solver.Evaluate(ctx, decision, preferences)
		return func() {
			if err == nil {
				s.keepTried(evaluation)
				s.Send(Arrived{})
				return
			}
			s.explain(err, preferences)
			if errors.Is(err, engine.ErrInfeasible) {
				refused()
			}
		}
	})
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
