package mip

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/engine/internal/tree/treetest"
)

// Each heuristic runs at every node. It must propose only solutions, and leave the node's LP fit for the exact search.
func TestHeuristicsProposeSolutionsAndKeepTheOptimum(t *testing.T) {
	for k, tested := range slices.Concat(dives, neighbourhoods) {
		r, proposals := rand.New(rand.NewPCG(2, 1)), 0
		for range 15 {
			p, criteria, points := treetest.Knapsack(r, 10)
			watched := heuristic{needs: tested.needs, fixRate: tested.fixRate}
			watched.run = func(h *integrality, ctx context.Context, n *tree.Node, self *heuristic, work int64) []float64 {
				x := tested.run(h, ctx, n, self, work)
				if x != nil {
					proposals++
					z := []float64{simplex.Dot(simplex.Sparse(criteria[0]), x), simplex.Dot(simplex.Sparse(criteria[1]), x)}
					if !slices.ContainsFunc(points, func(known []float64) bool {
						return max(known[0]-z[0], z[0]-known[0], known[1]-z[1], z[1]-known[1]) < 1e-6
					}) {
						t.Errorf("heuristic %d proposes %v, which is no solution", k, x)
					}
				}
				return x
			}
			kept, _ := treetest.New(p, criteria, eager{newIntegrality(p, newPortfolio([]heuristic{watched}, 0))})
			for _, tr := range []*tree.Tree{kept, kept.NewScratchTree(), kept} {
				q := []float64{4 * r.Float64(), 4 * r.Float64()}
				treetest.Expect(t, "the shortfall", treetest.Shortfall(t, tr, q...), treetest.LeastShortfall(points, q...))
			}
		}
		if proposals < 5 {
			t.Errorf("heuristic %d made only %d proposals", k, proposals)
		}
	}
}

// eager has no budget for its heuristics.
type eager struct{ *integrality }

func (e eager) Fork() tree.Handler { return e }

func (e eager) Propose(ctx context.Context, n *tree.Node) (tree.Domain, bool) {
	e.primal.due = 0
	return e.integrality.Propose(ctx, n)
}
