package search_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/cover/region"
	"paretowalk/engine/internal/cover/search"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/tree/treetest"
)

func TestEverySolutionIsWithinTheMarginOfOneFound(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 20 {
		p, criteria, points := treetest.Knapsack(r, 9)
		tr, _ := treetest.New(p, criteria, mip.Integrality(p))
		margin, start := 0.01+0.2*r.Float64(), region.Everything(2)
		start.Low = []float64{-1, -1}
		result, err := search.Run(t.Context(), tr.NewScratchTree(), []region.LocalBound{start}, region.Grid{{Error: 1e-7}, {Error: 1e-7}}, []float64{margin, margin})
		if err != nil || len(result.Empty) == 0 {
			t.Fatalf("%d zones are proved empty (%v)", len(result.Empty), err)
		}
		var found [][]float64
		for _, s := range result.Found {
			found = append(found, tr.Criteria(s.X))
		}
		for _, z := range points {
			if miss := treetest.LeastShortfall(found, z...); miss > margin {
				t.Errorf("%v is missed by %g, with a margin of %g", z, miss, margin)
			}
			if slices.ContainsFunc(result.Empty, func(q []float64) bool { return z[0] > q[0] && z[1] > q[1] }) {
				t.Errorf("%v lies in a zone that is called empty", z)
			}
		}
	}
}
