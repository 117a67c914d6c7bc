package simplex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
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

// compressed holds sparse vectors one after another.
type compressed struct {
	start []int32
	index []int32
	value []float64
}

func (c *compressed) at(i int) ([]int32, []float64) {
	from, to := c.start[i], c.start[i+1]
	return c.index[from:to], c.value[from:to]
}

// addTo adds factor times vector i to dst.
func (c *compressed) addTo(dst []float64, i int, factor float64) {
	index, value := c.at(i)
	value = value[:len(index)]
	for k, j := range index {
		dst[j] += factor * value[k]
	}
}

// stretch is the entries of a row from one column on.
type stretch struct {
	first  int
	values []float64
}

// matrix is [−A I], so that the constraints read matrix·v = 0. Only −A is stored, by rows
// and by columns.
type matrix struct {
	m, n       int
	rows, cols compressed
	// singular and dropped are the tolerances of those names, for the matrix's factorizations.
	singular, dropped float64
	// full holds once more, with its zeros, each row that is dense between its first and last entries.
	// Vector instructions add that up several times as fast.
	full       []stretch
	fullValues []float64
}

// fill makes a the matrix of the given rows over n columns.
func (a *matrix) fill(n int, rows [][]Entry) {
	a.m, a.n = len(rows), n
	size := 0
	// next[j+1] is where column j's next entry goes, which in the end is where column j+1 starts.
	next := zeroed(a.cols.start, n+2)
	for _, row := range rows {
		size += len(row)
		for _, e := range row {
			next[e.Index+2]++
		}
	}
	for j := range n {
		next[j+2] += next[j+1]
	}
	a.rows = compressed{zeroed(a.rows.start, a.m+1), zeroed(a.rows.index, size), zeroed(a.rows.value, size)}
	a.cols = compressed{next[:n+1], zeroed(a.cols.index, size), zeroed(a.cols.value, size)}
	at := int32(0)
	for i, row := range rows {
		for _, e := range row {
			a.rows.index[at], a.rows.value[at] = int32(e.Index), -e.Value
			k := next[e.Index+1]
			a.cols.index[k], a.cols.value[k] = int32(i), -e.Value
			at, next[e.Index+1] = at+1, k+1
		}
		a.rows.start[i+1] = at
	}
	a.spellOut()
}

func (a *matrix) spellOut() {
	const fewestEntries, widthPerEntry = 12, 3
	extent := func(i int) (first, width int) {
		if index, _ := a.rows.at(i); len(index) >= fewestEntries {
			first = int(slices.Min(index))
			if width = int(slices.Max(index)) + 1 - first; width <= widthPerEntry*len(index) {
				return first, width
			}
		}
		return 0, 0
	}
	total := 0
	for i := range a.m {
		_, width := extent(i)
		total += width
	}
	a.full, a.fullValues = slices.Grow(a.full[:0], a.m)[:a.m], zeroed(a.fullValues, total)
	clear(a.full)
	for i, rest := 0, a.fullValues; len(rest) > 0; i++ {
		if first, width := extent(i); width > 0 {
			a.full[i], rest = stretch{first, rest[:width]}, rest[width:]
			index, value := a.rows.at(i)
			for k, j := range index {
				a.full[i].values[int(j)-first] += value[k]
			}
		}
	}
}

// addColumn adds factor times the column of variable j to dst.
func (a *matrix) addColumn(dst []float64, j int, factor float64) {
	if j >= a.n {
		dst[j-a.n] += factor
		return
	}
	a.cols.addTo(dst, j, factor)
}

// combineRows completes v = yᵀ·matrix, given y in the logical part of v.
func (a *matrix) combineRows(v []float64) {
	clear(v[:a.n])
	for i, y := range v[a.n:] {
		if y == 0 {
			continue
		}
		if full := &a.full[i]; full.values != nil {
			floats.AddScaled(v[full.first:full.first+len(full.values)], y, full.values)
		} else {
			a.rows.addTo(v, i, y)
		}
	}
}

// set changes a stored entry of A.
func (a *matrix) set(i, j int, value float64) {
	replace := func(c *compressed, vector, at int) {
		index, values := c.at(vector)
		for k := range index {
			if int(index[k]) == at {
				values[k] = -value
			}
		}
	}
	replace(&a.rows, i, j)
	replace(&a.cols, j, i)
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
