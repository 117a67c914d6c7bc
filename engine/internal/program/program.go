// Package program turns a model into the scaled, presolved numbers that the search works on.
//
// As in package simplex, variable j < Columns is a variable of the model and variable
// Columns+i is the activity of row i.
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
	Model        *models.Model
	Columns      int
	Rows         [][]simplex.Entry
	Lower, Upper []float64
	// Unit is the size of each variable's unit, in the model's units. It is a power of two, so
	// scaling rounds nothing.
	Unit     []float64
	Integers []int
	// Least and Most bound each variable over all solutions. They follow from Lower, Upper and
	// the rows, so the LP has no use for them.
	Least, Most []float64
	// Integral marks the rows of integers with whole coefficients, whose sides are made whole too.
	Integral []bool
	// Refined says that every LP is to be refined, because absolute tolerances would hide too much.
	Refined bool

	hints  hints
	margin float64 // by which propagation loosens what it deduces
}

// New scales a model.
func New(m *models.Model) *Program {
	return new(Program).rescaled(m, hints{computed: make([]bool, len(m.Rows))})
}

// rescaled returns a program that takes the place of p.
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
	p := &Program{Model: m, Columns: n, Unit: units, margin: margin, Rows: make([][]simplex.Entry, len(m.Rows)), Integral: make([]bool, len(m.Rows))}
	addBounds := func(lower, upper float64) {
		unit := p.Unit[len(p.Lower)]
		p.Lower, p.Upper = append(p.Lower, lower/unit), append(p.Upper, upper/unit)
	}
	for j, v := range m.Variables {
		if v.Integer {
			p.Integers = append(p.Integers, j)
			v.Lower, v.Upper = math.Ceil(v.Lower-nearlyWhole), math.Floor(v.Upper+nearlyWhole)
		}
		addBounds(v.Lower, v.Upper)
	}
	for i, r := range m.Rows {
		p.Integral[i] = len(r.Products) == 0 && p.IsIntegral(r.Terms)
		addBounds(p.reachableSides(r))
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

// Origin says how far the numbers of a row can be trusted. One of continuous variables without sides only measures
// something, and a search that bounds it has solved for the bound.
func (p *Program) Origin(row int) simplex.Origin {
	isInteger := func(e simplex.Entry) bool { return p.Model.Variables[e.Index].Integer }
	switch j := p.Columns + row; {
	case p.Integral[row]:
		return simplex.Integral
	case math.IsInf(p.Lower[j], -1) && math.IsInf(p.Upper[j], 1) && !slices.ContainsFunc(p.Rows[row], isInteger):
		return simplex.Solved
	}
	return simplex.Typed
}

// NewLP returns a solver that takes the care that the program needs.
func (p *Program) NewLP(columns int, rows [][]simplex.Entry, lower, upper []float64) *simplex.Solver {
	lp := simplex.New(columns, rows, lower, upper)
	if p.Refined {
		lp.AlwaysRefine()
	}
	return lp
}

// Nearest returns the value of integer variable j that is nearest to x.
func (p *Program) Nearest(j int, x float64) float64 { return math.Round(x*p.Unit[j]) / p.Unit[j] }

// Unscale returns a point in the model's units, free of the dust that rounding leaves on
// integers, bounds and zeros.
func (p *Program) Unscale(x []float64) []float64 {
	dust := dust
	if p.Refined {
		dust = 0
	}
	point := make([]float64, len(x))
	for j, v := range x {
		switch {
		case v <= p.Lower[j]+dust:
			v = p.Lower[j]
		case v >= p.Upper[j]-dust:
			v = p.Upper[j]
		case math.Abs(v) <= dust:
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
