package bilevel

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
)

// dual answers questions about the follower's multipliers. The lists of pairs that it returns
// are valid until its next call.
type dual struct {
	*conditions
	// Each question has its own LP, so that each starts from its last answer.
	cheapest, blocking *simplex.Solver
	costs              []float64
	found              []int32
}

// newDual prepares the LPs over the multipliers.
func newDual(c *conditions) *dual {
	newLP := func() *simplex.Solver {
		return c.program.NewLP(c.columns, c.rows, slices.Clone(c.lower), slices.Clone(c.upper))
	}
	d := &dual{conditions: c, cheapest: newLP(), blocking: newLP(), costs: make([]float64, len(c.lower))}
	d.cheapest.Lower[0], d.cheapest.Upper[0] = 1, 1
	d.blocking.Upper[0] = enough
	d.blocking.SetCosts([]float64{-1})
	return d
}

// Work counts what the LPs have done.
func (d *dual) Work() simplex.Work { return d.cheapest.Plus(d.blocking.Work) }

// allow bounds the multiplier of a pair from above.
func (d *dual) allow(lp *simplex.Solver, pair pair, most float64) {
	if pair.multiplier >= d.columns {
		lp.Lower[pair.multiplier] = -most
	} else {
		lp.Upper[pair.multiplier] = most
	}
}

// cheapestMultipliers minimizes Σ price·multiplier, where an infinite price forbids a multiplier.
//
// With the status Optimal it returns the pairs whose multipliers are positive: every point
// that makes them tight is a best answer. With Infeasible it returns a clause: forbidden pairs of
// which every best answer has one with a positive multiplier.
func (d *dual) cheapestMultipliers(ctx context.Context, price []float64) ([]int32, simplex.Status) {
	lp := d.cheapest
	for p, pair := range d.pairs {
		cost, most := price[p], math.Inf(1)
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
		forbidden := math.IsInf(price[p], 1)
		if status == simplex.Optimal && !forbidden && d.signed(pair, lp.Value(pair.multiplier)) > d.zero() ||
			status == simplex.Infeasible && forbidden && d.signed(pair, lp.Certificate()[pair.multiplier]) > 0 {
			d.found = append(d.found, int32(p))
		}
	}
	return d.found, status
}

// zero is the size up to which a result of the LPs is rounding error.
func (d *dual) zero() float64 {
	if d.program.Refined {
		return 0
	}
	return nonzero
}

// signed turns a quantity of a pair's variable in the LP into that of its multiplier.
func (d *dual) signed(pair pair, v float64) float64 {
	if pair.multiplier >= d.columns {
		return -v
	}
	return v
}

const (
	// enough is the value of t at which lightClause gives up.
	enough = 1e5
	// heavy stands in for an infinite weight. With every multiplier boxed, a change of weights
	// leaves the basis dual feasible.
	heavy = 1e3
)

// lightClause looks for a clause of small total weight.
// It maximizes t with each multiplier at most its weight. By duality that finds a way for
// the follower to improve that runs into constraints as little as possible, in the weighted
// 1-norm; those constraints are the clause. It can miss a clause, but cheapestMultipliers cannot.
func (d *dual) lightClause(ctx context.Context, weight []float64) (clause []int32, found bool) {
	lp := d.blocking
	for p, pair := range d.pairs {
		d.allow(lp, pair, min(weight[p], heavy))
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
