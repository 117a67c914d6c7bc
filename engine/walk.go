package engine

import (
	"cmp"
	"context"
	"errors"
	"iter"
)

// Walk yields the projection of a reference point and then every step up to the optimum
// of the direction's objective. A nil reference starts at the other objective's optimum
// when there are two, else at the ideal point. An error is the last value yielded.
func (s *Solver) Walk(ctx context.Context, reference []float64, d Direction, p Preferences) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		at, err := s.startWalk(ctx, reference, d, p)
		for yield(at, err) && err == nil {
			at, err = s.Step(ctx, at, d, p)
			if errors.Is(err, ErrAtOptimum) {
				return
			}
		}
	}
}

func (s *Solver) startWalk(ctx context.Context, reference []float64, d Direction, p Preferences) (Solution, error) {
	k := len(s.model.Objectives)
	if err := errors.Join(d.validate(k), p.validate(k)); err != nil {
		return Solution{}, err
	}
	s, p = s.bounded(ctx, p)
	if reference == nil && k == 2 {
		table, err := s.Payoff(ctx)
		if err != nil {
			return Solution{}, err
		}
		reference = table.Rows[1-d.Objective].Objectives
	}
	return s.Project(ctx, reference, p)
}

// Step returns the next solution in a direction, or ErrAtOptimum. It reads only the
// Objectives and Reference of from, which may come from any earlier call or a stored
// study; a nil Reference stands for from's own objectives.
func (s *Solver) Step(ctx context.Context, from Solution, d Direction, p Preferences) (Solution, error) {
	k, reference := len(s.model.Objectives), from.Reference
	if reference == nil {
		reference = from.Objectives
	}
	err := cmp.Or(d.validate(k), p.validate(k), validatePoint("the solution", from.Objectives, k), validatePoint("the reference point", reference, k))
	if err != nil {
		return Solution{}, err
	}
	s, p = s.bounded(ctx, p)
	return withRetries(s, func() (Solution, error) {
		if err := s.prefer(ctx, p); err != nil {
			return Solution{}, err
		}
		step, err := s.stepper.Step(ctx, from.Objectives, reference, d.Objective, cmp.Or(d.Step, DefaultStep))
		if err != nil {
			return Solution{}, s.explain(ctx, err, p.Limits)
		}
		next := publish(step.Solution)
		next.Reference, next.CrossedGap = step.Reference, step.CrossedGap
		return next, nil
	})
}
