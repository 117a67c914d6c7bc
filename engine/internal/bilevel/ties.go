package bilevel

import (
	"context"
	"math"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// Losses returns how far each of some gains can fall from a solution, over the follower's other best responses to
// its decision: the difference between the optimistic and the pessimistic value. An unbounded loss is +∞.
func (c *Checker) Losses(ctx context.Context, point []float64, gains []program.Linear) ([]float64, error) {
	if _, err := c.Check(ctx, point); err != nil {
		return nil, err
	}
	losses := make([]float64, len(gains))
	for _, b := range c.blocks {
		// Check has left the LP solved. Its optimal face fixes the variables with a nonzero reduced cost.
		lp := c.responder.LP(b)
		for _, k := range c.binding(b) {
			lp.Lower[k], lp.Upper[k] = 0, 0
		}
		for i, gain := range gains {
			loss, err := greatestLoss(ctx, b, lp, gain)
			if err != nil {
				return nil, err
			}
			losses[i] += loss
		}
	}
	return losses, nil
}

// binding lists the variables of a block's solved LP that have a nonzero reduced cost.
func (c *Checker) binding(b *block.Block) (variables []int) {
	for k := range b.Variables {
		if c.reducedCost(b, k) != 0 {
			variables = append(variables, k)
		}
	}
	return variables
}

// greatestLoss returns max −gain·Δy over a block's centered LP.
func greatestLoss(ctx context.Context, b *block.Block, lp *simplex.Solver, gain program.Linear) (float64, error) {
	costs := make([]float64, len(b.Own))
	for k, j := range b.Own {
		costs[k] = gain.Coefficient(j)
	}
	unit := program.Linear(simplex.Sparse(costs)).Magnitude()
	for k := range costs {
		costs[k] /= unit
	}
	lp.SetCosts(costs)
	defer lp.SetCosts(b.Cost)
	status := lp.Solve(ctx, math.Inf(1))
	switch {
	case status == simplex.Unbounded:
		return math.Inf(1), nil
	case status == simplex.Optimal && lp.Objective() < -tolerance:
		return -unit * lp.Objective(), nil
	default:
		return 0, tree.Failure(ctx, status)
	}
}
