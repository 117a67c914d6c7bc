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
	// reach bounds its size or, for a row, that of its terms.
	reach   float64
	entries []simplex.Entry // of a row
}

// facts are what the separators know of a program. Goroutines may share them.
type facts struct {
	*program.Program
	variables []variable
	// rowsOf lists the rows of each continuous column, with its coefficient. switches are those of them that
	// bound it by one integer.
	rowsOf, switches [][]simplex.Entry
	knapsacks        []knapsack
	conflicts        conflicts
}

func newFacts(p *program.Program) *facts {
	f := &facts{Program: p, rowsOf: make([][]simplex.Entry, p.Columns), switches: make([][]simplex.Entry, p.Columns)}
	for j := range p.Columns {
		v := variable{lower: p.Lower[j], upper: p.Upper[j], reach: max(math.Abs(p.Least[j]), math.Abs(p.Most[j]))}
		if math.IsInf(v.lower, 0) {
			v.lower = p.Least[j]
		}
		if math.IsInf(v.upper, 0) {
			v.upper = p.Most[j]
		}
		if math.IsInf(v.reach, 0) && !p.Refined {
			v.reach = nominalReach
		}
		if p.Model.Variables[j].Integer {
			v.step = 1 / p.Unit[j]
		}
		f.variables = append(f.variables, v)
	}
	for i, entries := range p.Rows {
		r := p.Columns + i
		v := f.newRow(entries, p.Lower[r], p.Upper[r])
		if p.Integral[i] {
			v.step = 1 / p.Unit[r]
		}
		f.variables = append(f.variables, v)
		f.link(r)
		f.addKnapsacks(v)
	}
	f.conflicts = f.findConflicts()
	return f
}

func (f *facts) newRow(entries []simplex.Entry, lower, upper float64) variable {
	v := variable{lower: lower, upper: upper, entries: entries}
	for _, e := range entries {
		v.reach += math.Abs(e.Value) * f.variables[e.Index].reach
	}
	return v
}

func (f *facts) link(r int) {
	entries := f.variables[r].entries
	isSwitch := len(entries) == 2 && slices.ContainsFunc(entries, func(e simplex.Entry) bool { return f.variables[e.Index].step > 0 })
	for _, e := range entries {
		switch row := (simplex.Entry{Index: r, Value: e.Value}); {
		case f.variables[e.Index].step > 0:
		case isSwitch:
			f.switches[e.Index] = append(f.switches[e.Index], row)
		default:
			f.rowsOf[e.Index] = append(f.rowsOf[e.Index], row)
		}
	}
}

// isBinary reports whether column j has just two values.
func (f *facts) isBinary(j int) bool {
	v := &f.variables[j]
	return v.step > 0 && v.upper-v.lower == v.step
}
