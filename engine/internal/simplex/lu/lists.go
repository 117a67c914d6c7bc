package lu

import "slices"

// entry is a nonzero of a sparse vector.
type entry struct {
	at    int32
	value float64
}

// span is where a list lies in its store: it holds [start, end), and may grow up to limit.
type span struct{ start, end, limit int32 }

// lists holds many short lists in one store. One that outgrows its room moves to the end.
type lists[T entry | int32] struct {
	spans []span
	store []T
}

func (l *lists[T]) reset() { l.spans, l.store = l.spans[:0], l.store[:0] }

func (l *lists[T]) at(k int32) []T {
	s := &l.spans[k]
	return l.store[s.start:s.end]
}

// closeList makes a new last list of what has been appended to the store since it had the length start.
func (l *lists[T]) closeList(start int) {
	end := int32(len(l.store))
	l.spans = append(l.spans, span{int32(start), end, end})
}

// add appends an item to list k.
func (l *lists[T]) add(k int32, item T) {
	s := &l.spans[k]
	if s.end == s.limit {
		l.relocate(s)
	}
	l.store[s.end] = item
	s.end++
}

func (l *lists[T]) relocate(s *span) {
	start, length := int32(len(l.store)), s.end-s.start
	room := length + length/2 + 4
	l.store = slices.Grow(l.store, int(room))[:start+room]
	copy(l.store[start:], l.store[s.start:s.end])
	*s = span{start, start + length, start + room}
}

// allot makes one empty list for each span, with room for as many items as the span's limit says.
func (l *lists[T]) allot() {
	total := int32(0)
	for k := range l.spans {
		s := &l.spans[k]
		*s = span{total, total, total + s.limit}
		total = s.limit
	}
	l.store = slices.Grow(l.store[:0], int(total))[:total]
}

func (l *lists[T]) copyTo(to *lists[T]) {
	to.spans, to.store = append(to.spans[:0], l.spans...), append(to.store[:0], l.store...)
}

// triangle is the part of a unit triangular matrix that lies off the diagonal, indexed by slot.
type triangle struct{ cols, rows lists[entry] }

// transpose derives the rows from the columns, whose store must have no gaps.
func (t *triangle) transpose() {
	rows := &t.rows
	rows.spans = zeroed(rows.spans, len(t.cols.spans))
	for _, e := range t.cols.store {
		rows.spans[e.at].limit++
	}
	rows.allot()
	for k, s := range t.cols.spans {
		for _, e := range t.cols.store[s.start:s.end] {
			row := &rows.spans[e.at]
			rows.store[row.end] = entry{int32(k), e.value}
			row.end++
		}
	}
}

// border gives a matrix, which is stored both ways, a new last vector in along: factor times the entries, but for
// the one at skip. The new last vector in across is empty.
func border(along, across *lists[entry], entries []entry, factor float64, skip int32) {
	slot, start := int32(len(along.spans)), len(along.store)
	for _, e := range entries {
		if e.at != skip {
			along.store = append(along.store, entry{e.at, factor * e.value})
			across.add(e.at, entry{slot, factor * e.value})
		}
	}
	along.closeList(start)
	across.closeList(len(across.store))
}

// buckets keeps items in doubly linked lists, one for each count. Node i < items is item i, and node items+c is
// the head of the circular list of count c. An item that is in no list links to itself.
type buckets struct {
	next, previous []int32
	items          int32
}

func (b *buckets) reset(items, largestCount int) {
	size := items + largestCount + 1
	b.items, b.next = int32(items), slices.Grow(b.next[:0], size)[:size]
	for i := range b.next {
		b.next[i] = int32(i)
	}
	b.previous = append(b.previous[:0], b.next...)
}

// first returns the first node of a count's list, which is no item if the list is empty.
func (b *buckets) first(count int32) int32 { return b.next[b.items+count] }

func (b *buckets) remove(i int32) {
	next, previous := b.next[i], b.previous[i]
	b.next[previous], b.previous[next] = next, previous
	b.next[i], b.previous[i] = i, i
}

// move puts an item at the front of a count's list.
func (b *buckets) move(i, count int32) {
	b.remove(i)
	head := b.items + count
	next := b.next[head]
	b.next[i], b.previous[i] = next, head
	b.next[head], b.previous[next] = i, i
}
