package lu

import "math"

// nucleus is the part of a basis that the singletons leave. It is eliminated by Markowitz's rule (1957) with
// threshold pivoting: among the entries that are at least stability times the largest of their column, take one with
// the least (r − 1)(c − 1), for r and c entries in its row and its column. Columns are numbered from zero here, and
// rows as in the matrix.
type nucleus struct {
	active   lists[entry] // by column: its entries in open rows
	finished lists[entry] // by column: its entries in the other rows, which are part of U
	pattern  lists[int32] // by row: its columns. Closed ones stay listed, since a dense row is slow to search.
	rowCount []int32      // of open columns
	closed   []bool       // by column
	largest  []float64    // by column: the size of its largest active entry, or 0 if that is not known

	rows, cols buckets
	multiplier []float64 // by row: the column of L that is being applied
	seen       []int32   // by row: the last value of stamp at which a column had an entry there
	stamp      int32
	singular   float64
	work       int
}

// candidate is a possible pivot.
type candidate struct {
	entry
	column int32
	fill   int64 // (r − 1)(c − 1)
}

// eliminate pivots on the given columns of f's matrix, and returns the number of entries that it touched.
func (u *nucleus) eliminate(f *Factor, columns []int32) (work int) {
	u.load(f, columns)
	for range columns {
		pivot := u.search(int32(len(columns)), int32(f.a.M))
		if pivot.column < 0 {
			break
		}
		k := pivot.column
		u.close(k)
		if math.Abs(pivot.value) <= u.singular {
			u.recount(k, -1)
			continue
		}
		f.column = append(append(f.column[:0], u.finished.at(k)...), u.active.at(k)...)
		f.pivot(columns[k], f.column, pivot.entry)
		u.update(pivot.at, f.lower.cols.at(f.slotOfRow[pivot.at]), f.a.Dropped)
		u.recount(k, pivot.at)
	}
	return u.work
}

func (u *nucleus) load(f *Factor, columns []int32) {
	m := f.a.M
	u.active.reset()
	u.finished.reset()
	u.rowCount, u.multiplier, u.seen = zeroed(u.rowCount, m), zeroed(u.multiplier, m), zeroed(u.seen, m)
	u.closed, u.largest, u.pattern.spans = zeroed(u.closed, len(columns)), zeroed(u.largest, len(columns)), zeroed(u.pattern.spans, m)
	u.stamp, u.singular, u.work = 0, f.a.Singular, 0
	u.rows.reset(m, len(columns))
	u.cols.reset(len(columns), m)
	for k, j := range columns {
		activeStart, finishedStart := len(u.active.store), len(u.finished.store)
		f.a.Cols.AddTo(u.multiplier, int(j), 1) // which adds up repeated entries
		index, _ := f.a.Cols.At(int(j))
		for _, i := range index {
			e := entry{i, u.multiplier[i]}
			u.multiplier[i] = 0
			switch {
			case e.value == 0:
			case f.slotOfRow[i] >= 0:
				u.finished.store = append(u.finished.store, e)
			default:
				u.active.store = append(u.active.store, e)
				u.rowCount[i]++
			}
		}
		u.active.closeList(activeStart)
		u.finished.closeList(finishedStart)
		u.cols.move(int32(k), int32(len(u.active.store)-activeStart))
	}
	for i, count := range u.rowCount {
		if count > 0 {
			u.pattern.spans[i].limit = 2 * count
			u.rows.move(int32(i), count)
		}
	}
	u.pattern.allot()
	for k := range int32(len(columns)) {
		for _, e := range u.active.at(k) {
			u.pattern.add(e.at, k)
		}
	}
	u.work += 20 * len(u.active.store)
}

// search returns the next pivot, from the shortest columns and rows. Its column is −1 if no column has an entry left,
// and its value is at most singular if the column depends on those before it.
func (u *nucleus) search(columns, rows int32) candidate {
	best, searched := candidate{column: -1, fill: math.MaxInt64}, 0
	for count := int32(1); count <= rows; count++ {
		least := int64(count-1) * int64(count-1) // no entry that is yet to be seen has less fill
		for k := u.cols.first(count); k < columns; k = u.cols.next[k] {
			if u.columnSize(k) <= u.singular {
				return candidate{column: k}
			}
			for _, e := range u.active.at(k) {
				u.consider(&best, e, k)
			}
			if searched++; searched >= searchLength || best.fill <= least {
				return best
			}
		}
		for i := u.rows.first(min(count, columns)); i < rows; {
			next := u.rows.next[i]
			if !u.searchRow(&best, i) {
				u.rows.remove(i) // until it changes, or it would be searched in vain at every step
			} else if searched++; searched >= searchLength || best.fill <= least+int64(count-1) {
				return best
			}
			i = next
		}
	}
	return best
}

// searchRow considers the entries of row i, and reports whether any is stable. It drops the closed columns from the
// row's pattern on the way.
func (u *nucleus) searchRow(best *candidate, i int32) (stable bool) {
	pattern, kept := u.pattern.at(i), int32(0)
	for _, k := range pattern {
		if u.closed[k] {
			continue
		}
		pattern[kept] = k
		kept++
		column := u.active.at(k)
		stable = u.consider(best, column[find(column, i)], k) || stable
	}
	u.pattern.spans[i].end = u.pattern.spans[i].start + kept
	return stable
}

// consider makes an entry of column k the best candidate if it is better, and reports whether it is stable.
func (u *nucleus) consider(best *candidate, e entry, k int32) bool {
	size := math.Abs(e.value)
	if size < stability*u.columnSize(k) || size <= u.singular {
		return false
	}
	s := u.active.spans[k]
	fill := int64(u.rowCount[e.at]-1) * int64(s.end-s.start-1)
	if fill < best.fill || fill == best.fill && size*u.largest[best.column] > math.Abs(best.value)*u.largest[k] {
		*best = candidate{e, k, fill}
	}
	return true
}

func (u *nucleus) columnSize(k int32) float64 {
	if u.largest[k] == 0 {
		for _, e := range u.active.at(k) {
			if size := math.Abs(e.value); size > u.largest[k] {
				u.largest[k] = size
			}
		}
	}
	return u.largest[k]
}

// find returns the place of row i in a column that has an entry there.
func find(column []entry, i int32) (at int) {
	for column[at].at != i {
		at++
	}
	return at
}

func (u *nucleus) close(k int32) {
	u.closed[k] = true
	u.cols.remove(k)
}

// recount files the rows of the closed column k under their new counts, but for the pivot row.
func (u *nucleus) recount(k, pivotRow int32) {
	for _, e := range u.active.at(k) {
		u.rowCount[e.at]--
		if e.at == pivotRow {
			u.rows.remove(e.at)
		} else {
			u.rows.move(e.at, u.rowCount[e.at])
		}
	}
}

// update subtracts multiples of the pivot row from the other open rows, column by column.
func (u *nucleus) update(pivotRow int32, multipliers []entry, dropped float64) {
	for _, e := range multipliers {
		u.multiplier[e.at] = e.value
	}
	for _, k := range u.pattern.at(pivotRow) {
		if u.closed[k] {
			continue
		}
		column := u.active.at(k)
		at, last := find(column, pivotRow), len(column)-1
		e := column[at]
		column[at] = column[last]
		u.active.spans[k].end--
		if math.Abs(e.value) > dropped {
			u.finished.add(k, e)
			u.subtract(k, e.value, multipliers)
		}
		u.largest[k] = 0
		u.cols.move(k, int32(len(u.active.at(k))))
		u.work += 10 + last + len(multipliers)
	}
	for _, e := range multipliers {
		u.multiplier[e.at] = 0
	}
}

// subtract takes factor times the multipliers from column k.
func (u *nucleus) subtract(k int32, factor float64, multipliers []entry) {
	u.stamp++
	column, multiplier, stamp := u.active.at(k), u.multiplier, u.stamp
	seen := u.seen[:len(multiplier)]
	for at := range column {
		e := &column[at]
		e.value -= factor * multiplier[e.at]
		seen[e.at] = stamp
	}
	for _, e := range multipliers {
		if seen[e.at] != stamp {
			u.active.add(k, entry{e.at, -factor * e.value})
			u.pattern.add(e.at, k)
			u.rowCount[e.at]++
		}
	}
}
