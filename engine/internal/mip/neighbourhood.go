package mip

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/mip/propagation"
	"paretowalk/engine/internal/tree"
)

// neighbourhoods are the heuristics that fix most integers, and search the small program that is left.
var neighbourhoods = []heuristic{
	{run: (*integrality).rens, fixRate: firstFixRate},
	{run: (*integrality).rins, fixRate: firstFixRate, needs: anIncumbent},
}

// rens fixes integers that are integral at the node's point (Berthold, 2014).
func (h *integrality) rens(ctx context.Context, n *tree.Node, self *heuristic, work int64) []float64 {
	return h.searchAround(ctx, n, n.Point, self, work)
}

// rins fixes integers on which the node's point and the incumbent agree (Danna, Rothberg and Le Pape, 2005).
func (h *integrality) rins(ctx context.Context, n *tree.Node, self *heuristic, work int64) []float64 {
	return h.searchAround(ctx, n, n.Incumbent(), self, work)
}

// searchAround fixes the integers at which the node's point equals the rounded centre, up to the heuristic's fixRate and
// those with the largest reduced costs first, and searches the rest. The rate falls after a neighbourhood that held nothing
// better, and rises after one that was too large to finish (Hendel, 2022).
func (h *integrality) searchAround(ctx context.Context, n *tree.Node, centre []float64, self *heuristic, work int64) []float64 {
	g := h.atRoot()
	var agreed []int
	for _, j := range h.Integers {
		if math.Abs(n.Point[j]-h.Nearest(j, centre[j]))*h.Unit[j] <= integralityTolerance {
			if n.Has(j) {
				agreed = append(agreed, j)
			} else {
				fix(g, j, 0)
			}
		}
	}
	// Ties are broken anew in each run, by Knuth's multiplicative hash.
	shuffled := func(j int) uint32 { return uint32(j+1) * (2*uint32(self.spent) + 1) * 2654435761 }
	slices.SortFunc(agreed, func(a, b int) int {
		return cmp.Or(cmp.Compare(math.Abs(n.ReducedCost(b))/h.Unit[b], math.Abs(n.ReducedCost(a))/h.Unit[a]), cmp.Compare(shuffled(a), shuffled(b)))
	})
	for _, j := range agreed[:int(self.fixRate*float64(len(agreed)))] {
		value := h.Nearest(j, centre[j])
		fix(g, j, value)
	}
	sub := restrict(h.Program, g, n)
	point, spent, err := sub.search(ctx, n.Value+n.Gap, work)
	h.work = h.work.Plus(spent)
	switch {
	case errors.Is(err, tree.ErrWorkLimit):
		self.fixRate += (1 - self.fixRate) / 2
	case point == nil:
		self.fixRate = max(leastFixRate, self.fixRate-max(leastFixStep, 1-self.fixRate))
	}
	return point
}

// fix fixes an integer and propagates, unless that leaves no solution.
func fix(g *propagation.Propagator, j int, value float64) {
	mark := g.Mark()
	g.Tighten(j, value, value)
	if !g.Propagate() {
		g.Undo(mark)
	}
}
