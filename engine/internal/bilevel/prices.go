package bilevel

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/simplex"
)

// checkPriceSigns confirms complementary slackness for the prices: each is zero unless its row is tight on the
// side that its sign stands for.
func (c *Checker) checkPriceSigns(point []float64) error {
	p := c.program
	for _, price := range p.Model.Prices {
		r, gain := p.Columns+price.Row, p.Model.Follower.Sense.Sign()*point[price.Variable]/p.Unit[price.Variable]
		near := c.allowance(r, tightDust) + spill*c.largest
		if gain > tightDust && c.value[r] < p.Upper[r]-near || gain < -tightDust && c.value[r] > p.Lower[r]+near {
			return fmt.Errorf("%s is no shadow price of %s", c.name(price.Variable), c.name(r))
		}
	}
	return nil
}

// checkPrices confirms that the prices of a block's rows are part of an optimal dual solution: the point must stay
// optimal in the Lagrangian relaxation of those rows at those prices.
func (c *Checker) checkPrices(ctx context.Context, b *block.Block) error {
	first := slices.IndexFunc(b.Rows, func(r int) bool { return c.prices[r] != nil })
	if first < 0 {
		return nil
	}
	p, lp := c.program, c.responder.LP(b)
	c.center(b, lp)
	costs := make([]float64, len(b.Variables))
	copy(costs, b.CostsAt(c.value))
	for i, r := range b.Rows {
		for _, j := range c.prices[r] {
			k := b.Columns() + i
			costs[k] = p.Model.Follower.Sense.Sign() * c.value[j] * p.Unit[j] * p.Unit[r] / b.CostUnit
			lp.Lower[k], lp.Upper[k] = -1, 1
		}
	}
	confine(lp)
	lp.SetCosts(costs)
	// True prices leave most reduced costs zero but for rounding, and refining an optimum would pivot through them all.
	// So the duals of a plain solve get the first try.
	allowed := tightDust * (1 + floats.Norm(costs, 1))
	lp.SolveWithin(ctx, math.Inf(1), len(costs))
	holds := -dualBound(b, lp, costs) <= allowed || lp.Solve(ctx, math.Inf(1)) == simplex.Optimal && -lp.Objective() <= allowed
	lp.SetCosts(make([]float64, len(costs)))
	lp.SetCosts(b.Cost)
	if !holds {
		return fmt.Errorf("%s is no shadow price of %s", c.name(c.prices[b.Rows[first]][0]), c.name(b.Rows[first]))
	}
	return nil
}

// dualBound bounds the optimum of a block's LP from below, by weak duality. Its variables must all be bounded. For any
// multipliers on the rows, the cost equals Σ dₖ·vₖ, and so is at least Σ min(dₖ·lowerₖ, dₖ·upperₖ). The reduced costs d
// of the columns are computed from the rows themselves.
func dualBound(b *block.Block, lp *simplex.Solver, costs []float64) (bound float64) {
	reduced := slices.Clone(costs)
	for i, row := range b.Entries {
		k := b.Columns() + i
		reduced[k] = lp.ReducedCost(k)
		for _, e := range row {
			reduced[e.Index] += (costs[k] - reduced[k]) * e.Value
		}
	}
	for k, d := range reduced {
		bound += min(d*lp.Lower[k], d*lp.Upper[k])
	}
	return bound
}
