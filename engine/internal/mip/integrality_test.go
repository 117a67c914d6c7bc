package mip_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/tree"
	"paretowalk/engine/internal/tree/treetest"
	"paretowalk/models"
)

// Every variable of the root's optimum is a half, so strong branching has them all to try.
func TestStrongBranchingEndsWithItsContext(t *testing.T) {
	const size = 300
	var triangles []models.Row
	for j := range size {
		triangles = append(triangles, models.Row{Terms: []models.Term{{Var: j, Coef: 1}, {Var: j/3*3 + (j+1)%3, Coef: 1}}, Lower: math.Inf(-1), Upper: 1})
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stopAtRoot := treetest.Handler(func(n *tree.Node) tree.Verdict {
		cancel()
		return tree.Accept(n.Face)
	})
	p := treetest.Cube(size, true, triangles...)
	tr, meter := treetest.New(p, [][]float64{slices.Repeat([]float64{1}, size)}, stopAtRoot, mip.Integrality(p))
	_, err := tr.Minimize(ctx, tree.Query{Reference: []float64{math.Inf(-1)}, Augmentation: []float64{1}}, 0)
	if solves := meter.Solves.Load(); !errors.Is(err, context.Canceled) || solves > 5 {
		t.Errorf("it began %d LPs (%v)", solves, err)
	}
}

// Only the scratch tree fixes by reduced cost, and only the kept one reuses its leaves.
func TestKeptAndScratchTreesEqualEnumeration(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		p, criteria, points := treetest.Knapsack(r, 9)
		kept, _ := treetest.New(p, criteria, mip.Integrality(p))
		for _, tr := range []*tree.Tree{kept, kept.NewScratchTree()} {
			for range 5 {
				q := []float64{4 * r.Float64(), 4 * r.Float64()}
				treetest.Expect(t, "the shortfall", treetest.Shortfall(t, tr, q...), treetest.LeastShortfall(points, q...))
			}
		}
	}
}
