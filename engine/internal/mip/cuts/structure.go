package cuts

import (
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// variable is a column of the program, or the activity of a row or a cut.
type variable struct {
	lower, upper float64
	step         float64 // between its values; zero if it is continuous
	// magnitude bounds |x| for a column, and Σ |aⱼ xⱼ| for a row. Rounding error is in proportion to it.
	magnitude float64
	entries   []simplex.Entry // of a row
}

// structure is what the separators read off a program once. It is immutable, so goroutines share it.
type structure struct {
	*program.Program
	variables []variable
	// variableBounds lists the variable bounds of each continuous column, and rowsOf its other rows, each with
	// the column's coefficient.
	rowsOf, variableBounds [][]simplex.Entry
	switches               []int // of each column, or −1: see findSwitches
	hasSwitches            bool
	knapsacks              []knapsack
	conflicts              conflicts
}

func newStructure(p *program.Program) *structure {
	st := &structure{Program: p, rowsOf: make([][]simplex.Entry, p.Columns), variableBounds: make([][]simplex.Entry, p.Columns)}
	for j := range p.Columns {
		v := variable{lower: p.Lower[j], upper: p.Upper[j], magnitude: max(math.Abs(p.Least[j]), math.Abs(p.Most[j]))}
		if math.IsInf(v.lower, 0) {
			v.lower = p.Least[j]
		}
		if math.IsInf(v.upper, 0) {
			v.upper = p.Most[j]
		}
		if math.IsInf(v.magnitude, 0) && !p.Refined {
			v.magnitude = nominalMagnitude
		}
		if p.Model.Variables[j].Integer {
			v.step = 1 / p.Unit[j]
		}
		st.variables = append(st.variables, v)
	}
	for i, entries := range p.Rows {
		r := p.Columns + i
		v := st.newRow(entries, p.Lower[r], p.Upper[r])
		if p.Integral[i] {
			v.step = 1 / p.Unit[r]
		}
		st.variables = append(st.variables, v)
		st.indexRow(r)
		st.addKnapsacks(v)
	}
	st.findSwitches()
	st.conflicts = st.findConflicts()
	return st
}

func (st *structure) newRow(entries []simplex.Entry, lower, upper float64) variable {
	v := variable{lower: lower, upper: upper, entries: entries}
	for _, e := range entries {
		v.magnitude += math.Abs(e.Value) * st.variables[e.Index].magnitude
	}
	return v
}

// indexRow enters row r in rowsOf or variableBounds, for each of its continuous columns.
func (st *structure) indexRow(r int) {
	entries := st.variables[r].entries
	isVariableBound := len(entries) == 2 && slices.ContainsFunc(entries, func(e simplex.Entry) bool { return st.variables[e.Index].step > 0 })
	for _, e := range entries {
		row := simplex.Entry{Index: r, Value: e.Value}
		switch {
		case st.variables[e.Index].step > 0:
		case isVariableBound:
			st.variableBounds[e.Index] = append(st.variableBounds[e.Index], row)
		default:
			st.rowsOf[e.Index] = append(st.rowsOf[e.Index], row)
		}
	}
}

// isBinary reports whether column j has just two values.
func (st *structure) isBinary(j int) bool {
	v := &st.variables[j]
	return v.step > 0 && v.upper-v.lower == v.step
}
