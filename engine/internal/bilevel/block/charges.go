package block

import (
	"iter"
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Charge is the term rate·x[link]·y[own] of a block's cost. The link is a column of the program, and own an
// index into the block's Own.
type Charge struct {
	own, link int
	rate      float64
}

// findCharges returns, for each column of the follower, its gain per unit of each of the leader's columns.
func findCharges(p *program.Program) map[int][]simplex.Entry {
	f, charges := p.Model.Follower, map[int][]simplex.Entry{}
	for _, t := range f.Products {
		if p.Model.Variables[t.A].Owner == models.Follower {
			t.A, t.B = t.B, t.A
		}
		if t.Coef != 0 {
			charges[t.B] = append(charges[t.B], simplex.Entry{Index: t.A, Value: f.Sense.Sign() * t.Coef * p.Unit[t.A] * p.Unit[t.B]})
		}
	}
	return charges
}

// CostsAt returns c(x) for a decision over the program's columns. A cost whose terms cancel is exactly zero: what
// rounding leaves of it could make the LP of an indifferent follower unbounded.
func (b *Block) CostsAt(x []float64) []float64 {
	if b.Charges == nil {
		return b.Cost
	}
	costs, sizes := slices.Clone(b.Cost), make([]float64, len(b.Cost))
	for _, c := range b.Charges {
		value := x[c.link]
		if p := b.Program; p.Lower[c.link] == p.Upper[c.link] {
			value = p.Lower[c.link]
		}
		costs[c.own] += c.rate * value
		sizes[c.own] += math.Abs(c.rate * value)
	}
	for k, size := range sizes {
		if math.Abs(costs[k]) <= Cancellation*size {
			costs[k] = 0
		}
	}
	return costs
}

// Charged yields the places in Own of the columns whose cost depends on a link.
func (b *Block) Charged() iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, c := range b.Charges {
			if slices.Contains(b.Links, c.link) && !yield(c.own) {
				return
			}
		}
	}
}

// CostError bounds the error of c(x)·Δy, if each constant cost may be off by a share of itself and each link by
// linkError. The move Δy starts with the block's own columns.
func (b *Block) CostError(move []float64, share float64, linkError func(link int) float64) (total float64) {
	for k, cost := range b.Cost {
		total += share * math.Abs(cost*move[k])
	}
	for _, c := range b.Charges {
		total += linkError(c.link) * math.Abs(c.rate*move[c.own])
	}
	return total
}

// McCormick returns a linear relaxation of sign·c(x)·y ≤ 0 within some bounds. Each product is replaced by the one
// of its two underestimators that is higher at a point. It reports false if a product has none, since its bounds
// exceed MaxMagnitude.
func (b *Block) McCormick(sign float64, bounds func(j int) (lower, upper float64), point func(j int) float64) (row tree.Row, ok bool) {
	row = tree.Row{Entries: program.Linear(b.CostTerms()).Times(sign), Lower: math.Inf(-1)}
	for _, c := range b.Charges {
		rate, own := sign*c.rate, b.Own[c.own]
		xLow, xHigh := bounds(c.link)
		yLow, yHigh := bounds(own)
		if rate < 0 {
			yLow, yHigh = yHigh, yLow
		}
		if xLow == xHigh {
			yLow, yHigh = 0, 0
		}
		// At either corner (a, b), rate·(x − a)·(y − b) ≥ 0, so rate·xy ≥ rate·(bx + ay − ab).
		var best [2]float64
		least := math.Inf(1)
		for _, corner := range [2][2]float64{{xLow, yLow}, {xHigh, yHigh}} {
			miss := rate * (point(c.link) - corner[0]) * (point(own) - corner[1])
			if max(math.Abs(corner[0]), math.Abs(corner[1])) <= MaxMagnitude && miss < least {
				best, least = corner, miss
			}
		}
		if math.IsInf(least, 1) {
			return row, false
		}
		row.Entries = append(row.Entries, simplex.Entry{Index: c.link, Value: rate * best[1]}, simplex.Entry{Index: own, Value: rate * best[0]})
		row.Upper += rate * best[0] * best[1]
	}
	row.Entries = program.Merged(row.Entries)
	return row, true
}
