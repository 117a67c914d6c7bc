package tree_test

import (
	"context"
	"math"
	"testing"

	"paretowalk/engine/internal/tree"
	"paretowalk/engine/internal/tree/treetest"
)

// proposer is a handler whose heuristic always proposes one face.
type proposer struct {
	tree.Handler
	face tree.Domain
}

func (p proposer) Fork() tree.Handler { return p }

func (p proposer) Propose(context.Context, *tree.Node) (tree.Domain, bool) { return p.face, true }

func TestAHeuristicCannotLeadATreeOutOfItsDomain(t *testing.T) {
	outside := tree.Domain{}.Fix(0, 1).Fix(1, 0)
	handler := treetest.Handler(func(n *tree.Node) tree.Verdict {
		if n.Point[1] > 0 {
			return tree.Branch(tree.Child{Domain: n.Domain.Fix(1, 0)})
		}
		return tree.Accept(n.Face.Fix(0, n.Point[0]).Fix(1, 0))
	})
	tr, _ := treetest.New(treetest.Cube(2, false), treetest.Plane, proposer{handler, outside})
	q := tree.Query{Reference: []float64{math.Inf(-1), math.Inf(-1)}, Augmentation: []float64{1, 0.25}}
	best, err := tr.NewTreeWithin(tree.Domain{}.AtMost(0, 0.5)).Minimize(t.Context(), q, 0)
	if err != nil {
		t.Fatal(err)
	}
	treetest.Expect(t, "the optimum", best.Value, -0.5)
}
