package biobjective

import (
	"context"
	"slices"

	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/scalarize"
	"paretowalk/engine/internal/tree"
)

// needsEpsilon reports whether one of two objectives is integral, with steps that a sweep cannot resolve. The frontier
// is then a finite set, which the ε-constraint method (Haimes, Lasdon and Wismer, 1971) finds one point at a time.
func needsEpsilon(t *scalarize.Table) bool {
	return len(t.Criteria) == 2 && slices.ContainsFunc(t.Criteria, func(c problem.Criterion) bool {
		return c.Integral && c.Step < fewestResolutions*t.Problem.Resolution.Same()
	})
}

// nextAbove returns the lexicographic maximum of (z₁₋ⱼ, zⱼ) subject to zⱼ > level. It is given a solution with such a zⱼ.
func nextAbove(ctx context.Context, table *scalarize.Table, t *tree.Tree, level float64, j int, known tree.Solution) (tree.Solution, error) {
	levels := scalarize.NoLevels(len(t.Criteria(known.X)))
	levels[j] = level + table.LeastRise(j)
	best, err := t.Minimize(ctx, scalarize.Maximize(table.Criteria, 1-j, levels), 0, known)
	if err == nil {
		copy(levels[:2], t.Criteria(best.X))
		best, err = t.Ties().Minimize(ctx, scalarize.Maximize(table.Criteria, j, levels), 0, best.Solution)
	}
	if err != nil {
		return known, err
	}
	return best.Solution, nil
}

// enumerate yields the frontier by the ε-constraint method.
func (r *reader) enumerate(ctx context.Context) (err error) {
	table := r.table
	t, last := table.Problem.Relax(table.Criteria, nil).NewScratchTree(), table.Optima[1]
	for at := table.Optima[0]; err == nil; at, err = nextAbove(ctx, table, t, t.Criteria(at.X)[1], 1, last) {
		point := r.point(at.X)
		if point.Gain > r.after.Gain {
			if err := r.pass(ctx, isolated(point)); err != nil {
				return err
			}
		}
		if point.Gain > r.point(last.X).Gain-table.LeastRise(1) {
			break
		}
	}
	return err
}
