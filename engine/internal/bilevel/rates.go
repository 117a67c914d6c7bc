package bilevel

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// Rate has the right and the left derivative of the follower's best gain by a row's side, in the model's units.
// The gain is concave in the side, so Up ≤ Down. Up is −∞, or Down +∞, where that move leaves no response.
type Rate struct {
	Row      int
	Up, Down float64
}

// Rates returns those of the follower's rows at a solution, unless both are zero. They are the least and the
// greatest of the row's optimal multipliers, and so do not depend on a basis.
//
// The derivative of a block's value function, as the side of row i moves by t = ±1, is
//
//	min { c·Δy : Δy keeps to the sides that are tight at the solution, with those of row i moved by t }.
func (c *Checker) Rates(ctx context.Context, point []float64) ([]Rate, error) {
	if _, err := c.Check(ctx, point); err != nil {
		return nil, err
	}
	var rates []Rate
	for _, b := range c.blocks {
		own, err := c.blockRates(ctx, b)
		if err != nil {
			return nil, err
		}
		rates = append(rates, own...)
	}
	slices.SortFunc(rates, func(a, b Rate) int { return a.Row - b.Row })
	return rates, nil
}

// blockRates takes a block's centered LP as Check has left it.
func (c *Checker) blockRates(ctx context.Context, b *block.Block) (rates []Rate, err error) {
	lp, costs := c.responder.LP(b), c.tangentCone(b)
	lp.SetCosts(costs)
	defer func() {
		lp.SetCosts(make([]float64, len(costs)))
		lp.SetCosts(b.Cost)
	}()
	status := lp.Solve(ctx, math.Inf(1))
	if status != simplex.Optimal {
		return nil, cmp.Or(ctx.Err(), tree.ErrNumerical)
	}
	for i, ambiguous := range degenerateRows(b, lp) {
		k, j := b.Columns()+i, b.Rows[i]
		up, down := costs[k], costs[k]
		if ambiguous && (lp.Lower[k] == 0 || lp.Upper[k] == 0) {
			if up, err = slope(ctx, lp, costs, k, 1); err != nil {
				return nil, err
			}
			if down, err = slope(ctx, lp, costs, k, -1); err != nil {
				return nil, err
			}
		}
		if math.Abs(up-down) <= tolerance*min(math.Abs(up), math.Abs(down)) && !math.IsInf(up-down, 0) {
			down = up
		}
		if up != 0 || down != 0 {
			unit := b.CostUnit / b.Program.Unit[j]
			rates = append(rates, Rate{j - b.Program.Columns, -up * unit, -down * unit})
		}
	}
	return rates, nil
}

// tangentCone drops the sides of a solved, centered LP that are not tight. It returns the reduced costs d, for which
// d·Δ = c·Δy. Unlike c they are free of rounding error along the follower's ties, where the cone has no end.
func (c *Checker) tangentCone(b *block.Block) []float64 {
	lp, costs := c.responder.LP(b), make([]float64, len(b.Variables))
	for k := range costs {
		cost := c.reducedCost(b, k)
		if b.IsConstraint(k) && (cost > 0 && lp.Lower[k] == 0 || cost < 0 && lp.Upper[k] == 0) {
			costs[k] = cost
		}
	}
	for k := range costs {
		if lp.Lower[k] != 0 {
			lp.Lower[k] = math.Inf(-1)
		}
		if lp.Upper[k] != 0 {
			lp.Upper[k] = math.Inf(1)
		}
	}
	return costs
}

// degenerateRows reports for each row of a solved cone whether its side moves a basic variable that is at a bound.
// If it moves none, the basis stays optimal both ways, and the row's multiplier is unique.
func degenerateRows(b *block.Block, lp *simplex.Solver) []bool {
	moves := make([]bool, len(b.Rows))
	for k := range b.Variables {
		if lp.IsBasic(k) && (lp.Lower[k] == 0 || lp.Upper[k] == 0) {
			for i, entry := range lp.InverseRow(k) {
				moves[i] = moves[i] || entry != 0
			}
		}
	}
	return moves
}

// slope returns the rate of the cone's optimum as the bounds of variable k move by t, or t·∞ if they cannot.
func slope(ctx context.Context, lp *simplex.Solver, costs []float64, k int, t float64) (float64, error) {
	lower, upper := lp.Lower[k], lp.Upper[k]
	lp.Lower[k], lp.Upper[k] = lower+t, upper+t
	defer func() { lp.Lower[k], lp.Upper[k] = lower, upper }()
	status := lp.Solve(ctx, math.Inf(1))
	if status == simplex.Infeasible {
		return t * math.Inf(1), nil
	}
	if status != simplex.Optimal {
		return 0, cmp.Or(ctx.Err(), tree.ErrNumerical)
	}
	change, size := 0.0, 0.0
	for j, cost := range costs {
		change += cost * lp.Value(j)
		size += math.Abs(cost * lp.Value(j))
	}
	if math.Abs(change) <= tolerance*size {
		return 0, nil
	}
	return change / t, nil
}
