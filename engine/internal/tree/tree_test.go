package tree_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// rule is a Rule that learns nothing and never guesses.
type rule func(n *tree.Node) tree.Verdict

func (r rule) Enforce(_ context.Context, n *tree.Node) (tree.Verdict, error) { return r(n), nil }
func (r rule) Fork() tree.Handler                                            { return r }
func (rule) Work() simplex.Work                                              { return simplex.Work{} }
func (rule) Round(context.Context, *tree.Node, tree.Domain) (tree.Domain, bool) {
	return tree.Domain{}, false
}

// cube is the program of some variables from 0 to 1, which need no scaling.
func cube(size int, integer bool, rows ...models.Row) *program.Program {
	m := &models.Model{Rows: rows}
	for range size {
		m.Variables = append(m.Variables, models.Variable{Upper: 1, Integer: integer})
	}
	return program.New(m)
}

func plant(p *program.Program, dense [][]float64, rules ...tree.Handler) (*tree.Tree, *tree.Meter) {
	var criteria []tree.Criterion
	for _, c := range dense {
		criteria = append(criteria, tree.Criterion{Linear: simplex.Sparse(c)})
	}
	meter := new(tree.Meter)
	return tree.NewRelaxation(tree.Setup{Program: p, Handlers: rules, Criteria: criteria, Resolution: float64(envelope.Ordinary), StableBranching: true, Memory: 1 << 20, Meter: meter}).NewTree(), meter
}

var plane = [][]float64{{1, 0}, {0, 1}}

// shortfall returns the least α for which a solution comes within α of a point in every criterion.
func shortfall(t *testing.T, tr *tree.Tree, point ...float64) float64 {
	t.Helper()
	result, err := tr.Minimize(t.Context(), tree.Query{Reference: point, Direction: []float64{1, 1}}, 0)
	if err != nil {
		t.Fatal(err)
	}
	return result.Value
}

func expect(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 1e-9 {
		t.Errorf("%s is %g, not %g", what, got, want)
	}
}

// eitherOr says that one of the first two variables is zero.
func eitherOr(n *tree.Node) tree.Verdict {
	for j := range 2 {
		if n.Point[j] <= 1e-12 {
			return tree.Accept(n.Face.AtMost(j, 0))
		}
	}
	return tree.Branch(tree.Child{Domain: n.Domain.AtMost(0, 0)}, tree.Child{Domain: n.Domain.AtMost(1, 0)})
}

func TestSplitsServeLaterQueries(t *testing.T) {
	splits := 0
	tr, _ := plant(cube(2, false), plane, rule(func(n *tree.Node) tree.Verdict {
		if n.Point[0] > 0 && n.Point[1] > 0 {
			splits++
		}
		return eitherOr(n)
	}))
	expect(t, "the first shortfall", shortfall(t, tr, 1, 0.7), 0.7)
	expect(t, "the second", shortfall(t, tr, 0.4, 0.9), 0.4)
	if splits != 1 {
		t.Errorf("the root was split %d times", splits)
	}
}

func TestASplitWithoutChildrenLeavesNoSolution(t *testing.T) {
	tr, _ := plant(cube(2, false), plane, rule(func(*tree.Node) tree.Verdict { return tree.Branch() }))
	if _, err := tr.Minimize(t.Context(), tree.Query{Reference: []float64{1, 1}, Direction: []float64{1, 1}}, 0); !errors.Is(err, tree.ErrInfeasible) {
		t.Errorf("the error is %v", err)
	}
}

func TestCutsReachTheNodesLP(t *testing.T) {
	cuts := []*tree.Row{
		{Name: 1, Entries: []simplex.Entry{{Index: 0, Value: 1}, {Index: 1, Value: 2}}, Lower: math.Inf(-1), Upper: 2},
		{Name: 2, Entries: []simplex.Entry{{Index: 0, Value: 2}, {Index: 1, Value: 1}}, Lower: math.Inf(-1), Upper: 2},
	}
	tr, meter := plant(cube(2, false), plane, rule(func(n *tree.Node) tree.Verdict {
		for _, cut := range cuts {
			if cut.Violation(n.Point) > 1e-9 {
				return tree.Cut(cut)
			}
		}
		return tree.Accept(n.Face.Fix(0, n.Point[0]).Fix(1, n.Point[1]))
	}))
	expect(t, "the shortfall from (1, 1)", shortfall(t, tr, 1, 1), 1.0/3)
	expect(t, "the shortfall from (1.3, 0.7)", shortfall(t, tr, 1.3, 0.7), 1.3/3)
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

func TestAFrameAddsAndFoldsVariables(t *testing.T) {
	tr, _ := plant(cube(2, false), plane, rule(func(n *tree.Node) tree.Verdict {
		if n.Domain.Local == nil {
			return tree.Branch(tree.Child{Domain: n.Domain.In(seesaw{0.25})}, tree.Child{Domain: n.Domain.In(seesaw{0.4})})
		}
		return tree.Accept(n.Face)
	}))
	result, err := tr.Minimize(t.Context(), tree.Query{Reference: []float64{1, 1}, Direction: []float64{1, 1}}, 0)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "the variable that stays", result.X[0], 0.4)
	expect(t, "the folded one", result.X[1], 0.6)
	expect(t, "the shortfall from (0.2, 1)", shortfall(t, tr, 0.2, 1), 0.1)
}

func TestASweepFindsEveryOptimumOnItsLine(t *testing.T) {
	tr, _ := plant(cube(2, false), plane, rule(eitherOr))
	sweep := tr.NewSweep(tree.Query{Reference: []float64{1, 0}, Direction: []float64{1, 1}}, 1)
	sweep.Seed(tree.Solution{X: []float64{0, 0}})
	if _, err := sweep.Prove(t.Context(), tree.Window{From: 0, Least: 3, Most: 3, Arcs: 100}); err != nil {
		t.Fatal(err)
	}
	for theta := 0.0; theta <= 3; theta += 0.25 {
		expect(t, "the envelope", sweep.At(theta), min(theta, max(1, theta-1)))
	}
}

func TestAReusedTreeOfIntegersEqualsEnumeration(t *testing.T) {
	const items = 9
	r := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		row, criteria := models.Row{Lower: math.Inf(-1), Upper: 2}, [][]float64{nil, nil}
		for j := range items {
			row.Terms = append(row.Terms, models.Term{Var: j, Coef: 0.1 + r.Float64()})
			criteria[0], criteria[1] = append(criteria[0], r.Float64()), append(criteria[1], r.Float64())
		}
		p := cube(items, true, row)
		tr, _ := plant(p, criteria, tree.Integrality(p))
		for range 5 {
			point, want := []float64{4 * r.Float64(), 4 * r.Float64()}, math.Inf(1)
			for subset := range 1 << items {
				x := make([]float64, items)
				for j := range x {
					x[j] = float64(subset>>j&1) / p.Unit[j]
				}
				if z := tr.Criteria(x); row.Value(p.Unscale(x)) <= row.Upper {
					want = min(want, max(point[0]-z[0], point[1]-z[1]))
				}
			}
			expect(t, "the shortfall", shortfall(t, tr, point...), want)
		}
	}
}
