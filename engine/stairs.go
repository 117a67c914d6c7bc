package engine

import (
	"context"
	"slices"

	"paretowalk/engine/internal/tree"
)

// hasFineSteps reports whether one of two objectives moves in whole steps that a sweep cannot resolve.
// The frontier is then a finite set of points, which the solver climbs one at a time.
func (s *Solver) hasFineSteps() bool {
	return len(s.gains) == 2 && slices.ContainsFunc(s.table.criteria, func(c criterion) bool {
		return c.Integral && c.step < fewestResolutions*s.resolution().Same()
	})
}

// leastRise is the least change of criterion j that counts.
func (s *Solver) leastRise(j int) float64 {
	if c := s.table.criteria[j]; c.Integral {
		return c.step
	}
	return s.resolution().Same()
}

// climb returns the Pareto optimal solution of two objectives that comes next above a level of criterion j.
// It is given one that is high enough.
func (s *Solver) climb(ctx context.Context, t *tree.Tree, level float64, j int, top tree.Solution) (tree.Solution, error) {
	floor := noFloors(len(t.Criteria(top.X)))
	floor[j] = level + s.leastRise(j)
	best, err := t.Minimize(ctx, maximize(s.table.criteria, 1-j, floor), 0, top)
	if err == nil {
		z := t.Criteria(best.X)
		floor[0], floor[1] = z[0], z[1]
		best, err = t.Ties().Minimize(ctx, maximize(s.table.criteria, j, floor), 0, best.Solution)
	}
	if err != nil {
		return top, err
	}
	return best.Solution, nil
}

// climbStairs yields the frontier of objectives with fine steps.
func (r *frontierReader) climbStairs(ctx context.Context) (err error) {
	t := r.relax(r.table.criteria, nil).NewScratchTree()
	for at := r.optima[0]; err == nil; at, err = r.climb(ctx, t, t.Criteria(at.X)[1], 1, r.optima[1]) {
		point := r.point(at.X)
		if point.Gain > r.after.Gain {
			if more, err := r.pass(ctx, isolated(point)); !more {
				return err
			}
		}
		if point.Gain > r.point(r.optima[1].X).Gain-r.leastRise(1) {
			break
		}
	}
	return err
}
