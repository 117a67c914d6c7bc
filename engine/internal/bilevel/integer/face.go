package integer

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// solveWithFace is ownProblem.solve for an answer that the search may build a pattern on.
func (r *rule) solveWithFace(ctx context.Context, place tree.Domain) (answer, error) {
	best, err := r.own.solve(ctx, r.lp, place)
	if err == nil && best.point != nil && r.rest >= 0 {
		best.face = r.optimalFace(ctx, best.point)
		err = ctx.Err()
	}
	return best, err
}

// optimalFace returns the bounds and sides that have a clear multiplier in the follower's LP, once the decision and
// the integers are those of a point. By complementary slackness, every best answer with those makes them tight.
//
// The bound on the gain implies as much, but only up to its rounding error. Beside a penalty of 1e5, that would
// let a variable that costs 1 stray by 1e-9.
func (p *problem) optimalFace(ctx context.Context, point []float64) (face []need) {
	o := p.own
	lower, upper, costs := slices.Clone(o.Lower), slices.Clone(o.Upper), make([]float64, o.Columns)
	for _, j := range slices.Concat(o.leader, p.integers) {
		lower[j], upper[j] = point[j]/o.Unit[j], point[j]/o.Unit[j]
	}
	largest := 0.0
	for _, t := range p.Model.Rows[p.rest].Terms {
		largest = max(largest, math.Abs(t.Coef*o.Unit[t.Var]))
	}
	for _, t := range p.Model.Rows[p.rest].Terms {
		costs[t.Var] = -t.Coef * o.Unit[t.Var] / largest
	}
	lp := o.NewLP(o.Columns, o.Rows, lower, upper)
	lp.SetCosts(costs)
	if lp.Solve(ctx, math.Inf(1)) != simplex.Optimal {
		return nil
	}
	for k := range lower {
		multiplier, j := lp.ReducedCost(k), k
		if k >= o.Columns {
			j = p.program.Columns + p.rows[k-o.Columns].index
		}
		switch {
		case lower[k] == upper[k]:
		case multiplier > clearMultiplier:
			face = append(face, need{j, -1, -p.program.Lower[j]})
		case multiplier < -clearMultiplier:
			face = append(face, need{j, 1, p.program.Upper[j]})
		}
	}
	return face
}
