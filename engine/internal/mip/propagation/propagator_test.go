package propagation_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/mip/propagation"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

const size, values = 5, 3

// randomProgram has rows in tenths, which binary rounds. It returns the points of a grid that meet them in integer
// arithmetic, with the rows' activities appended. The last variable is continuous, and may be unbounded.
func randomProgram(r *rand.Rand) (p *program.Program, points [][]float64) {
	m := &models.Model{Variables: slices.Repeat([]models.Variable{{Lower: -1, Upper: 1, Integer: true}}, size)}
	m.Variables[size-1] = models.Variable{Lower: -1, Upper: []float64{1, math.Inf(1)}[r.IntN(2)]}
	for range 3 {
		side := float64(r.IntN(9) - 4)
		row := models.Row{Lower: (side - []float64{0, 3, math.Inf(1)}[r.IntN(3)]) / 10, Upper: side / 10}
		for j := range size {
			row.Terms = append(row.Terms, models.Term{Var: j, Coef: float64(r.IntN(9)-4) / 10})
		}
		m.Rows = append(m.Rows, row)
	}
	p = program.New(m)
	for code := range int(math.Pow(values, size)) {
		x, scaled := make([]float64, size), make([]float64, len(p.Lower))
		for j := range x {
			x[j], code = float64(code%values-1), code/values
			scaled[j] = x[j] / p.Unit[j]
		}
		if !slices.ContainsFunc(m.Rows, func(row models.Row) bool {
			tenths := math.Round(10 * row.Value(x))
			return tenths < math.Round(10*row.Lower) || tenths > math.Round(10*row.Upper)
		}) {
			for i, row := range p.Rows {
				scaled[size+i] = simplex.Dot(row, scaled)
			}
			points = append(points, scaled)
		}
	}
	return p, points
}

func TestProbesKeepEverySolution(t *testing.T) {
	refuted, implications := 0, 0
	for seed := range uint64(400) {
		p, points := randomProgram(rand.New(rand.NewPCG(seed, 1)))
		g := propagation.New(p)
		before := slices.Concat(g.Lower, g.Upper)
		for k := range (size - 1) * values {
			j := k / values
			value := float64(k%values-1) / p.Unit[j]
			implied, possible := g.Probe(j, value)
			if !possible {
				refuted++
			}
			implications += len(implied)
			for _, x := range points {
				excludes := func(i propagation.Implication) bool { return i.Sign*x[i.Variable] > i.Bound }
				if x[j] == value && (!possible || slices.ContainsFunc(implied, excludes)) {
					t.Fatalf("seed %d: probing %d loses %v", seed, j, x)
				}
			}
		}
		if !slices.Equal(before, slices.Concat(g.Lower, g.Upper)) {
			t.Fatalf("seed %d: probing has changed the bounds", seed)
		}
	}
	if refuted < 500 || implications < 500 {
		t.Errorf("only %d values were refuted, and %d bounds implied", refuted, implications)
	}
}

func TestABudgetOfOneFixesTheOthers(t *testing.T) {
	m := &models.Model{Variables: slices.Repeat([]models.Variable{{Upper: 1, Integer: true}}, 50), Rows: []models.Row{{Lower: math.Inf(-1), Upper: 1}}}
	for j := range m.Variables {
		m.Rows[0].Terms = append(m.Rows[0].Terms, models.Term{Var: j, Coef: 1})
	}
	p := program.New(m)
	g := propagation.New(p)
	g.Tighten(0, p.Upper[0], p.Upper[0])
	if !g.Propagate() || slices.Max(g.Upper[1:p.Columns]) != 0 {
		t.Errorf("the upper bounds are %v", g.Upper)
	}
}
