package engine

import (
	"context"
	"errors"
	"slices"

	"paretowalk/engine/internal/anytime"
	"paretowalk/engine/internal/parallel"
	"paretowalk/engine/internal/scalarize"
	"paretowalk/engine/internal/tree"
)

// Payoff returns the payoff table, which it computes once. With a *PartialError, Rows
// holds the leading rows that were proved.
func (s *Solver) Payoff(ctx context.Context) (Payoff, error) {
	return withRetries(s, func() (Payoff, error) {
		err := s.explain(ctx, s.tabulate(ctx, false), nil)
		if errors.As(err, new(*PartialError)) {
			return Payoff{Rows: s.provedRows(ctx)}, err
		}
		if err != nil {
			return Payoff{}, err
		}
		table := Payoff{Ideal: slices.Clone(s.table.Ideal), Worst: slices.Clone(s.table.Worst)}
		for _, row := range s.table.Rows {
			table.Rows = append(table.Rows, publish(row.Clone()))
		}
		return table, nil
	})
}

// provedRows checks the leading rows of a payoff table that was stopped.
func (s *Solver) provedRows(ctx context.Context) (rows []Solution) {
	grace, cancel := anytime.Overtime(ctx, anytime.Grace)
	defer cancel()
	for _, optimum := range s.optima {
		if optimum.X == nil {
			break
		}
		row, err := s.problem.Check(grace, optimum.X)
		if err != nil {
			break
		}
		rows = append(rows, publish(row))
	}
	return rows
}

// tabulate makes sure that there is a payoff table, on a problem that suits it.
func (s *Solver) tabulate(ctx context.Context, forFrontier bool) error {
	for s.table == nil {
		err := s.prepare(ctx)
		if err == nil {
			err = s.findOptima(ctx, forFrontier)
		}
		if err == nil {
			s.table, err = scalarize.NewTable(ctx, s.problem, s.optima)
		}
		if err != nil {
			return err
		}
		s.problem = s.table.Problem
		if !s.problem.Program.Refined && s.table.NeedsRefinement() {
			s.adopt(s.problem.Refined())
		}
	}
	return nil
}

// findOptima finds the objectives' optima, and finds them again if they show that the problem's units were badly
// guessed. A verdict of no solution stands unless smaller units refute it.
func (s *Solver) findOptima(ctx context.Context, forFrontier bool) error {
	const mostRescalings = 4
	var earlier error
	for rescalings := 0; ; rescalings++ {
		err := s.withHeuristics(ctx, forFrontier, func() (err error) {
			s.optima, err = scalarize.Optima(ctx, s.problem, s.optima, nil)
			return err
		})
		if errors.Is(err, tree.ErrNumerical) && earlier != nil {
			return earlier
		}
		if err != nil && ctx.Err() != nil || parallel.IsPanic(err) || rescalings == mostRescalings {
			return err
		}
		rescaled := s.problem.Rescaled(pointsOf(s.optima))
		if rescaled == nil {
			return err
		}
		s.adopt(rescaled)
		earlier = err
	}
}

func pointsOf(solutions []tree.Solution) (points [][]float64) {
	for _, s := range solutions {
		if s.X != nil {
			points = append(points, s.X)
		}
	}
	return points
}
