package bilevel

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/simplex"
)

// price returns the reduced cost of a variable of the block's solved LP, or zero if rounding error explains
// it. Costs that the leader sets were computed, and an optimal price leaves the follower just indifferent.
func (b *block) price(lp *simplex.Solver, k int) float64 {
	if price := lp.SignificantReducedCost(k); b.charges == nil || math.Abs(price) > indifferent {
		return price
	}
	return 0
}

// solve solves a block's posed LP. A ray along which the follower is indifferent does not make it unbounded.
func (c *Checker) solve(ctx context.Context, b *block) simplex.Status {
	lp := c.lp(b)
	status := lp.Solve(ctx, math.Inf(1))
	if status != simplex.Unbounded || b.charges == nil {
		return status
	}
	lower, upper := slices.Clone(lp.Lower), slices.Clone(lp.Upper)
	confine(lp)
	status = lp.Solve(ctx, math.Inf(1))
	copy(lp.Lower, lower)
	copy(lp.Upper, upper)
	return status
}

// confine lets no variable of a posed LP change by more than one.
func confine(lp *simplex.Solver) {
	for k := range lp.Lower {
		lp.Lower[k], lp.Upper[k] = max(lp.Lower[k], -1), min(lp.Upper[k], 1)
	}
}

// checkPriceSigns confirms that each price is zero unless the side that its sign stands for is tight.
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

// checkPrices confirms that the prices of a block's rows are part of an optimal solution of its dual: were
// the follower free to break those rows at those prices, it could still do no better.
func (c *Checker) checkPrices(ctx context.Context, b *block) error {
	first := slices.IndexFunc(b.rows, func(r int) bool { return c.prices[r] != nil })
	if first < 0 {
		return nil
	}
	p, lp := c.program, c.lp(b)
	c.pose(b, lp)
	costs := make([]float64, len(b.variables))
	copy(costs, b.costsAt(c.value))
	for i, r := range b.rows {
		for _, j := range c.prices[r] {
			k := b.columns() + i
			costs[k] = p.Model.Follower.Sense.Sign() * c.value[j] * p.Unit[j] * p.Unit[r] / b.costUnit
			lp.Lower[k], lp.Upper[k] = -1, 1
		}
	}
	confine(lp)
	lp.SetCosts(costs)
	status := lp.Solve(ctx, math.Inf(1))
	gain := -lp.Objective()
	lp.SetCosts(make([]float64, len(costs)))
	lp.SetCosts(b.cost)
	if status != simplex.Optimal || gain > tightDust*(1+floats.Norm(costs, 1)) {
		return fmt.Errorf("%s is no shadow price of %s", c.name(c.prices[b.rows[first]][0]), c.name(b.rows[first]))
	}
	return nil
}
