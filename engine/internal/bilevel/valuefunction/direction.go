package valuefunction

import (
	"context"
	"math"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/kkt"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// directionCut looks for an improving direction at a point, such as a shortcut for part of a route. The k sides
// that block it are a clause (see package kkt), so one of them is tight at every solution, and
//
//	Σ sᵢ / Sᵢ ≤ k − 1,
//
// where Sᵢ bounds the slack sᵢ. For road closures this is much like the cut of Gzara (2013). The result may be nil.
func (sep *separator) directionCut(ctx context.Context, b *block.Block, point []float64) *tree.Row {
	if sep.duals[b.Number] == nil {
		sep.duals[b.Number] = kkt.NewDual(b)
	}
	d := sep.duals[b.Number]
	weights := make([]float64, d.Len())
	for p := range weights {
		s := d.Side(p)
		// The cut is violated if Σ (1 − sᵢ/Sᵢ) < 1 over the clause.
		weights[p] = math.Inf(1)
		if sep.hasSpan(s) {
			weights[p] = sideWeight + max(0, 1-s.Slack(point)/sep.span(s))
		}
	}
	clause, found := d.LightClause(ctx, weights)
	if !found {
		return nil
	}
	cut := &tree.Row{Lower: math.Inf(-1), Upper: float64(len(clause) - 1)}
	for _, p := range clause {
		s := d.Side(int(p))
		if !sep.hasSpan(s) {
			return nil
		}
		factor, entries := s.Sign/sep.span(s), []simplex.Entry{{Index: s.Variable, Value: 1}}
		if s.Variable >= sep.Program.Columns {
			entries = sep.Program.Rows[s.Variable-sep.Program.Columns]
		}
		cut.Entries = append(cut.Entries, program.Linear(entries).Times(factor)...)
		cut.Upper += factor * s.Bound
	}
	cut.Entries = program.Merged(cut.Entries)
	return cut
}

// span returns S, a bound on a side's slack over all solutions.
func (st *structure) span(s block.Side) float64 { return max(s.Slack(st.least), s.Slack(st.most)) }

// hasSpan reports whether 1/S is of a size that makes a sound coefficient.
func (st *structure) hasSpan(s block.Side) bool {
	return st.span(s) > 1/block.MaxMagnitude && st.span(s) < block.MaxMagnitude
}
