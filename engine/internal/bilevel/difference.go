package bilevel

import (
	"context"
	"math"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// differenceCut looks for a way in which a block can improve on a point, such as a shortcut for a part
// of a route. At every solution one of the k sides that bar that way is tight, so their slacks, each
// as a share of the most that it can be, add up to k − 1 at most. That is a clause as a row. For road
// closures it is much like Gzara's cut.
func (ba *betterAnswers) differenceCut(ctx context.Context, b *block, point []float64) *tree.Row {
	const perSide = 1e-3 // makes a short clause the lighter
	if ba.duals[b.number] == nil {
		ba.duals[b.number] = newDual(newConditions(b))
	}
	d := ba.duals[b.number]
	weights := make([]float64, len(d.pairs))
	for p, pair := range d.pairs {
		// The cut is broken if the clause weighs less than one.
		if weights[p] = math.Inf(1); ba.hasSpan(pair.side) {
			weights[p] = perSide + max(0, 1-pair.slack(point)/ba.span(pair.side))
		}
	}
	clause, found := d.lightClause(ctx, weights)
	if !found {
		return nil
	}
	cut := &tree.Row{Lower: math.Inf(-1), Upper: float64(len(clause) - 1)}
	for _, p := range clause {
		s := d.pairs[p].side
		if !ba.hasSpan(s) {
			return nil
		}
		factor, entries := s.sign/ba.span(s), []simplex.Entry{{Index: s.variable, Value: 1}}
		if s.variable >= ba.program.Columns {
			entries = ba.program.Rows[s.variable-ba.program.Columns]
		}
		cut.Entries = append(cut.Entries, program.Linear(entries).Times(factor)...)
		cut.Upper += factor * s.bound
	}
	cut.Entries = program.Merged(cut.Entries)
	return cut
}

// span is the greatest slack that a side has at any solution, or more.
func (net *network) span(s side) float64 { return max(s.slack(net.least), s.slack(net.most)) }

// hasSpan reports whether a side's span is of a size that makes a sound coefficient.
func (net *network) hasSpan(s side) bool { return net.span(s) > 1/farthest && net.span(s) < farthest }
