package interdiction

import (
	"context"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/simplex"
)

// usage solves the blocks at a decision. It returns the support of their multipliers, and the candidates that their
// responses use. Both responses and multipliers stay optimal whichever of the other candidates are taken.
func (h *handler) usage(ctx context.Context, d decision, candidates []int) (support block.Support, used []int, status simplex.Status) {
	x, moves := make([]float64, h.Program.Columns), make([]float64, h.Program.Columns)
	for i, j := range h.Links {
		x[j] = d.x[i]
	}
	for _, i := range candidates {
		moves[h.Links[i]] = d.taken[i] - d.idle[i]
	}
	isUsed := make([]bool, h.Program.Columns)
	for _, b := range h.Blocks {
		sides, status := h.responder.Respond(ctx, b, x)
		if status != simplex.Optimal {
			return nil, candidates, status
		}
		support = append(support, sides...)
		markUsed(b, h.responder.LP(b), moves, isUsed)
	}
	return support, slices.DeleteFunc(slices.Clone(candidates), func(i int) bool { return !isUsed[h.Links[i]] }), simplex.Optimal
}

// markUsed marks the links in each row of a solved block that has a multiplier, or that the response would violate
// after some of the links' moves.
func markUsed(b *block.Block, lp *simplex.Solver, moves []float64, isUsed []bool) {
	for i, row := range b.Entries {
		v, fall, rise := b.Columns()+i, 0.0, 0.0
		for _, e := range row {
			change := e.Value * moves[b.Variables[e.Index]]
			fall, rise = fall+min(change, 0), rise+max(change, 0)
		}
		if fall == rise {
			continue
		}
		holds := lp.Value(v)+fall >= lp.Lower[v]-block.StrictSlack && lp.Value(v)+rise <= lp.Upper[v]+block.StrictSlack
		if holds && lp.SignificantReducedCost(v) == 0 {
			continue
		}
		for _, e := range row {
			isUsed[b.Variables[e.Index]] = true
		}
	}
}
