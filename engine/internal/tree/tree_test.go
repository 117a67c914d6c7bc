package tree_test

import (
	"errors"
	"math"
	"testing"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/engine/internal/tree/treetest"
)

func TestSplitsServeLaterQueries(t *testing.T) {
	splits := 0
	tr, _ := treetest.New(treetest.Cube(2, false), treetest.Plane, treetest.Handler(func(n *tree.Node) tree.Verdict {
		if n.Point[0] > 0 && n.Point[1] > 0 {
			splits++
		}
		return treetest.EitherOr(n)
	}))
	treetest.Expect(t, "the first shortfall", treetest.Shortfall(t, tr, 1, 0.7), 0.7)
	treetest.Expect(t, "the second", treetest.Shortfall(t, tr, 0.4, 0.9), 0.4)
	if splits != 1 {
		t.Errorf("the root was split %d times", splits)
	}
}

func TestASplitWithoutChildrenLeavesNoSolution(t *testing.T) {
	tr, _ := treetest.New(treetest.Cube(2, false), treetest.Plane, treetest.Handler(func(*tree.Node) tree.Verdict { return tree.Branch() }))
	if _, err := tr.Minimize(t.Context(), tree.Query{Reference: []float64{1, 1}, Direction: []float64{1, 1}}, 0); !errors.Is(err, tree.ErrInfeasible) {
		t.Errorf("the error is %v", err)
	}
}

func TestCutsReachTheNodesLP(t *testing.T) {
	cuts := []*tree.Row{
		{Name: 1, Entries: []simplex.Entry{{Index: 0, Value: 1}, {Index: 1, Value: 2}}, Lower: math.Inf(-1), Upper: 2},
		{Name: 2, Entries: []simplex.Entry{{Index: 0, Value: 2}, {Index: 1, Value: 1}}, Lower: math.Inf(-1), Upper: 2},
	}
	tr, meter := treetest.New(treetest.Cube(2, false), treetest.Plane, treetest.Handler(func(n *tree.Node) tree.Verdict {
		for _, cut := range cuts {
			if cut.Violation(n.Point) > 1e-9 {
				return tree.Cut(cut)
			}
		}
		return tree.Accept(n.Face.Fix(0, n.Point[0]).Fix(1, n.Point[1]))
	}))
	treetest.Expect(t, "the shortfall from (1, 1)", treetest.Shortfall(t, tr, 1, 1), 1.0/3)
	treetest.Expect(t, "the shortfall from (1.3, 0.7)", treetest.Shortfall(t, tr, 1.3, 0.7), 1.3/3)
	if nodes := meter.Nodes.Load(); nodes != 2 {
		t.Errorf("two queries on one leaf took %d nodes", nodes)
	}
}

// seesaw folds variable 1 into 1 − variable 0, and holds that below a column of its own.
type seesaw struct{ most float64 }

func (s seesaw) Modify(r *tree.Modification) {
	r.Folds = append(r.Folds, &tree.Fold{Columns: []int{1}, Values: []tree.Affine{{Constant: 1, Terms: []simplex.Entry{{Index: 0, Value: -1}}}}})
	r.Columns = append(r.Columns, tree.Column{Upper: s.most})
	r.Rows = append(r.Rows, tree.Row{Entries: []simplex.Entry{{Index: 0, Value: 1}, {Index: r.First, Value: -1}}})
}

func (seesaw) Bytes() int { return 0 }

func TestALocalLPAddsAndFoldsVariables(t *testing.T) {
	tr, _ := treetest.New(treetest.Cube(2, false), treetest.Plane, treetest.Handler(func(n *tree.Node) tree.Verdict {
		if n.Domain.Local == nil {
			return tree.Branch(tree.Child{Domain: n.Domain.In(seesaw{0.25})}, tree.Child{Domain: n.Domain.In(seesaw{0.4})})
		}
		return tree.Accept(n.Face)
	}))
	result, err := tr.Minimize(t.Context(), tree.Query{Reference: []float64{1, 1}, Direction: []float64{1, 1}}, 0)
	if err != nil {
		t.Fatal(err)
	}
	treetest.Expect(t, "the variable that stays", result.X[0], 0.4)
	treetest.Expect(t, "the folded one", result.X[1], 0.6)
	treetest.Expect(t, "the shortfall from (0.2, 1)", treetest.Shortfall(t, tr, 0.2, 1), 0.1)
}
