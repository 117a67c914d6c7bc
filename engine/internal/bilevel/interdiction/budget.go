package interdiction

import (
	"cmp"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// Budget is what the leader's rows imply for binary links alone: knapsacks Σ wᵢ·zᵢ ≤ room, where zᵢ is 1 if link i is
// taken, and w ≥ 0. Links are numbered by their place in the decomposition's list.
type Budget struct {
	// Bits is the binary logarithm of a bound on the number of decisions.
	Bits float64

	idle, taken []float64         // the two values of each link
	weights     [][]simplex.Entry // of each link, by knapsack
	room        []float64         // of each knapsack
}

// knapsack is a side a·x ≤ b of a leader's row. Its room is b less the least activity.
type knapsack struct {
	changes []simplex.Entry // by link: the change in a·x as it goes from 0 to 1
	room    float64
	most    int // the greatest number of links that fit
}

// NewBudget reads the leader's rows. The links must be binaries. The row that admits the fewest decides which value
// of a link is the taken one, so that Σ (1 − x) ≤ k is a budget as Σ x ≤ k is.
func NewBudget(d *block.Decomposition) *Budget {
	count := len(d.Links)
	b := &Budget{idle: make([]float64, count), taken: make([]float64, count), weights: make([][]simplex.Entry, count)}
	for i, j := range d.Links {
		b.taken[i] = d.Program.Upper[j]
	}
	unlimited := count
	for k, sack := range knapsacks(d) {
		first := 0 // the links that no earlier knapsack has
		for _, e := range sack.changes {
			i := e.Index
			if b.weights[i] == nil {
				first++
				if e.Value < 0 {
					b.idle[i], b.taken[i] = b.taken[i], 0
				}
			}
			if (e.Value > 0) == (b.taken[i] > 0) {
				b.weights[i] = append(b.weights[i], simplex.Entry{Index: k, Value: math.Abs(e.Value)})
			}
		}
		b.room = append(b.room, sack.room)
		b.Bits += math.Log2(subsets(first, sack.most))
		unlimited -= first
	}
	b.Bits += float64(unlimited)
	return b
}

// knapsacks returns the sides that rule out some decision, the strictest first.
func knapsacks(d *block.Decomposition) (all []knapsack) {
	p := d.Program
	for _, i := range d.LeaderRows {
		row := program.Linear(p.Rows[i])
		for _, sack := range [2]knapsack{newKnapsack(d, row, p.Upper[p.Columns+i]), newKnapsack(d, row.Times(-1), -p.Lower[p.Columns+i])} {
			if sack.most < len(sack.changes) {
				all = append(all, sack)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b knapsack) int { return cmp.Compare(a.most*len(b.changes), b.most*len(a.changes)) })
	return all
}

func newKnapsack(d *block.Decomposition, row program.Linear, side float64) knapsack {
	p, sack := d.Program, knapsack{room: side + budgetMargin*(1+math.Abs(side))}
	var weights []float64
	for _, e := range row {
		sack.room -= min(e.Value*p.Lower[e.Index], e.Value*p.Upper[e.Index])
		i, isLink := slices.BinarySearch(d.Links, e.Index)
		if isLink {
			change := e.Value * p.Upper[e.Index]
			sack.changes, weights = append(sack.changes, simplex.Entry{Index: i, Value: change}), append(weights, math.Abs(change))
		}
	}
	slices.Sort(weights)
	for left := sack.room; sack.most < len(weights) && weights[sack.most] <= left; sack.most++ {
		left -= weights[sack.most]
	}
	return sack
}

// subsets returns the number of ways to take at most k of n.
func subsets(n, k int) float64 {
	sum, binomial := 1.0, 1.0
	for size := 1; size <= min(n, k); size++ {
		binomial *= float64(n-size+1) / float64(size)
		sum += binomial
	}
	return sum
}

// decision is a set of taken links, with the room that it leaves.
type decision struct {
	*Budget
	x    []float64 // by link
	left []float64 // by knapsack
}

// nothing returns the decision that takes no link.
func (b *Budget) nothing() decision { return decision{b, slices.Clone(b.idle), slices.Clone(b.room)} }

// fits reports whether the budget allows link i to be taken as well.
func (d decision) fits(i int) bool {
	for _, w := range d.weights[i] {
		if w.Value > d.left[w.Index] {
			return false
		}
	}
	return true
}

// take takes link i, which must be idle.
func (d decision) take(i int) {
	d.x[i] = d.taken[i]
	for _, w := range d.weights[i] {
		d.left[w.Index] -= w.Value
	}
}

// release undoes take.
func (d decision) release(i int) {
	d.x[i] = d.idle[i]
	for _, w := range d.weights[i] {
		d.left[w.Index] += w.Value
	}
}
