package bilevel

import (
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// charge is a part of a block's cost that the leader sets: rate times a column of the program times one of
// the block's own.
type charge struct {
	own, link int
	rate      float64
}

// findCharges returns the follower's gain from each of its columns, for each unit of some of the leader's.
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

// costsAt returns the block's costs at a decision, which has a value for each column of the program. A cost
// whose parts cancel is zero: what rounding leaves of it would send an indifferent follower off without end.
func (b *block) costsAt(x []float64) []float64 {
	if b.charges == nil {
		return b.cost
	}
	costs, sizes := slices.Clone(b.cost), make([]float64, len(b.cost))
	for _, c := range b.charges {
		value := x[c.link]
		if p := b.program; p.Lower[c.link] == p.Upper[c.link] {
			value = p.Lower[c.link]
		}
		costs[c.own] += c.rate * value
		sizes[c.own] += math.Abs(c.rate * value)
	}
	for k, size := range sizes {
		if math.Abs(costs[k]) <= tieNoise*size {
			costs[k] = 0
		}
	}
	return costs
}

// box bounds a column of the program.
type box func(j int) (lower, upper float64)

// estimate returns a row that holds wherever sign times the block's cost is at most zero, within some bounds.
// It puts for each charge the one of McCormick's planes that is highest at a point, and reports false if
// there is none.
func (b *block) estimate(sign float64, bounds box, point func(j int) float64) (row tree.Row, ok bool) {
	row = tree.Row{Entries: program.Linear(b.costTerms()).Times(sign), Lower: math.Inf(-1)}
	for _, c := range b.charges {
		rate, own := sign*c.rate, b.own[c.own]
		xLow, xHigh := bounds(c.link)
		yLow, yHigh := bounds(own)
		if rate < 0 {
			yLow, yHigh = yHigh, yLow
		}
		if xLow == xHigh {
			yLow, yHigh = 0, 0
		}
		// For a corner (a, b) of these two, rate·(x − a)·(y − b) is not negative.
		var best [2]float64
		least := math.Inf(1)
		for _, corner := range [2][2]float64{{xLow, yLow}, {xHigh, yHigh}} {
			miss := rate * (point(c.link) - corner[0]) * (point(own) - corner[1])
			if max(math.Abs(corner[0]), math.Abs(corner[1])) <= farthest && miss < least {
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
