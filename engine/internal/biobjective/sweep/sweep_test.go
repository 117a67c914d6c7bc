package sweep_test

import (
	"math/rand/v2"
	"testing"

	"paretowalk/engine/internal/biobjective/sweep"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/tree"
	"paretowalk/engine/internal/tree/treetest"
)

func TestASweepFindsEveryOptimumOnItsLine(t *testing.T) {
	tr, _ := treetest.New(treetest.Cube(2, false), treetest.Plane, treetest.Handler(treetest.EitherOr))
	w := sweep.New(tr, tree.Query{Reference: []float64{1, 0}, Direction: []float64{1, 1}}, 1)
	w.Seed(tree.Solution{X: []float64{0, 0}})
	if _, err := w.Prove(t.Context(), sweep.Window{From: 0, Least: 3, Most: 3, Arcs: 100}); err != nil {
		t.Fatal(err)
	}
	for theta := 0.0; theta <= 3; theta += 0.25 {
		treetest.Expect(t, "the envelope", w.At(theta), min(theta, max(1, theta-1)))
	}
}

func TestASweepAndItsForkEqualEnumeration(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 20 {
		p, criteria, points := treetest.Knapsack(r, 9)
		tr, _ := treetest.New(p, criteria, mip.Integrality(p))
		w := sweep.New(tr, tree.Query{Reference: []float64{4, 0}, Direction: []float64{1, 1}}, 1)
		for _, from := range []float64{0, 4} {
			w.Seed(tree.Solution{X: make([]float64, p.Columns)})
			if _, err := w.Prove(t.Context(), sweep.Window{From: from, Least: from + 4, Most: from + 4, Arcs: 100}); err != nil {
				t.Fatal(err)
			}
			for theta := from; theta <= from+4; theta += 0.125 {
				treetest.Expect(t, "the envelope", w.At(theta), treetest.LeastShortfall(points, 4, theta))
			}
			w = w.Fork()
		}
	}
}
