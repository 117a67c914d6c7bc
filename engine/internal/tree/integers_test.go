package tree_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Every variable of the root's optimum is a half, so strong branching has them all to probe.
func TestStrongBranchingEndsWithItsContext(t *testing.T) {
	const size = 300
	var triangles []models.Row
	for j := range size {
		triangles = append(triangles, models.Row{Terms: []models.Term{{Var: j, Coef: 1}, {Var: j/3*3 + (j+1)%3, Coef: 1}}, Lower: math.Inf(-1), Upper: 1})
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stopAtRoot := rule(func(n *tree.Node) tree.Verdict {
		cancel()
		return tree.Accept(n.Face)
	})
	p := cube(size, true, triangles...)
	tr, meter := plant(p, [][]float64{slices.Repeat([]float64{1}, size)}, stopAtRoot, tree.Integrality(p))
	_, err := tr.Minimize(ctx, tree.Query{Reference: []float64{math.Inf(-1)}, Augmentation: []float64{1}}, 0)
	if solves := meter.Solves.Load(); !errors.Is(err, context.Canceled) || solves > 5 {
		t.Errorf("it began %d LPs (%v)", solves, err)
	}
}
