package program

import (
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// Program is a model in units that bring its numbers near one. It is never changed once it is
// in use, so goroutines may share it.
type Program struct {
	// Model is the presolved model, in its own units. Its variables and rows are numbered as the program's are,
	// so handlers read owners, integrality and objectives from it, and never from the user's model.
	Model        *models.Model
	Columns      int
	Rows         [][]simplex.Entry
	Lower, Upper []float64
	// Unit is the size of each variable's unit, in the model's units. It is a power of two, so
	// scaling rounds nothing.
	Unit     []float64
	Integers []int
	// Least and Most are the implied bounds that presolve finds, and until then Lower and Upper. They follow
	// from the rows, so the LP has no use for them.
	Least, Most []float64
	// Integral marks the rows of integers with integral coefficients. Their sides are rounded to integers.
	Integral []bool
	// Refined says that every LP gets iterative refinement, because absolute tolerances would hide too much.
	Refined bool
	// Pessimistic says that the follower's ties count against the leader, so no strategy may settle them in its favour.
	Pessimistic bool

	hints hints
}

// New scales a model.
func New(m *models.Model) *Program {
	return new(Program).rescaled(m, hints{computed: make([]bool, len(m.Rows))})
}

// Rescale returns the program of m, a presolved form of p's model, in units chosen anew. The rows marked in
// movedSides have sides that presolve computed, which say nothing about the size of the solutions.
func (p *Program) Rescale(m *models.Model, movedSides []bool) *Program {
	h := hints{p.hints.sizes, slices.Clone(p.hints.computed)}
	for i, moved := range movedSides {
		h.computed[i] = h.computed[i] || moved
	}
	return p.rescaled(m, h)
}

// rescaled returns the program of m in the units that suit some hints. It is refined if p is.
func (p *Program) rescaled(m *models.Model, h hints) *Program {
	next := inUnits(m, chooseUnits(m, h))
	next.hints, next.Refined = h, p.Refined
	return next
}

// Restate returns a model with the same variables and rows as p's, in p's units.
func (p *Program) Restate(m *models.Model) *Program {
	if m == p.Model {
		return p
	}
	restated := inUnits(m, p.Unit)
	restated.Refined = p.Refined
	return restated
}

func inUnits(m *models.Model, units []float64) *Program {
	n := len(m.Variables)
	p := &Program{Model: m, Columns: n, Unit: units, Rows: make([][]simplex.Entry, len(m.Rows)), Integral: make([]bool, len(m.Rows))}
	addBounds := func(lower, upper float64) {
		unit := p.Unit[len(p.Lower)]
		p.Lower, p.Upper = append(p.Lower, lower/unit), append(p.Upper, upper/unit)
	}
	for j, v := range m.Variables {
		if v.Integer {
			p.Integers = append(p.Integers, j)
		}
		addBounds(Bounds(v))
	}
	for i, r := range m.Rows {
		p.Integral[i] = len(r.Products) == 0 && p.IsIntegral(r.Terms)
		addBounds(p.roundedSides(r))
		p.Rows[i] = make([]simplex.Entry, 0, len(r.Terms))
		for _, t := range r.Terms {
			if t.Coef != 0 {
				p.Rows[i] = append(p.Rows[i], simplex.Entry{Index: t.Var, Value: t.Coef * p.Unit[t.Var] / p.Unit[n+i]})
			}
		}
	}
	p.Least, p.Most = p.Lower, p.Upper
	return p
}

// Origin tells iterative refinement how exact the numbers of a row are. A free row of continuous variables gets
// its sides only from the search, which computes them from the solution of an LP.
func (p *Program) Origin(row int) simplex.Origin {
	isInteger := func(e simplex.Entry) bool { return p.Model.Variables[e.Index].Integer }
	j := p.Columns + row
	switch {
	case p.Integral[row]:
		return simplex.Integral
	case math.IsInf(p.Lower[j], -1) && math.IsInf(p.Upper[j], 1) && !slices.ContainsFunc(p.Rows[row], isInteger):
		return simplex.Solved
	}
	return simplex.Typed
}

// NewLP returns an LP solver, with iterative refinement if the program is Refined.
func (p *Program) NewLP(columns int, rows [][]simplex.Entry, lower, upper []float64) *simplex.Solver {
	lp := simplex.New(columns, rows, lower, upper)
	if p.Refined {
		lp.AlwaysRefine()
	}
	return lp
}

// Nearest returns the value of integer variable j that is nearest to x.
func (p *Program) Nearest(j int, x float64) float64 { return math.Round(x*p.Unit[j]) / p.Unit[j] }

// Unscale returns a point in the model's units. It rounds integers, and snaps values within rounding error of a
// bound or of zero.
func (p *Program) Unscale(x []float64) []float64 {
	noise := simplexNoise
	if p.Refined {
		noise = 0
	}
	point := make([]float64, len(x))
	for j, v := range x {
		switch {
		case v <= p.Lower[j]+noise:
			v = p.Lower[j]
		case v >= p.Upper[j]-noise:
			v = p.Upper[j]
		case math.Abs(v) <= noise:
			v = 0
		}
		point[j] = v * p.Unit[j]
	}
	for _, j := range p.Integers {
		point[j] = math.Round(point[j])
	}
	for j, v := range point {
		if v == 0 {
			point[j] = 0 // not −0
		}
	}
	return point
}
