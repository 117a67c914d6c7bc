package bilevel

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// detour is a block's LP without its links: every gate is at its narrowest, but may be overrun, at a
// price, by as much as the leader might open it. The overruns are columns after the block's own.
type detour struct {
	*simplex.Solver
	costs   []float64
	dearest float64 // no solution's cost is more
}

func (ba *betterAnswers) newDetour(b *block) *detour {
	p, gates := b.program, ba.gates[b.number]
	d := &detour{costs: slices.Concat(b.cost, make([]float64, len(gates)))}
	var rows [][]simplex.Entry
	lower, upper := slices.Repeat([]float64{0}, len(d.costs)), slices.Repeat([]float64{0}, len(d.costs))
	for k, j := range b.own {
		if lower[k], upper[k] = p.Lower[j], p.Upper[j]; b.cost[k] != 0 {
			d.dearest += max(b.cost[k]*ba.least[j], b.cost[k]*ba.most[j])
		}
	}
	for i, r := range b.rows {
		if from := b.gate(i, side{r, 0, -1}); len(from.latches) == 0 {
			rows, lower, upper = append(rows, from.usage), append(lower, p.Lower[r]+from.narrowest), append(upper, p.Upper[r]+from.narrowest)
		}
	}
	for i, g := range gates {
		rows = append(rows, append(slices.Clip(g.usage), simplex.Entry{Index: len(b.own) + i, Value: -1}))
		lower, upper = append(lower, math.Inf(-1)), append(upper, g.narrowest)
	}
	d.Solver = simplex.New(len(d.costs), rows, lower, upper)
	d.Precision = answerPrecision
	return d
}

// detourCut finds an answer y′ that suits the point, and bounds the block's cost by that of y′ plus
// what each latch in its way can add: the gate's toll where one is proved, and else all that the cost
// can rise by.
//
// With tolls this is strong duality. The cuts are what remains of the dual constraints, of the row that
// equates the two objectives and of its linearized products, once the multipliers are projected out.
func (ba *betterAnswers) detourCut(ctx context.Context, b *block, point []float64) *tree.Row {
	if ba.detours[b.number] == nil {
		ba.detours[b.number] = ba.newDetour(b)
	}
	d, gates := ba.detours[b.number], ba.gates[b.number]
	for i, g := range gates {
		width, shut := 0.0, 0.0
		for _, l := range ba.latchesInDoubt(g, point) {
			width, shut = width+l.width, shut+l.width*ba.truth(l.literal, point)
		}
		k := len(b.own) + i
		if d.Upper[k], d.costs[k] = width, 0; shut > 0 {
			d.costs[k] = shut / width * min(g.toll, max(0, d.dearest-point[ba.costColumn(b)])/width, farthest)
		}
	}
	if d.SetCosts(d.costs); ba.solve(ctx, d.Solver) != simplex.Optimal {
		return nil
	}
	cost := 0.0
	for k, c := range b.cost {
		cost += c * d.Value(k)
	}
	var rises []latch
	for i, g := range gates {
		overrun := d.Value(len(b.own) + i)
		if overrun <= answerPrecision {
			continue
		}
		for _, l := range ba.latchesInDoubt(g, point) {
			rises = append(rises, latch{l.literal, g.toll * min(l.width, overrun)})
		}
	}
	return ba.costCut(b, cost, rises, max(0, d.dearest-cost))
}

// latchesInDoubt leaves out the latches that the point has shut for good: those of a gate with no toll.
func (ba *betterAnswers) latchesInDoubt(g gate, point []float64) []latch {
	isShut := func(l latch) bool { return ba.truth(l.literal, point) > 1-leastViolation }
	if !math.IsInf(g.toll, 1) || !slices.ContainsFunc(g.latches, isShut) {
		return g.latches
	}
	return slices.DeleteFunc(slices.Clone(g.latches), isShut)
}

// costCut returns the row: the block's cost ≤ cost + Σ width·literal, in which no literal counts for
// more than most. It returns nil if a coefficient is too large to be sound.
func (net *network) costCut(b *block, cost float64, rises []latch, most float64) *tree.Row {
	cut := &tree.Row{Entries: []simplex.Entry{{Index: net.costColumn(b), Value: 1}}, Lower: math.Inf(-1), Upper: cost}
	slices.SortStableFunc(rises, func(a, b latch) int { return a.link - b.link })
	for len(rises) > 0 {
		var ifZero, ifOne float64
		j := rises[0].link
		for ; len(rises) > 0 && rises[0].link == j; rises = rises[1:] {
			if rises[0].isOne {
				ifOne = min(most, ifOne+rises[0].width)
			} else {
				ifZero = min(most, ifZero+rises[0].width)
			}
		}
		if max(ifZero, ifOne) > farthest {
			return nil
		}
		cut.Entries = append(cut.Entries, simplex.Entry{Index: j, Value: (ifZero - ifOne) * net.program.Unit[j]})
		cut.Upper += ifZero
	}
	return cut
}
