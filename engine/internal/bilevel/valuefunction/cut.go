package valuefunction

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// elasticLP finds the response ŷ of a cut. It is a block's LP without its links:
//
//	min c·y + Σ pᵢ·eᵢ   subject to   aᵢ·y − eᵢ ≤ bᵢ,   0 ≤ eᵢ ≤ Σⱼ wᵢⱼ,   and the other rows.
//
// The columns e follow the block's own.
type elasticLP struct {
	*simplex.Solver
	costs   []float64
	maxCost float64 // bounds c·y over all solutions
}

func (sep *separator) newElasticLP(b *block.Block) *elasticLP {
	p, linking := b.Program, sep.rows[b.Number]
	d := &elasticLP{costs: slices.Concat(b.Cost, make([]float64, len(linking)))}
	var rows [][]simplex.Entry
	lower, upper := slices.Repeat([]float64{0}, len(d.costs)), slices.Repeat([]float64{0}, len(d.costs))
	for k, j := range b.Own {
		lower[k], upper[k] = p.Lower[j], p.Upper[j]
		if b.Cost[k] != 0 {
			d.maxCost += max(b.Cost[k]*sep.least[j], b.Cost[k]*sep.most[j])
		}
	}
	for i, r := range b.Rows {
		from := newLinkingRow(b, i, block.Side{Variable: r, Sign: -1})
		if len(from.binaries) == 0 {
			rows, lower, upper = append(rows, from.own), append(lower, p.Lower[r]+from.rhs), append(upper, p.Upper[r]+from.rhs)
		}
	}
	for i, row := range linking {
		rows = append(rows, append(slices.Clip(row.own), simplex.Entry{Index: len(b.Own) + i, Value: -1}))
		lower, upper = append(lower, math.Inf(-1)), append(upper, row.rhs)
	}
	d.Solver = simplex.New(len(d.costs), rows, lower, upper)
	d.Precision = block.Precision
	return d
}

// valueFunctionCut returns the cut of the package's comment, or nil. To find a ŷ whose cut is deep at the point,
// the excess of row i is priced at about what it adds to the cut there:
//
//	pᵢ = min(πᵢ, (maxCost − c·y) / Σⱼ wᵢⱼ) · Σⱼ wᵢⱼ·zⱼ / Σⱼ wᵢⱼ.
func (sep *separator) valueFunctionCut(ctx context.Context, b *block.Block, point []float64) *tree.Row {
	if sep.elastic[b.Number] == nil {
		sep.elastic[b.Number] = sep.newElasticLP(b)
	}
	d, linking := sep.elastic[b.Number], sep.rows[b.Number]
	for i, row := range linking {
		width, tightened := 0.0, 0.0
		for _, l := range sep.relaxable(row, point) {
			width, tightened = width+l.width, tightened+l.width*sep.value(l.literal, point)
		}
		k := len(b.Own) + i
		d.Upper[k], d.costs[k] = width, 0
		if tightened > 0 {
			d.costs[k] = tightened / width * min(row.dualBound, max(0, d.maxCost-point[sep.costColumn(b)])/width, block.MaxMagnitude)
		}
	}
	d.SetCosts(d.costs)
	if sep.Solve(ctx, d.Solver) != simplex.Optimal {
		return nil
	}
	cost := 0.0
	for k, c := range b.Cost {
		cost += c * d.Value(k)
	}
	var terms []binaryTerm
	for i, row := range linking {
		excess := d.Value(len(b.Own) + i)
		if excess <= block.Precision {
			continue
		}
		for _, l := range sep.relaxable(row, point) {
			terms = append(terms, binaryTerm{l.literal, row.dualBound * min(l.width, excess)})
		}
	}
	return sep.costCut(b, cost, terms, max(0, d.maxCost-cost))
}

// relaxable returns the terms of a row whose width ŷ may use. If the row's multiplier has no bound, those with
// zⱼ = 1 at the point are left out: their coefficient M would make the cut slack there.
func (sep *separator) relaxable(row linkingRow, point []float64) []binaryTerm {
	isTight := func(l binaryTerm) bool { return sep.value(l.literal, point) > 1-leastViolation }
	if !math.IsInf(row.dualBound, 1) || !slices.ContainsFunc(row.binaries, isTight) {
		return row.binaries
	}
	return slices.DeleteFunc(slices.Clone(row.binaries), isTight)
}

// costCut returns c·y ≤ cost + Σⱼ min(most, Σ width)·zⱼ, where the inner sum is over the terms of literal j.
// It returns nil if a coefficient exceeds block.MaxMagnitude.
func (st *structure) costCut(b *block.Block, cost float64, terms []binaryTerm, most float64) *tree.Row {
	cut := &tree.Row{Entries: []simplex.Entry{{Index: st.costColumn(b), Value: 1}}, Lower: math.Inf(-1), Upper: cost}
	slices.SortStableFunc(terms, func(a, b binaryTerm) int { return a.link - b.link })
	for len(terms) > 0 {
		var ifZero, ifOne float64
		j := terms[0].link
		for ; len(terms) > 0 && terms[0].link == j; terms = terms[1:] {
			if terms[0].isOne {
				ifOne = min(most, ifOne+terms[0].width)
			} else {
				ifZero = min(most, ifZero+terms[0].width)
			}
		}
		if max(ifZero, ifOne) > block.MaxMagnitude {
			return nil
		}
		cut.Entries = append(cut.Entries, simplex.Entry{Index: j, Value: (ifZero - ifOne) * st.Program.Unit[j]})
		cut.Upper += ifZero
	}
	return cut
}
