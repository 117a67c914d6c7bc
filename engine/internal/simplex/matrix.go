package simplex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/simplex/lu"
)

// Entry is a nonzero of a row or a column.
type Entry struct {
	Index int
	Value float64
}

// Dot returns the sum of the entries' values times those of a dense vector.
func Dot(entries []Entry, v []float64) float64 {
	sum := 0.0
	for _, e := range entries {
		sum += e.Value * v[e.Index]
	}
	return sum
}

// Sparse returns the nonzeros of a dense vector.
func Sparse(dense []float64) []Entry {
	var entries []Entry
	for j, v := range dense {
		if v != 0 {
			entries = append(entries, Entry{j, v})
		}
	}
	return entries
}

// stretch is the entries of a row from one column on.
type stretch struct {
	first  int
	values []float64
}

// matrix is M = [−A I], so that the equations read Mv = 0.
type matrix struct {
	lu.Matrix
	// full holds once more, with its zeros, each row that is dense between its first and last entries.
	// Vector instructions add that up several times as fast.
	full       []stretch
	fullValues []float64
	// longColumns may link the rows: see linkingColumns.
	longColumns []int
}

// fill makes a the matrix of the given rows over n columns.
func (a *matrix) fill(n int, rows [][]Entry) {
	a.M, a.N = 0, n
	a.Rows = lu.Compressed{Start: zeroed(a.Rows.Start, 1), Index: a.Rows.Index[:0], Value: a.Rows.Value[:0]}
	a.appendRows(rows)
}

// appendRows adds rows at the end, and derives the other forms of the matrix anew.
func (a *matrix) appendRows(rows [][]Entry) {
	at, size := len(a.Rows.Index), len(a.Rows.Index)
	for _, row := range rows {
		size += len(row)
		a.Rows.Start = append(a.Rows.Start, int32(size))
	}
	index, value := extended(a.Rows.Index, size), extended(a.Rows.Value, size)
	for _, row := range rows {
		for _, e := range row {
			index[at], value[at] = int32(e.Index), -e.Value
			at++
		}
	}
	a.M, a.Rows.Index, a.Rows.Value = a.M+len(rows), index, value
	a.transpose()
	a.spellOut()
	a.findLongColumns()
}

func (a *matrix) findLongColumns() {
	a.longColumns = a.longColumns[:0]
	for j := 0; j < a.N && a.M >= linkedRows; j++ {
		if index, _ := a.Cols.At(j); len(index)*rowsPerLink >= a.M {
			a.longColumns = append(a.longColumns, j)
		}
	}
}

func (a *matrix) transpose() {
	// next[j+1] is where column j's next entry goes, which in the end is where column j+1 starts.
	next, size := zeroed(a.Cols.Start, a.N+2), len(a.Rows.Index)
	for _, j := range a.Rows.Index {
		next[j+2]++
	}
	for j := range a.N {
		next[j+2] += next[j+1]
	}
	cols := lu.Compressed{Start: next[:a.N+1], Index: zeroed(a.Cols.Index, size), Value: zeroed(a.Cols.Value, size)}
	for i := range a.M {
		index, value := a.Rows.At(i)
		for at, j := range index {
			k := next[j+1]
			cols.Index[k], cols.Value[k], next[j+1] = int32(i), value[at], k+1
		}
	}
	a.Cols = cols
}

func (a *matrix) spellOut() {
	const fewestEntries, widthPerEntry = 12, 3
	extent := func(i int) (first, width int) {
		if index, _ := a.Rows.At(i); len(index) >= fewestEntries {
			first = int(slices.Min(index))
			if width = int(slices.Max(index)) + 1 - first; width <= widthPerEntry*len(index) {
				return first, width
			}
		}
		return 0, 0
	}
	total := 0
	for i := range a.M {
		_, width := extent(i)
		total += width
	}
	a.full, a.fullValues = slices.Grow(a.full[:0], a.M)[:a.M], zeroed(a.fullValues, total)
	clear(a.full)
	for i, rest := 0, a.fullValues; len(rest) > 0; i++ {
		if first, width := extent(i); width > 0 {
			a.full[i], rest = stretch{first, rest[:width]}, rest[width:]
			index, value := a.Rows.At(i)
			for k, j := range index {
				a.full[i].values[int(j)-first] += value[k]
			}
		}
	}
}

// combineRows completes v = yᵀ·matrix, given y in the logical part of v.
func (a *matrix) combineRows(v []float64) {
	clear(v[:a.N])
	for i, y := range v[a.N:] {
		if y == 0 {
			continue
		}
		if full := &a.full[i]; full.values != nil {
			floats.AddScaled(v[full.first:full.first+len(full.values)], y, full.values)
		} else {
			a.Rows.AddTo(v, i, y)
		}
	}
}

// price sets out to yᵀM, row by row. It tracks the nonzeros of the result if they are sure to be few.
func (a *matrix) price(y, out *lu.Vector) {
	if y.IsDense() || a.productsIn(y)*columnsPerProduct > a.N+a.M {
		v := out.Fill()
		copy(v[a.N:], y.Value)
		a.combineRows(v)
		return
	}
	out.Clear()
	for _, i := range y.Nonzeros() {
		out.Add(a.N+int(i), y.Value[i])
		out.AddScaled(&a.Rows, int(i), y.Value[i])
	}
}

// productsIn counts the products in yᵀM.
func (a *matrix) productsIn(y *lu.Vector) (count int) {
	for _, i := range y.Nonzeros() {
		count += 1 + int(a.Rows.Start[i+1]-a.Rows.Start[i])
	}
	return count
}

// set changes a stored entry of A.
func (a *matrix) set(i, j int, value float64) {
	replace := func(c *lu.Compressed, vector, at int) {
		index, values := c.At(vector)
		for k := range index {
			if int(index[k]) == at {
				values[k] = -value
			}
		}
	}
	replace(&a.Rows, i, j)
	replace(&a.Cols, j, i)
	if full := a.full[i]; full.values != nil {
		full.values[j-full.first] = -value
	}
}

// largest returns the greatest size of an entry, or NaN if there is one. It is several times as fast as floats.Norm.
func largest(v []float64) float64 {
	var most uint64 // sizes are in the order of their bits
	for _, x := range v {
		most = max(most, math.Float64bits(x)&^(1<<63))
	}
	return math.Float64frombits(most)
}
