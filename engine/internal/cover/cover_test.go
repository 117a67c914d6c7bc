package cover

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/cover/search"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// sphere returns a cover of nine objectives, each a variable, and points on a sphere: none dominates another.
func sphere(t *testing.T, memory int64) (*Cover, search.Result) {
	t.Helper()
	const axes, count = 9, 5000
	m := &models.Model{}
	for j := range axes {
		name := string(rune('a' + j))
		m.Variables = append(m.Variables, models.Variable{Name: name, Upper: 1})
		m.Objectives = append(m.Objectives, models.Objective{Name: "most_" + name, Sense: models.Maximize, Terms: []models.Term{{Var: j, Coef: 1}}})
	}
	p, err := problem.New(t.Context(), problem.Formulate(m), problem.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	var result search.Result
	r := rand.New(rand.NewPCG(1, 1))
	for range count {
		x := make([]float64, axes)
		for j := range x {
			x[j] = r.Float64()
		}
		floats.Scale(1/floats.Norm(x, 2), x)
		result.Found, result.Empty = append(result.Found, tree.Solution{X: x}), append(result.Empty, x)
	}
	known, bounds := [][]float64{result.Found[0].X, result.Found[1].X}, slices.Repeat([]float64{math.Inf(1)}, axes)
	return New(t.Context(), p, known, bounds, Settings{Threads: 1, Memory: memory}), result
}

func TestAStoppedCoverMergesOnlyALittle(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c, result := sphere(t, 0)
	err := c.merge(ctx, [][]*zone{{c.zones[0]}}, []search.Result{result})
	if !errors.Is(err, context.Canceled) || len(c.points) < 10 || len(c.points) > 200 || c.overtime > 1_500_000 {
		t.Errorf("it took in %d points, with %d comparisons (%v)", len(c.points), c.overtime, err)
	}
}

func TestACoverKeepsToItsMemory(t *testing.T) {
	t.Parallel()
	const memory, leastZoneBytes = 1 << 20, 9 * 32
	c, result := sphere(t, memory)
	result.Empty = nil
	err := c.merge(t.Context(), [][]*zone{nil}, []search.Result{result})
	if !errors.Is(err, ErrMemory) || len(c.zones)*leastZoneBytes > memory {
		t.Errorf("it has %d zones (%v)", len(c.zones), err)
	}
}

// The penalty sets the unit of the first criterion, in which the two solutions differ by less than its error.
func TestARoughCoverAdmitsWhatItCannotResolve(t *testing.T) {
	m := &models.Model{
		Variables: []models.Variable{{Name: "x", Upper: 1}, {Name: "shortage", Upper: 1}},
		Objectives: []models.Objective{
			{Name: "income", Sense: models.Maximize, Terms: []models.Term{{Var: 0, Coef: 1}, {Var: 1, Coef: -1e12}}},
			{Name: "noise", Terms: []models.Term{{Var: 0, Coef: 1}}},
		},
	}
	p, err := problem.New(t.Context(), problem.Formulate(m), problem.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	c := New(t.Context(), p, [][]float64{make([]float64, p.Program.Columns)}, []float64{1, 0}, Settings{Threads: 1})
	best := 0.0
	err = c.Points(t.Context(), 0.1, func(s problem.Solution) error {
		best = max(best, s.Objectives[0])
		return nil
	})
	if within := c.Within(); err != nil || best+within[0] < 1 {
		t.Errorf("an income of %v is said to be within %v of 1 (%v)", best, within, err)
	}
}
