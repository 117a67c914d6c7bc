package kkt

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// Dual solves LPs over a block's multipliers. A list of pairs that it returns is valid until its next call.
type Dual struct {
	*dualSystem
	// minimize and LightClause have an LP each, so that each starts from its own last basis.
	minimizing, blocking *simplex.Solver
	costs                []float64
	found                []int32
}

// NewDual prepares the LPs over a block's multipliers.
func NewDual(b *block.Block) *Dual { return newDual(newDualSystem(b)) }

func newDual(c *dualSystem) *Dual {
	newLP := func() *simplex.Solver {
		return c.program.NewLP(c.columns, c.rows, slices.Clone(c.lower), slices.Clone(c.upper))
	}
	d := &Dual{dualSystem: c, minimizing: newLP(), blocking: newLP(), costs: make([]float64, len(c.lower))}
	d.minimizing.Lower[0], d.minimizing.Upper[0] = 1, 1
	d.blocking.Upper[0] = maxScale
	d.blocking.SetCosts([]float64{-1})
	return d
}

// IsDualFeasible reports whether a follower without charges has multipliers, so that its LP is bounded wherever
// it is feasible. Only a proof of the contrary makes it false.
func IsDualFeasible(ctx context.Context, p *program.Program) bool {
	d := NewDual(block.Merged(p))
	_, status := d.minimize(ctx, make([]float64, len(d.pairs)))
	return status != simplex.Infeasible
}

// Len is the number of pairs.
func (d *Dual) Len() int { return len(d.pairs) }

// Side returns the side of pair p.
func (d *Dual) Side(p int) block.Side { return d.pairs[p].Side }

// Work counts what the LPs have done.
func (d *Dual) Work() simplex.Work { return d.minimizing.Plus(d.blocking.Work) }

// allow bounds the multiplier of a pair from above.
func (d *Dual) allow(lp *simplex.Solver, pair pair, most float64) {
	if pair.multiplier >= d.columns {
		lp.Lower[pair.multiplier] = -most
	} else {
		lp.Upper[pair.multiplier] = most
	}
}

// minimize minimizes Σ costᵢ·λᵢ at t = 1, where an infinite cost fixes λᵢ at zero.
//
// With the status Optimal it returns the support of λ. With Infeasible it returns a clause of fixed multipliers,
// read from the Farkas certificate.
func (d *Dual) minimize(ctx context.Context, costs []float64) ([]int32, simplex.Status) {
	lp := d.minimizing
	for p, pair := range d.pairs {
		cost, most := costs[p], math.Inf(1)
		if math.IsInf(cost, 1) {
			cost, most = 0, 0
		}
		if pair.multiplier >= d.columns {
			cost = -cost
		}
		d.costs[pair.multiplier] = cost
		d.allow(lp, pair, most)
	}
	lp.SetCosts(d.costs)
	status := lp.Solve(ctx, math.Inf(1))
	d.found = d.found[:0]
	for p, pair := range d.pairs {
		forbidden := math.IsInf(costs[p], 1)
		if status == simplex.Optimal && !forbidden && d.signed(pair, lp.Value(pair.multiplier)) > d.zero() ||
			status == simplex.Infeasible && forbidden && d.signed(pair, lp.Certificate()[pair.multiplier]) > 0 {
			d.found = append(d.found, int32(p))
		}
	}
	return d.found, status
}

// zero is the size up to which a result of the LPs is rounding error.
func (d *Dual) zero() float64 {
	if d.program.Refined {
		return 0
	}
	return block.Nonzero
}

// signed turns the value or reduced cost of a pair's variable in the LP into that of its multiplier.
func (d *Dual) signed(pair pair, v float64) float64 {
	if pair.multiplier >= d.columns {
		return -v
	}
	return v
}

// LightClause looks for a clause of small total weight. It maximizes t subject to λᵢ ≤ weightᵢ, whose dual is
//
//	min Σ weightᵢ·max(0, −aᵢ·r)   subject to   c·r ≤ −1.
//
// So it finds the improving direction r that is blocked least in the weighted 1-norm, and returns the sides that
// block it. Since t and the weights are capped, it may find none although one exists.
func (d *Dual) LightClause(ctx context.Context, weight []float64) (clause []int32, found bool) {
	lp := d.blocking
	for p, pair := range d.pairs {
		d.allow(lp, pair, min(weight[p], maxWeight))
	}
	if lp.Solve(ctx, math.Inf(1)) != simplex.Optimal || lp.ReducedCost(0) < -d.zero() {
		return nil, false
	}
	d.found = d.found[:0]
	for p, pair := range d.pairs {
		if d.signed(pair, lp.SignificantReducedCost(pair.multiplier)) < 0 {
			d.found = append(d.found, int32(p))
		}
	}
	return d.found, true
}
