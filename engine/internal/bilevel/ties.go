package bilevel

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/integer"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Loss is how far a stake can fall from its value at a solution, over the other best responses of one block, or over its
// other prices. It is +∞ if there is no worst.
type Loss struct {
	Stake    int
	Variable int // one of the block's own, or one of its prices
	Amount   float64
}

// exposure is the part of a stake's gain that one block decides.
type exposure struct {
	stake       int
	own, prices []models.Term // in the model's units
}

// Losses returns the positive ones of some stakes, at the point that has just passed Check. Their sum for a stake is the
// difference between its optimistic and its pessimistic value. The losses over responses and over prices add up, since
// a valid model's products are linear on the set of both.
func (c *Checker) Losses(ctx context.Context, point []float64, stakes []models.Objective) (losses []Loss, err error) {
	m := c.program.Model
	if m.HasIntegerFollower() {
		return integerLosses(ctx, m, point, stakes)
	}
	for number, exposures := range c.exposures(point, stakes) {
		if exposures == nil {
			continue
		}
		b := c.blocks[number]
		lp, binding := c.responder.LP(b), c.binding(b)
		lower, upper := slices.Clone(lp.Lower), slices.Clone(lp.Upper)
		losses, err = c.appendPriceLosses(ctx, losses, b, exposures)
		if err != nil {
			return nil, err
		}
		// The optimal face fixes the variables with a nonzero reduced cost.
		copy(lp.Lower, lower)
		copy(lp.Upper, upper)
		for _, k := range binding {
			lp.Lower[k], lp.Upper[k] = 0, 0
		}
		for _, e := range exposures {
			amount, err := greatestLoss(ctx, b, lp, c.program.Gain(models.Objective{Sense: models.Maximize, Terms: e.own}))
			if err != nil {
				return nil, err
			}
			if amount > 0 {
				losses = append(losses, Loss{e.stake, b.Own[0], amount})
			}
		}
	}
	return losses, nil
}

func integerLosses(ctx context.Context, m *models.Model, point []float64, stakes []models.Objective) (losses []Loss, err error) {
	linear := make([]models.Objective, len(stakes))
	for i, o := range stakes {
		linear[i] = integer.AtDecision(m, o, point)
	}
	amounts, err := integer.Losses(ctx, m, point, linear)
	for i, amount := range amounts {
		if amount > 0 {
			losses = append(losses, Loss{Stake: i, Amount: amount})
		}
	}
	return losses, err
}

// exposures returns those to each block. In a product, the other factor counts as it is at the point.
func (c *Checker) exposures(point []float64, stakes []models.Objective) [][]exposure {
	m, all := c.program.Model, make([][]exposure, len(c.blocks))
	home := make([]*block.Block, len(c.value))
	for _, b := range c.blocks {
		for _, j := range slices.Concat(b.Own, b.Rows) {
			home[j] = b
		}
	}
	for _, price := range m.Prices {
		home[price.Variable] = home[c.program.Columns+price.Row]
	}
	for i, o := range stakes {
		terms := slices.Clip(o.Terms)
		for _, p := range o.Products {
			terms = append(terms, models.Term{Var: p.A, Coef: p.Coef * point[p.B]}, models.Term{Var: p.B, Coef: p.Coef * point[p.A]})
		}
		for _, t := range terms {
			b := home[t.Var]
			if b == nil || t.Coef == 0 {
				continue
			}
			if last := len(all[b.Number]) - 1; last < 0 || all[b.Number][last].stake != i {
				all[b.Number] = append(all[b.Number], exposure{stake: i})
			}
			e := &all[b.Number][len(all[b.Number])-1]
			t.Coef *= o.Sense.Sign()
			if m.Variables[t.Var].Owner == models.Follower {
				e.own = append(e.own, t)
			} else {
				e.prices = append(e.prices, t)
			}
		}
	}
	return all
}

// appendPriceLosses appends the losses over a block's optimal multipliers λ. Those are the subgradients of its least cost φ
// by the rows' sides, so max d·λ is the derivative of φ as the sides move along d. That is one LP on the tangent cone.
func (c *Checker) appendPriceLosses(ctx context.Context, losses []Loss, b *block.Block, exposures []exposure) ([]Loss, error) {
	if !slices.ContainsFunc(exposures, func(e exposure) bool { return e.prices != nil }) {
		return losses, nil
	}
	p, lp, costs := c.program, c.responder.LP(b), c.tangentCone(b)
	lp.SetCosts(costs)
	defer func() {
		lp.SetCosts(make([]float64, len(costs)))
		lp.SetCosts(b.Cost)
	}()
	for _, e := range exposures {
		gain, size, direction := 0.0, 0.0, make([]float64, len(costs))
		for i, r := range b.Rows {
			for _, t := range e.prices {
				if slices.Contains(c.prices[r], t.Var) {
					term := t.Coef * c.value[t.Var] * p.Unit[t.Var]
					gain, size = gain+term, size+math.Abs(term)
					direction[b.Columns()+i] += t.Coef * p.Model.Follower.Sense.Sign() * b.CostUnit / p.Unit[r]
				}
			}
		}
		derivative, err := derivativeAlong(ctx, lp, direction)
		if err != nil {
			return nil, err
		}
		if loss := gain + derivative; loss > tightDust*(size+floats.Norm(direction, math.Inf(1))) {
			losses = append(losses, Loss{e.stake, e.prices[0].Var, loss})
		}
	}
	return losses, nil
}

// derivativeAlong returns the optimum of a cone's LP with its bounds moved along a direction, or +∞ if they cannot be.
func derivativeAlong(ctx context.Context, lp *simplex.Solver, direction []float64) (float64, error) {
	length := floats.Norm(direction, math.Inf(1))
	if length == 0 {
		return 0, nil
	}
	lower, upper := slices.Clone(lp.Lower), slices.Clone(lp.Upper)
	floats.AddScaled(lp.Lower, 1/length, direction)
	floats.AddScaled(lp.Upper, 1/length, direction)
	status := lp.Solve(ctx, math.Inf(1))
	copy(lp.Lower, lower)
	copy(lp.Upper, upper)
	switch status {
	case simplex.Optimal:
		return length * lp.Objective(), nil
	case simplex.Infeasible:
		return math.Inf(1), nil
	default:
		return 0, cmp.Or(ctx.Err(), tree.ErrNumerical)
	}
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
	if len(gain) == 0 {
		return 0, nil
	}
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
