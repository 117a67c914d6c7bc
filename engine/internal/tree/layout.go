package tree

import (
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
)

// shape is what the rows and columns of an LP depend on. Two LPs of one shape differ only in bounds.
type shape struct {
	local LocalLP
	cuts  []*Row
}

func (s shape) equal(other shape) bool {
	return s.local == other.local && slices.Equal(s.cuts, other.cuts)
}

// The kinds of names, beside the numbers of the program's variables and of the query's.
const (
	localColumn Name = (1 + iota) << 30
	localRow
	cutRow
)

// layout is the LP of one shape. Its columns are the program's that are not folded, the local LP's, α,
// a constant 1 if anything is folded, and a constant 0 in a core. Its rows are the program's that are not dropped, the
// limits, the criteria, the local LP's, and the cuts.
type layout struct {
	shape
	modification Modification
	index        []int32   // in the LP, of each variable of the program and the local LP; −1 if it is gone
	variable     []int32   // the inverse of index; −1 for the LP's other variables
	names        []Name    // of the LP's variables; never changed, since starts share it
	folded       []*Affine // the value of each of the program's columns that is folded
	lower, upper []float64 // before any decision

	columns, alpha, one, zero int
	firstCriterion, firstCut  int

	rows    [][]simplex.Entry
	origins []simplex.Origin // by row, up to the local LP's
	entries []simplex.Entry  // holds rows
	sums    []float64        // what folded columns add to a row, by the LP's columns
}

// lay works out the LP of a shape.
func (r *Relaxation) lay(s shape) {
	p, re := r.setup.Program, &r.modification
	r.shape, *re = s, Modification{len(p.Lower), re.Folds[:0], re.Columns[:0], re.Rows[:0]}
	if s.local != nil {
		s.local.Modify(re)
	}
	r.markFolds()
	r.names = make([]Name, 0, len(r.names)+len(s.cuts))
	r.variable, r.lower, r.upper, r.rows, r.entries = r.variable[:0], r.lower[:0], r.upper[:0], r.rows[:0], r.entries[:0]
	r.layColumns()
	r.layRows()
	if isCore(s.local) {
		for j, at := range r.index[:p.Columns] {
			if at < 0 {
				r.index[j] = int32(r.zero)
			}
		}
	}
}

func (r *Relaxation) markFolds() {
	re := &r.modification
	size := re.First + len(re.Columns) + len(re.Rows)
	r.index = slices.Grow(r.index[:0], size)[:size]
	clear(r.index)
	clear(r.folded)
	if c, ok := r.local.(*core); ok {
		for j := range r.index {
			if c.omits(j) {
				r.index[j] = -1
			}
		}
	}
	for _, fold := range re.Folds {
		for k, j := range fold.Columns {
			r.index[j], r.folded[j] = -1, &fold.Values[k]
		}
		for _, j := range fold.Rows {
			r.index[j] = -1
		}
	}
}

func (r *Relaxation) layColumns() {
	p, re := r.setup.Program, &r.modification
	for j := range p.Columns {
		if r.index[j] >= 0 {
			r.addVariable(j, Name(j), p.Lower[j], p.Upper[j])
		}
	}
	for k, c := range re.Columns {
		r.addVariable(re.First+k, localColumn|c.Name, c.Lower, c.Upper)
	}
	r.alpha, r.one, r.zero = r.addVariable(-1, Name(re.First), 0, 0), -1, -1
	if isCore(r.local) {
		r.zero = r.addVariable(-1, Name(re.First+1), 0, 0)
	}
	if len(re.Folds) > 0 {
		r.one = r.addVariable(-1, Name(re.First+1), 1, 1)
	}
	r.columns = len(r.lower)
	r.sums = slices.Grow(r.sums[:0], r.columns)[:r.columns]
	clear(r.sums)
}

func (r *Relaxation) layRows() {
	p, re := r.setup.Program, &r.modification
	r.origins = r.origins[:0]
	note := func(integral bool) {
		origin := simplex.Derived
		if integral {
			origin = simplex.Integral
		}
		r.origins = append(r.origins, origin)
	}
	for i, row := range p.Rows {
		if j := p.Columns + i; r.index[j] >= 0 {
			r.addRow(j, Name(j), row, p.Lower[j], p.Upper[j])
			r.origins = append(r.origins, p.Origin(i))
		}
	}
	for i, limit := range r.setup.Limits {
		r.addRow(-1, Name(re.First+2+i), limit.Linear, limit.Level, math.Inf(1))
		note(limit.Integral)
	}
	r.firstCriterion = len(r.lower)
	for i, c := range r.setup.Criteria {
		r.addRow(-1, Name(re.First+2+len(r.setup.Limits)+i), c.Linear, math.Inf(-1), math.Inf(1), simplex.Entry{Index: r.alpha, Value: r.direction[i]})
		note(c.Integral)
	}
	for k, row := range re.Rows {
		r.addRow(re.First+len(re.Columns)+k, localRow|row.Name, row.Entries, row.Lower, row.Upper)
	}
	r.firstCut = len(r.lower)
	for _, cut := range r.cuts {
		r.addRow(-1, cutRow|cut.Name, cut.Entries, cut.Lower, cut.Upper)
	}
}

// addVariable appends a variable to the LP, which stands for j unless that is negative.
func (l *layout) addVariable(j int, name Name, lower, upper float64) (index int) {
	index = len(l.lower)
	if j >= 0 {
		l.index[j] = int32(index)
	}
	l.variable, l.names = append(l.variable, int32(j)), append(l.names, name)
	l.lower, l.upper = append(l.lower, lower), append(l.upper, upper)
	return index
}

// addRow appends a row, with its folded columns substituted. The extra entries are over the LP's columns.
func (l *layout) addRow(j int, name Name, entries []simplex.Entry, lower, upper float64, extra ...simplex.Entry) {
	l.addVariable(j, name, lower, upper)
	first, folds := len(l.entries), false
	if extra == nil && l.local == nil { // then the columns are the program's own
		l.rows = append(l.rows, entries)
		return
	}
	for _, e := range entries {
		if at := l.index[e.Index]; at >= 0 {
			l.entries = append(l.entries, simplex.Entry{Index: int(at), Value: e.Value})
			continue
		}
		value := l.folded[e.Index]
		if value == nil { // a core leaves it out
			continue
		}
		l.sums[l.one] += e.Value * value.Constant
		for _, t := range value.Terms {
			l.sums[l.index[t.Index]] += e.Value * t.Value
		}
		folds = true
	}
	if folds {
		l.mergeSums(first)
	}
	l.entries = append(l.entries, extra...)
	l.rows = append(l.rows, l.entries[first:])
}

// mergeSums adds l.sums to the entries from first on, and clears it.
func (l *layout) mergeSums(first int) {
	for _, e := range l.entries[first:] {
		l.sums[e.Index] += e.Value
	}
	l.entries = l.entries[:first]
	for at, v := range l.sums {
		if v != 0 {
			l.entries, l.sums[at] = append(l.entries, simplex.Entry{Index: at, Value: v}), 0
		}
	}
}

// scatter copies values over the LP's variables to their indices among the program's and the local LP's.
func (l *layout) scatter(dst, values []float64) []float64 {
	dst = slices.Grow(dst[:0], len(l.index))[:len(l.index)]
	if l.zero >= 0 {
		clear(dst)
	}
	for at, j := range l.variable {
		if j >= 0 {
			dst[j] = values[at]
		}
	}
	return dst
}

// unfold turns a point or a ray over the LP's columns into one over the program's.
func (l *layout) unfold(values []float64) []float64 {
	return l.fill(l.scatter(nil, values), l.one >= 0 && values[l.one] == 0)
}

// fill returns the program's columns, with the folded ones worked out, of a point or a ray that has been scattered.
func (l *layout) fill(scattered []float64, isRay bool) []float64 {
	x := slices.Clone(scattered[:len(l.folded)])
	for _, fold := range l.modification.Folds {
		for k, j := range fold.Columns {
			x[j] = simplex.Dot(fold.Values[k].Terms, scattered)
			if !isRay {
				x[j] += fold.Values[k].Constant
			}
		}
		if fold.Complete != nil && !isRay {
			fold.Complete(x)
		}
	}
	return x
}

// carry translates a basis of an LP with the given names. New rows are basic, and new columns are not.
func (r *Relaxation) carry(from simplex.Basis, names []Name) simplex.Basis {
	const unknown = simplex.Role(255)
	clear(r.roleByName)
	for j := range r.roles {
		r.roles[j] = unknown
	}
	for at, name := range names {
		if name < localColumn {
			r.roles[name] = from.Role(at)
		} else if role := from.Role(at); role != simplex.AtLower || name >= localRow {
			r.roleByName[name] = role
		}
	}
	to := simplex.NewBasis(len(r.names))
	for at, name := range r.names {
		role := unknown
		if name < localColumn {
			role = r.roles[name]
		} else if old, known := r.roleByName[name]; known {
			role = old
		}
		if role != unknown {
			to.Set(at, role)
		} else if at >= r.columns {
			to.Set(at, simplex.Basic)
		}
	}
	return to
}
