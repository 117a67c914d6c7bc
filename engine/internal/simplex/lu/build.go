package lu

import (
	"math"
	"slices"
)

// builder is the scratch memory of Build. A row or a column is open until it has been pivoted on.
type builder struct {
	head     []int32
	rowCount []int32 // entries in open columns
	colCount []int32 // entries in open rows; −1 for a column that is not open
	open     []int32 // columns
	queue    []int32
	column   []entry // by row
	nucleus  nucleus
}

// Build factors the basis of the wanted columns, and writes the column at each position to head. A column's position
// is the row that it pivots on. Columns that depend on the others are left out, and unit columns fill the gaps.
//
// Singleton columns and rows, which are most of a simplex basis, go first and cause no fill.
func (f *Factor) Build(wanted []bool, head []int32) {
	m, n := f.a.M, f.a.N
	f.head, f.spikeOf, f.etaOf = head, -1, -1
	f.reserve(m)
	f.rhs.Resize(m, false)
	f.lower.cols.reset()
	f.upper.cols.reset()
	f.rowOf, f.reciprocal, f.slotOfRow = f.rowOf[:0], f.reciprocal[:0], zeroed(f.slotOfRow, m)
	for i, unit := range wanted[n:] {
		f.slotOfRow[i] = -1
		if unit {
			f.pivotOnUnit(int32(i))
		}
	}
	f.count(wanted[:n])
	f.pivotOnSingletonColumns()
	f.pivotOnSingletonRows()
	eliminations := f.eliminateNucleus()
	for i, slot := range f.slotOfRow {
		if slot < 0 {
			f.pivotOnUnit(int32(i))
		}
	}

	for k := range f.lower.cols.store {
		e := &f.lower.cols.store[k]
		e.at = f.slotOfRow[e.at]
	}
	f.lower.transpose()
	f.upper.transpose()
	f.slotOfPosition, f.positionOf = append(f.slotOfPosition[:0], f.slotOfRow...), append(f.positionOf[:0], f.rowOf...)
	entries := len(f.lower.cols.store) + len(f.upper.cols.store)
	work := workPerRow*m + workPerMatrixEntry*len(f.a.Cols.Index) + workPerFactorEntry*entries + workPerElimination*eliminations
	f.tally = tally{built: m + entries, buildWork: float64(work)}
}

func (f *Factor) count(wanted []bool) {
	f.rowCount, f.colCount, f.open = zeroed(f.rowCount, f.a.M), zeroed(f.colCount, f.a.N), f.open[:0]
	for j, isWanted := range wanted {
		if !isWanted {
			f.colCount[j] = -1
			continue
		}
		f.open = append(f.open, int32(j))
		index, _ := f.a.Cols.At(j)
		for _, i := range index {
			if f.slotOfRow[i] < 0 {
				f.colCount[j]++
				f.rowCount[i]++
			}
		}
	}
}

func (f *Factor) pivotOnSingletonColumns() {
	queue, colCount := f.queue[:0], f.colCount
	for _, j := range f.open {
		if colCount[j] == 1 {
			queue = append(queue, j)
		}
	}
	for at := 0; at < len(queue); at++ {
		j := queue[at]
		if colCount[j] != 1 {
			continue
		}
		index, value := f.a.Cols.At(int(j))
		k := 0
		for f.slotOfRow[index[k]] >= 0 {
			k++
		}
		if math.Abs(value[k]) <= f.a.Singular {
			continue
		}
		f.pivotOnSingleton(j, index, value, k)
		others, _ := f.a.Rows.At(int(index[k]))
		for _, other := range others {
			if colCount[other] > 0 {
				colCount[other]--
				if colCount[other] == 1 {
					queue = append(queue, other)
				}
			}
		}
	}
	f.queue = queue
}

func (f *Factor) pivotOnSingletonRows() {
	queue, rowCount := f.queue[:0], f.rowCount
	for i, count := range rowCount {
		if count == 1 && f.slotOfRow[i] < 0 {
			queue = append(queue, int32(i))
		}
	}
	for at := 0; at < len(queue); at++ {
		i := queue[at]
		if rowCount[i] != 1 {
			continue
		}
		columns, _ := f.a.Rows.At(int(i))
		j := columns[slices.IndexFunc(columns, func(j int32) bool { return f.colCount[j] >= 0 })]
		index, value := f.a.Cols.At(int(j))
		k := slices.Index(index, i)
		if math.Abs(value[k]) <= f.a.Singular {
			continue
		}
		f.pivotOnSingleton(j, index, value, k)
		for _, other := range index {
			if f.slotOfRow[other] < 0 {
				rowCount[other]--
				if rowCount[other] == 1 {
					queue = append(queue, other)
				}
			}
		}
	}
	f.queue = queue
}

// pivotOnSingleton pivots on entry k of column j, which no elimination has changed.
func (f *Factor) pivotOnSingleton(j int32, index []int32, value []float64, k int) {
	column := f.column[:0]
	for at, i := range index {
		column = append(column, entry{i, value[at]})
	}
	f.column = column
	f.pivot(j, column, column[k])
}

// pivot gives column j the next slot. Its entries in open rows go to L, and the others to U. Until the end of Build,
// L is indexed by row.
func (f *Factor) pivot(j int32, column []entry, pivot entry) {
	lower, upper := &f.lower.cols, &f.upper.cols
	lowerStart, upperStart := len(lower.store), len(upper.store)
	for _, e := range column {
		switch slot := f.slotOfRow[e.at]; {
		case e.at == pivot.at || math.Abs(e.value) <= f.a.Dropped:
		case slot >= 0:
			upper.store = append(upper.store, entry{slot, e.value / pivot.value})
		default:
			lower.store = append(lower.store, entry{e.at, e.value / pivot.value})
		}
	}
	lower.closeList(lowerStart)
	upper.closeList(upperStart)
	f.slotOfRow[pivot.at], f.head[pivot.at], f.colCount[j] = int32(len(f.rowOf)), j, -1
	f.rowOf, f.reciprocal = append(f.rowOf, pivot.at), append(f.reciprocal, 1/pivot.value)
}

func (f *Factor) pivotOnUnit(i int32) {
	f.lower.cols.spans, f.upper.cols.spans = append(f.lower.cols.spans, span{}), append(f.upper.cols.spans, span{})
	f.slotOfRow[i], f.head[i] = int32(len(f.rowOf)), int32(f.a.N)+i
	f.rowOf, f.reciprocal = append(f.rowOf, i), append(f.reciprocal, 1)
}

// eliminateNucleus pivots on the columns that are still open, and returns the number of entries that it touched.
// Dense columns, such as a capacity that bounds every period, are left to the end.
func (f *Factor) eliminateNucleus() (work int) {
	f.open = slices.DeleteFunc(f.open, func(j int32) bool { return f.colCount[j] <= 0 })
	if len(f.open) == 0 {
		return 0
	}
	entries, firstSlot := 0, len(f.rowOf)
	for _, j := range f.open {
		entries += int(f.colCount[j])
	}
	sparse, dense := f.open[:0], f.queue[:0]
	for _, j := range f.open {
		if count := int(f.colCount[j]); count*count > denseColumn*entries {
			dense = append(dense, j)
		} else {
			sparse = append(sparse, j)
		}
	}
	work = f.nucleus.eliminate(f, sparse)
	for _, j := range dense {
		f.pivotOnDense(j, firstSlot)
	}
	return work + len(dense)*(f.a.M+entries)
}

// pivotOnDense applies the columns of L from firstSlot on to column j, and pivots on its largest open entry. The
// earlier columns of L belong to singleton rows, in which j has no entry.
func (f *Factor) pivotOnDense(j int32, firstSlot int) {
	x := f.x[:f.a.M]
	f.a.Cols.AddTo(x, int(j), 1)
	for k := firstSlot; k < len(f.rowOf); k++ {
		if v := x[f.rowOf[k]]; v != 0 {
			subtract(x, v, f.lower.cols.at(int32(k)))
		}
	}
	column, best := f.column[:0], entry{}
	for i, v := range x {
		if v == 0 {
			continue
		}
		column, x[i] = append(column, entry{int32(i), v}), 0
		if f.slotOfRow[i] < 0 && math.Abs(v) > math.Abs(best.value) {
			best = entry{int32(i), v}
		}
	}
	f.column = column
	if math.Abs(best.value) > f.a.Singular {
		f.pivot(j, column, best)
	}
}
