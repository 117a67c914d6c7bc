package engine

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/tree"
)

// Payoff returns the payoff table, which it computes once. With a *PartialError, Rows
// holds the leading rows that were proved.
func (s *Solver) Payoff(ctx context.Context) (Payoff, error) {
	return persist(s, func() (Payoff, error) { return s.payoff(ctx) })
}

func (s *Solver) payoff(ctx context.Context) (Payoff, error) {
	err := s.tabulate(ctx)
	if err == nil {
		return s.table.payoff(), nil
	}
	err = s.explain(ctx, err)
	var partial Payoff
	if errors.As(err, new(*PartialError)) {
		grace, cancel := afterStop(ctx)
		defer cancel()
		for _, optimum := range s.optima {
			if optimum.X == nil {
				break
			}
			row, err := s.solution(grace, optimum.X)
			if err != nil {
				break
			}
			partial.Rows = append(partial.Rows, row)
		}
	}
	return partial, err
}

// tabulate makes sure that s.table exists.
func (s *Solver) tabulate(ctx context.Context) error {
	if s.table != nil {
		return nil
	}
	err := s.prepare(ctx)
	if err == nil {
		err = s.optimizeInFittingUnits(ctx)
	}
	if err != nil {
		return err
	}
	rows := make([]Solution, len(s.optima))
	for i, optimum := range s.optima {
		if rows[i], err = s.solution(ctx, optimum.X); err != nil {
			return err
		}
	}
	if s.table = s.newTable(rows); !s.program.Refined && s.table.isLopsided() {
		careful := *s.program
		careful.Refined = true
		s.adopt(&careful)
		return s.tabulate(ctx)
	}
	return nil
}

// optimizeInFittingUnits finds the objectives' optima, and finds them again if they show that the
// program's units were badly guessed. A verdict of no solution stands unless smaller units refute it.
func (s *Solver) optimizeInFittingUnits(ctx context.Context) (err error) {
	const mostRefits = 4
	for refits := 0; ; refits++ {
		s.gauge.begin(0)
		stopScout := s.scoutMeanwhile(ctx)
		earlier := err
		err = s.optimizeEach(ctx, s.optima, nil)
		err = cmp.Or(stopScout(), err)
		if errors.Is(err, tree.ErrNumerical) && earlier != nil {
			return earlier
		}
		if err != nil && ctx.Err() != nil || isPanic(err) || refits == mostRefits {
			return err
		}
		var solutions [][]float64
		for _, optimum := range s.optima {
			if optimum.X != nil {
				solutions = append(solutions, optimum.X)
			}
		}
		refitted := s.program.Refit(solutions)
		if refitted == nil {
			return err
		}
		s.adopt(refitted)
	}
}

// optimizeEach fills in the missing ones of the objectives' optima, side by side.
func (s *Solver) optimizeEach(ctx context.Context, optima []tree.Solution, limits []tree.Limit) error {
	errs := make([]error, len(optima))
	panicked := inParallel(len(optima), s.threads(), func(i int) {
		if errs[i] = ctx.Err(); errs[i] == nil && optima[i].X == nil {
			optima[i], errs[i] = s.optimize(ctx, i, limits)
		}
		if errs[i] == nil {
			s.gauge.advance(1 / float64(len(optima)))
		}
	})()
	if panicked != nil {
		return panicked
	}
	// An unbounded objective also spoils the later stages of the others; its own error says most.
	if i := slices.IndexFunc(errs, func(err error) bool { return errors.As(err, new(*unboundedError)) }); i >= 0 {
		return errs[i]
	}
	return errors.Join(errs...)
}

// ranking returns the criteria of payoff row i in order of priority: objective i, the sum of the
// others, and a mix of them that settles what ties remain. Last come those whose steps a sum would blur.
func (s *Solver) ranking(i int) []criterion {
	criteria := []criterion{s.criterion(i, s.gains[i].Magnitude())}
	others := slices.Repeat([]float64{1}, len(s.gains))
	if others[i] = 0; len(s.gains) > 2 {
		criteria = append(criteria,
			normalized(s.program.Mix(s.gains, func(o int) float64 { return others[o] })),
			normalized(s.program.Mix(s.gains, func(o int) float64 { return others[o] * tieWeight(o) / s.gains[o].Magnitude() })))
	}
	for other, gain := range s.gains {
		if c := s.criterion(other, gain.Magnitude()); other != i && (c.Integral || len(s.gains) == 2) {
			criteria = append(criteria, c)
		}
	}
	return criteria
}

// tieWeight is objective i's weight in the last stage of a lexicographic problem. No two mixes of
// these weights with small whole factors are equal, so the answer does not depend on the tree's
// history. Applied to objectives of like size, they also keep the answer Pareto optimal when an
// objective is too small to show in a plain sum.
func tieWeight(i int) float64 { return 1 + 1/math.Sqrt(float64(i)+math.Pi) }

// optimize maximizes the criteria of payoff row i one after another, each among the optima of
// those before it.
func (s *Solver) optimize(ctx context.Context, i int, limits []tree.Limit) (tree.Solution, error) {
	criteria := s.ranking(i)
	floor, t := noFloors(len(criteria)), s.relax(criteria, limits).NewScratchTree()
	best, err := t.Minimize(ctx, maximize(criteria, 0, floor), 0)
	if unbounded, ok := errors.AsType[*tree.UnboundedError](err); ok {
		return tree.Solution{}, &unboundedError{i, unbounded.Ray}
	}
	if limits == nil {
		s.candidates.limit(i, -criteria[0].scale*bestBound(best, err))
	}
	for stage := 1; stage < len(criteria) && err == nil; stage++ {
		floor[stage-1] = math.Inf(1)
		for c, z := range t.Criteria(best.X) {
			floor[c] = min(floor[c], z)
		}
		t = t.Ties()
		best, err = t.Minimize(ctx, maximize(criteria, stage, floor), 0, best.Solution)
	}
	if err != nil {
		return tree.Solution{}, err
	}
	return best.Solution, nil
}

// maximize asks for the best value of criterion i above some floors.
func maximize(criteria []criterion, i int, floor []float64) tree.Query {
	return tree.Query{Reference: floor, Augmentation: unit(len(floor), i), Spacing: criteria[i].step}
}

// bestBound returns the best lower bound that a search has proved.
func bestBound(result tree.Result, err error) float64 {
	if err == nil {
		return result.Value
	}
	return result.Bound
}

func noFloors(size int) []float64 { return slices.Repeat([]float64{math.Inf(-1)}, size) }

func unit(size, i int) []float64 {
	v := make([]float64, size)
	v[i] = 1
	return v
}
