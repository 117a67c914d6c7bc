package bilevel

import (
	"context"
	"math"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// Losses returns how far each of some gains can fall from a solution, over the follower's other best
// answers to its decision. A loss without end is +∞.
func (c *Checker) Losses(ctx context.Context, point []float64, gains []program.Linear) ([]float64, error) {
	if _, err := c.Check(ctx, point); err != nil {
		return nil, err
	}
	losses := make([]float64, len(gains))
	for _, b := range c.blocks {
		// Check has left the LP solved. The best answers are those that keep its holding sides tight.
		lp := c.lp(b)
		for _, held := range c.holding(b) {
			lp.Lower[held], lp.Upper[held] = 0, 0
		}
		for i, gain := range gains {
			loss, err := b.greatestLoss(ctx, lp, gain)
			if losses[i] += loss; err != nil {
				return nil, err
			}
		}
	}
	return losses, nil
}

func (c *Checker) holding(b *block) (held []int) {
	for k := range b.variables {
		if b.price(c.lp(b), k) != 0 {
			held = append(held, k)
		}
	}
	return held
}

func (b *block) greatestLoss(ctx context.Context, lp *simplex.Solver, gain program.Linear) (float64, error) {
	costs := make([]float64, len(b.own))
	for k, j := range b.own {
		costs[k] = gain.Coefficient(j)
	}
	unit := program.Linear(simplex.Sparse(costs)).Magnitude()
	for k := range costs {
		costs[k] /= unit
	}
	lp.SetCosts(costs)
	defer lp.SetCosts(b.cost)
	switch status := lp.Solve(ctx, math.Inf(1)); {
	case status == simplex.Unbounded:
		return math.Inf(1), nil
	case status == simplex.Optimal && lp.Objective() < -tolerance:
		return -unit * lp.Objective(), nil
	default:
		return 0, tree.Failure(ctx, status)
	}
}
