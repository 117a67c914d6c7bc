package simplex

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// stability is the least size of a pivot, relative to the largest that its column offers.
const stability = 0.1

// eliminator computes sparse LU factorizations. Singleton columns and rows, which are most
// of a simplex basis, go first and cause no fill. The remaining nucleus is eliminated column
// by column, sparsest first, on the sparsest row that gives a stable pivot.
type eliminator struct {
	a            *matrix
	head         []int32
	lower, upper *etas

	rowDone  []bool
	rowCount []int32 // entries in open columns
	colCount []int32 // entries in open rows; −1 for a column that is done or not wanted
	open     []int32
	queue    []int32
	work     []float64
	inWork   []bool
	pattern  []int32
	etaOf    []int32  // for each row, one more than the eta of the nucleus that pivots on it, or 0
	pending  []uint64 // a bit for each eta that the column at hand has yet to meet
}

// resize fits the scratch space to the matrix.
func (e *eliminator) resize() {
	m := e.a.m
	e.rowDone, e.rowCount, e.colCount = zeroed(e.rowDone, m), zeroed(e.rowCount, m), zeroed(e.colCount, e.a.n)
	e.work, e.inWork = zeroed(e.work, m), zeroed(e.inWork, m)
	e.etaOf, e.pending = zeroed(e.etaOf, m), make([]uint64, m/64+1)
}

func (e *eliminator) factorize(wanted []bool, head []int32, lower, upper *etas) {
	e.head, e.lower, e.upper = head, lower, upper
	lower.reset()
	upper.reset()
	e.count(wanted)
	e.peelColumns()
	e.peelRows()
	e.eliminateNucleus()
}

func (e *eliminator) count(wanted []bool) {
	n := e.a.n
	copy(e.rowDone, wanted[n:])
	clear(e.rowCount)
	for i := range e.head {
		e.head[i] = int32(n + i)
	}
	e.open = e.open[:0]
	for j := range n {
		e.colCount[j] = -1
		if !wanted[j] {
			continue
		}
		e.colCount[j] = 0
		e.open = append(e.open, int32(j))
		index, _ := e.a.cols.at(j)
		for _, i := range index {
			if !e.rowDone[i] {
				e.colCount[j]++
				e.rowCount[i]++
			}
		}
	}
}

// peelColumns pivots on columns that have one entry in the open rows.
func (e *eliminator) peelColumns() {
	e.queue = e.queue[:0]
	for _, j := range e.open {
		if e.colCount[j] == 1 {
			e.queue = append(e.queue, j)
		}
	}
	for at := 0; at < len(e.queue); at++ {
		j := e.queue[at]
		if e.colCount[j] != 1 {
			continue
		}
		index, value := e.a.cols.at(int(j))
		k := slices.IndexFunc(index, func(i int32) bool { return !e.rowDone[i] })
		if math.Abs(value[k]) <= e.a.singular {
			continue
		}
		e.pivot(j, index, value, k)
		others, _ := e.a.rows.at(int(index[k]))
		for _, other := range others {
			if e.colCount[other] > 0 {
				if e.colCount[other]--; e.colCount[other] == 1 {
					e.queue = append(e.queue, other)
				}
			}
		}
	}
}

// peelRows pivots on rows that have one entry in the open columns.
func (e *eliminator) peelRows() {
	e.queue = e.queue[:0]
	for i, count := range e.rowCount {
		if count == 1 && !e.rowDone[i] {
			e.queue = append(e.queue, int32(i))
		}
	}
	for at := 0; at < len(e.queue); at++ {
		i := e.queue[at]
		if e.rowCount[i] != 1 {
			continue
		}
		columns, _ := e.a.rows.at(int(i))
		j := columns[slices.IndexFunc(columns, func(j int32) bool { return e.colCount[j] >= 0 })]
		index, value := e.a.cols.at(int(j))
		k := slices.Index(index, i)
		if math.Abs(value[k]) <= e.a.singular {
			continue
		}
		e.pivot(j, index, value, k)
		for _, other := range index {
			if !e.rowDone[other] {
				if e.rowCount[other]--; e.rowCount[other] == 1 {
					e.queue = append(e.queue, other)
				}
			}
		}
	}
}

// pivot splits column j, given as index and value, into its parts of L and U around entry k.
func (e *eliminator) pivot(j int32, index []int32, value []float64, k int) {
	row, diagonal := index[k], value[k]
	for at, i := range index {
		switch {
		case at == k || math.Abs(value[at]) <= e.a.dropped:
		case e.rowDone[i]:
			e.upper.add(i, value[at])
		default:
			e.lower.add(i, value[at]/diagonal)
		}
	}
	e.lower.close(row, 1)
	e.upper.close(row, diagonal)
	e.rowDone[row], e.colCount[j], e.head[row] = true, -1, j
}

func (e *eliminator) eliminateNucleus() {
	e.open = slices.DeleteFunc(e.open, func(j int32) bool { return e.colCount[j] < 0 })
	slices.SortFunc(e.open, func(a, b int32) int {
		return cmp.Or(cmp.Compare(e.colCount[a], e.colCount[b]), cmp.Compare(a, b))
	})
	// No column of the nucleus has an entry in a peeled row, so the earlier etas do not apply.
	clear(e.etaOf)
	for _, j := range e.open {
		values, before := e.reduce(j), len(e.lower.pivot)
		if k := e.choosePivot(values); k >= 0 {
			e.pivot(j, e.pattern, values, k)
		}
		if len(e.lower.pivot) > before {
			e.etaOf[e.lower.pivot[before]] = int32(before + 1)
		}
	}
}

// reduce applies the nucleus's etas of L to column j. It leaves the rows of the result
// in e.pattern and returns its values.
func (e *eliminator) reduce(j int32) []float64 {
	e.pattern = e.pattern[:0]
	scatter := func(index []int32, value []float64, factor float64) {
		for at, i := range index {
			if !e.inWork[i] {
				e.inWork[i], e.work[i] = true, 0
				e.pattern = append(e.pattern, i)
				if k := e.etaOf[i] - 1; k >= 0 {
					e.pending[k/64] |= 1 << (k % 64)
				}
			}
			e.work[i] += factor * value[at]
		}
	}
	index, value := e.a.cols.at(int(j))
	scatter(index, value, 1)
	for _, i := range index {
		e.rowCount[i]--
	}
	// An eta has entries only in rows that were open then, so it calls for later etas alone.
	for w := range e.pending {
		for e.pending[w] != 0 {
			k := 64*w + bits.TrailingZeros64(e.pending[w])
			e.pending[w] &= e.pending[w] - 1
			if t := e.work[e.lower.pivot[k]]; t != 0 {
				index, value := e.lower.at(k)
				scatter(index, value, -t)
			}
		}
	}
	// Sorted, the values can be packed in place: each moves down, past those already read.
	slices.Sort(e.pattern)
	for at, i := range e.pattern {
		e.work[at], e.inWork[i] = e.work[i], false
	}
	return e.work[:len(e.pattern)]
}

// choosePivot returns an index into e.pattern, or −1 if the column is dependent.
func (e *eliminator) choosePivot(values []float64) int {
	largest := 0.0
	for at, i := range e.pattern {
		if !e.rowDone[i] {
			largest = max(largest, math.Abs(values[at]))
		}
	}
	best := -1
	for at, i := range e.pattern {
		size := math.Abs(values[at])
		if e.rowDone[i] || size < stability*largest || size <= e.a.singular {
			continue
		}
		if best < 0 || cmp.Or(cmp.Compare(e.rowCount[i], e.rowCount[e.pattern[best]]), cmp.Compare(math.Abs(values[best]), size)) < 0 {
			best = at
		}
	}
	return best
}
