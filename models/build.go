package models

import "math"

// NonNegative returns a continuous variable with 0 ≤ x < ∞, as in an LP file that gives it no bounds.
func NonNegative(name string) Variable { return Variable{Name: name, Upper: math.Inf(1)} }

// Free returns a continuous variable with −∞ < x < ∞.
func Free(name string) Variable {
	return Variable{Name: name, Lower: math.Inf(-1), Upper: math.Inf(1)}
}

// Binary returns a variable that is 0 or 1.
func Binary(name string) Variable { return Variable{Name: name, Upper: 1, Integer: true} }

// AtMost returns the row Σ terms ≤ side.
func AtMost(name string, terms []Term, side float64) Row {
	return Row{Name: name, Terms: terms, Lower: math.Inf(-1), Upper: side}
}

// AtLeast returns the row Σ terms ≥ side.
func AtLeast(name string, terms []Term, side float64) Row {
	return Row{Name: name, Terms: terms, Lower: side, Upper: math.Inf(1)}
}

// AddVariable appends a variable of the given owner, and returns the index by which a Term names it.
func (m *Model) AddVariable(owner Player, v Variable) int {
	v.Owner = owner
	m.Variables = append(m.Variables, v)
	return len(m.Variables) - 1
}

// AddRow appends a row of the given owner.
func (m *Model) AddRow(owner Player, r Row) {
	r.Owner = owner
	m.Rows = append(m.Rows, r)
}
