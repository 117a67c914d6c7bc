// Package treetest builds small trees for the tests of handlers and goals.
package treetest

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Handler is a tree.Handler that learns nothing and never rounds.
type Handler func(n *tree.Node) tree.Verdict

// Enforce calls the function.
func (r Handler) Enforce(_ context.Context, n *tree.Node) (tree.Verdict, error) { return r(n), nil }

// Fork returns the same function.
func (r Handler) Fork() tree.Handler { return r }

// Work is zero.
func (Handler) Work() simplex.Work { return simplex.Work{} }

// Round fails.
func (Handler) Round(context.Context, *tree.Node, tree.Domain) (tree.Domain, bool) {
	return tree.Domain{}, false
}

// Cube is the program of some variables from 0 to 1, which need no scaling.
func Cube(size int, integer bool, rows ...models.Row) *program.Program {
	m := &models.Model{Rows: rows}
	for range size {
		m.Variables = append(m.Variables, models.Variable{Upper: 1, Integer: integer})
	}
	return program.New(m)
}

// New returns a tree that keeps its leaves, and its meter.
func New(p *program.Program, dense [][]float64, handlers ...tree.Handler) (*tree.Tree, *tree.Meter) {
	var criteria []tree.Criterion
	for _, c := range dense {
		criteria = append(criteria, tree.Criterion{Linear: simplex.Sparse(c)})
	}
	meter := new(tree.Meter)
	return tree.NewRelaxation(tree.Setup{Program: p, Handlers: handlers, Criteria: criteria, Resolution: 1e-8, StableBranching: true, Memory: 1 << 20, Meter: meter}).NewTree(), meter
}

// Plane makes the first two variables the criteria.
var Plane = [][]float64{{1, 0}, {0, 1}}

// Shortfall returns the least α for which a solution comes within α of a point in every criterion.
func Shortfall(t *testing.T, tr *tree.Tree, point ...float64) float64 {
	t.Helper()
	result, err := tr.Minimize(t.Context(), tree.Query{Reference: point, Direction: []float64{1, 1}}, 0)
	if err != nil {
		t.Fatal(err)
	}
	return result.Value
}

// Expect reports a value that differs from the wanted one by more than rounding error.
func Expect(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 1e-9 {
		t.Errorf("%s is %g, not %g", what, got, want)
	}
}

// EitherOr says that one of the first two variables is zero.
func EitherOr(n *tree.Node) tree.Verdict {
	for j := range 2 {
		if n.Point[j] <= 1e-12 {
			return tree.Accept(n.Face.AtMost(j, 0))
		}
	}
	return tree.Branch(tree.Child{Domain: n.Domain.AtMost(0, 0)}, tree.Child{Domain: n.Domain.AtMost(1, 0)})
}

// Knapsack returns a random binary knapsack, two criteria, and the criteria of all its solutions, by enumeration.
func Knapsack(r *rand.Rand, items int) (p *program.Program, criteria, points [][]float64) {
	row, criteria := models.Row{Lower: math.Inf(-1), Upper: 2}, [][]float64{nil, nil}
	for j := range items {
		row.Terms = append(row.Terms, models.Term{Var: j, Coef: 0.1 + r.Float64()})
		criteria[0], criteria[1] = append(criteria[0], r.Float64()), append(criteria[1], r.Float64())
	}
	p = Cube(items, true, row)
	for subset := range 1 << items {
		x := make([]float64, items)
		for j := range x {
			x[j] = float64(subset>>j&1) / p.Unit[j]
		}
		if row.Value(p.Unscale(x)) <= row.Upper {
			points = append(points, []float64{floats.Dot(criteria[0], x), floats.Dot(criteria[1], x)})
		}
	}
	return p, criteria, points
}

// LeastShortfall is Shortfall over a list of points.
func LeastShortfall(points [][]float64, reference ...float64) float64 {
	least := math.Inf(1)
	for _, z := range points {
		least = min(least, max(reference[0]-z[0], reference[1]-z[1]))
	}
	return least
}
