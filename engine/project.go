package engine

import (
	"context"
	"errors"
	"slices"

	"paretowalk/engine/internal/anytime"
	"paretowalk/engine/internal/biobjective"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/scalarize"
)

// Project returns the Pareto optimal solution that best fits a reference point. A nil
// reference means the ideal point.
func (s *Solver) Project(ctx context.Context, reference []float64, p Preferences) (Solution, error) {
	err := p.validate(len(s.model.Objectives))
	if err == nil && reference != nil {
		err = validatePoint("the reference point", reference, len(s.model.Objectives))
	}
	if err != nil {
		return Solution{}, err
	}
	s, p = s.bounded(ctx, p)
	return withRetries(s, func() (Solution, error) { return s.project(ctx, slices.Clone(reference), p) })
}

func (s *Solver) project(ctx context.Context, reference []float64, p Preferences) (Solution, error) {
	if err := s.prefer(ctx, p); err != nil {
		return Solution{}, err
	}
	if reference == nil {
		reference = slices.Clone(s.table.Ideal)
	}
	q := s.table.Levels(reference)
	merit := s.projector.Merit(q)
	s.archive.Track(merit)
	defer s.archive.Track(nil)
	best, err := s.projector.Project(ctx, q)
	if err == nil {
		var solution Solution
		solution, err = s.checked(ctx, best.X, reference)
		if err == nil {
			solution, err = s.clearOfTies(ctx, best.X, solution, merit)
		}
		if err == nil {
			return solution, nil
		}
	}
	err = s.explain(ctx, err, p.Limits)
	incumbent := s.archive.Incumbent()
	if partial, ok := errors.AsType[*PartialError](err); ok && incumbent.X != nil {
		grace, cancel := anytime.Overtime(ctx, anytime.LastResort)
		defer cancel()
		if solution, err := s.checked(grace, incumbent.X, reference); err == nil {
			partial.Best, partial.Gap = &solution, max(0, merit(incumbent.Gains)-s.projector.DualBound())
		}
	}
	return Solution{}, err
}

// checked returns a point of the problem as the projection of a reference point.
func (s *Solver) checked(ctx context.Context, x, reference []float64) (Solution, error) {
	checked, err := s.problem.Check(ctx, x)
	solution := publish(checked)
	solution.Reference = reference
	return solution, err
}

// prefer makes sure that the projector and the stepper are those of some preferences. Its error is explained.
func (s *Solver) prefer(ctx context.Context, p Preferences) error {
	if err := s.tabulate(ctx, false); err != nil {
		return s.explain(ctx, err, nil)
	}
	s.settings.Progress.BeginUnmeasured()
	preferences := scalarize.Preferences{Normalize: p.Normalize, Rho: p.Rho, Limits: internalLimits(p.Limits)}
	switch {
	case s.projector == nil || !s.projector.Preferences.Equal(preferences):
		projector, err := scalarize.NewProjector(ctx, s.table, preferences)
		if errors.Is(err, scalarize.ErrLimits) {
			return limitsError(s.model, p.Limits)
		}
		if err != nil {
			return s.explain(ctx, err, nil)
		}
		if s.projector != nil && s.problem.IsConvex() && !s.options.Cold {
			projector.Tree.StartFrom(s.projector.Tree.Relaxation) // on a large LP that saves seconds
		}
		s.projector = projector
	case s.options.Cold:
		s.projector.Forget()
	default:
		return nil
	}
	s.stepper = biobjective.NewStepper(s.projector, s.options.Cold)
	return nil
}

func internalLimits(limits []Limit) (internal []problem.Limit) {
	for _, l := range limits {
		internal = append(internal, problem.Limit(l))
	}
	return internal
}
