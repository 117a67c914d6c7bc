// Package program turns a model into the scaled, presolved numbers that the search works on.
//
// As in package simplex, variable j < Columns is a variable of the model and variable
// Columns+i is the activity of row i.
package program

import (
	"math"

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

	hints  hints
	margin float64 // by which propagation loosens what it deduces
}

// New scales a model.
func New(m *models.Model) *Program { return scale(m, hints{computed: make([]bool, len(m.Rows))}) }

func scale(m *models.Model, h hints) *Program {
	p := inUnits(m, chooseUnits(m, h))
	p.hints = h
	return p
}

// Restate returns a model with the same variables and rows as p's, in p's units.
func (p *Program) Restate(m *models.Model) *Program {
	if m == p.Model {
		return p
	}
	return inUnits(m, p.Unit)
}

func inUnits(m *models.Model, units []float64) *Program {
	n := len(m.Variables)
	p := &Program{Model: m, Columns: n, Unit: units, margin: margin, Rows: make([][]simplex.Entry, len(m.Rows))}
	addBounds := func(lower, upper float64) {
		unit := p.Unit[len(p.Lower)]
		p.Lower, p.Upper = append(p.Lower, lower/unit), append(p.Upper, upper/unit)
	}
	for j, v := range m.Variables {
		if v.Integer {
			p.Integers = append(p.Integers, j)
			v.Lower, v.Upper = math.Ceil(v.Lower-simplex.Feasibility), math.Floor(v.Upper+simplex.Feasibility)
		}
		addBounds(v.Lower, v.Upper)
	}
	for i, r := range m.Rows {
		addBounds(r.Lower, r.Upper)
		p.checkDivisibility(i, r)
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

// checkDivisibility crosses the sides of a row of integers if no value that it can take lies
// between them. Branching would never find that out about 2x − 2y = 7.
func (p *Program) checkDivisibility(i int, r models.Row) {
	const slop = 1e-6
	step := p.Spacing(r.Terms)
	if step > 0 && math.Ceil(r.Lower/step-slop) > math.Floor(r.Upper/step+slop) {
		p.Lower[p.Columns+i] = p.Upper[p.Columns+i] + 1
	}
}

// Gain returns an objective as dense coefficients, without its constant and signed so that more
// is better.
func (p *Program) Gain(o models.Objective) []float64 {
	gain := make([]float64, p.Columns)
	for _, t := range o.Terms {
		gain[t.Var] = o.Sense.Sign() * t.Coef * p.Unit[t.Var]
	}
	return gain
}

// Round returns the value of integer variable j that is nearest to x.
func (p *Program) Round(j int, x float64) float64 { return math.Round(x*p.Unit[j]) / p.Unit[j] }

// Magnitude is a typical size of the coefficients, or 1 if all are zero. It lies between the
// smallest and the largest, so that neither is lost to the tolerances of the simplex.
func Magnitude(coefficients []float64) float64 {
	const headroom = 1e3
	smallest, largest := math.Inf(1), 0.0
	for _, c := range coefficients {
		if c != 0 {
			smallest, largest = min(smallest, math.Abs(c)), max(largest, math.Abs(c))
		}
	}
	if largest == 0 {
		return 1
	}
	return max(math.Sqrt(smallest)*math.Sqrt(largest), largest/headroom)
}

// Spacing returns the distance between the values that a sum of terms can take, in the model's
// units, or zero if they lie on no grid that it can find.
func (p *Program) Spacing(terms []models.Term) float64 {
	const mostDecimals, largest = 4, 1e12
	for scale := 1.0; scale <= math.Pow10(mostDecimals); scale *= 10 {
		divisor, whole := int64(0), true
		for _, t := range terms {
			c := math.Abs(t.Coef) * scale
			if c != 0 && !p.Model.Variables[t.Var].Integer || c > largest {
				return 0
			}
			whole = whole && math.Abs(c-math.Round(c)) <= 1e-14*c
			for rest := int64(math.Round(c)); rest != 0; {
				divisor, rest = rest, divisor%rest
			}
		}
		if whole {
			return float64(divisor) / scale
		}
	}
	return 0
}

// Unscale returns a point in the model's units, free of the dust that rounding leaves on
// integers, bounds and zeros.
func (p *Program) Unscale(x []float64) []float64 {
	const dust = 1e-12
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
