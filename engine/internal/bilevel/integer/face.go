package integer

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// solveWithFace solves the follower's MILP and, if d·y has continuous terms, finds the response's optimal face.
func (h *handler) solveWithFace(ctx context.Context, domain tree.Domain) (response, error) {
	best, err := h.milp.solve(ctx, h.lp, domain)
	if err == nil && best.point != nil && h.continuousGain >= 0 {
		best.face = h.optimalFace(ctx, best.point)
		err = ctx.Err()
	}
	return best, err
}

// optimalFace returns the bounds and sides with a nonzero multiplier in the follower's LP, once x and the integers
// are fixed as in a point. By complementary slackness, they are tight at every best response with those values.
//
// The bound on d·y implies as much, but only up to its rounding error. Beside a penalty of 1e5, that would
// let a variable that costs 1 stray by 1e-9.
func (p *problem) optimalFace(ctx context.Context, point []float64) (face []inequality) {
	o := p.milp
	lower, upper, costs := slices.Clone(o.Lower), slices.Clone(o.Upper), make([]float64, o.Columns)
	for _, j := range slices.Concat(o.leader, p.integers) {
		lower[j], upper[j] = point[j]/o.Unit[j], point[j]/o.Unit[j]
	}
	largest := 0.0
	for _, t := range p.Model.Rows[p.continuousGain].Terms {
		largest = max(largest, math.Abs(t.Coef*o.Unit[t.Var]))
	}
	for _, t := range p.Model.Rows[p.continuousGain].Terms {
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
		case multiplier > minMultiplier:
			face = append(face, inequality{j, -1, -p.program.Lower[j]})
		case multiplier < -minMultiplier:
			face = append(face, inequality{j, 1, p.program.Upper[j]})
		}
	}
	return face
}
