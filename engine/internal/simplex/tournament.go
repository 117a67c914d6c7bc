package simplex

import "math"

// tournament finds the largest of many scores while few of them change at a time. Each node of a tree holds the
// largest score among its children, and only the nodes above a changed score are computed again.
type tournament struct {
	levels  [][]int64 // the scores, and then the nodes; the last level is one node
	isDirty [][]bool  // by level and node
	dirty   []int32   // the nodes of level 1 whose children have changed
	// current says that the owner has passed on every change since reset.
	current bool
}

const (
	// fanOut is the number of children of a node: two cache lines.
	fanOut = 16
	// noScore is that of an item that does not take part.
	noScore = math.MinInt64
)

// score maps numbers to integers of the same order, whose maximum needs no branch.
func score(v float64) int64 {
	bits := int64(math.Float64bits(v))
	return bits ^ bits>>63&math.MaxInt64
}

// reset starts a tournament of some items, none of which has a score.
func (t *tournament) reset(items int) {
	depth := 0
	for size := max(items, 2); ; size = (size + fanOut - 1) / fanOut {
		if depth == len(t.levels) {
			t.levels, t.isDirty = append(t.levels, nil), append(t.isDirty, nil)
		}
		padded := (size + fanOut - 1) / fanOut * fanOut
		t.levels[depth], t.isDirty[depth] = zeroed(t.levels[depth], padded), zeroed(t.isDirty[depth], padded)
		for i := range t.levels[depth] {
			t.levels[depth][i] = noScore
		}
		if depth++; size == 1 {
			break
		}
	}
	t.levels, t.isDirty, t.dirty, t.current = t.levels[:depth], t.isDirty[:depth], t.dirty[:0], true
}

// set gives item i a score.
func (t *tournament) set(i int32, score int64) {
	if t.levels[0][i] == score {
		return
	}
	t.levels[0][i] = score
	if node := i / fanOut; !t.isDirty[1][node] {
		t.isDirty[1][node], t.dirty = true, append(t.dirty, node)
	}
}

// winner returns the first item with the largest score, or −1 if none has a score.
func (t *tournament) winner() int {
	top := len(t.levels) - 1
	for level := 1; level <= top; level++ {
		parents := t.dirty[:0]
		for _, node := range t.dirty {
			best := int64(noScore)
			for _, v := range (*[fanOut]int64)(t.levels[level-1][node*fanOut:]) {
				best = max(best, v)
			}
			changed := t.levels[level][node] != best
			t.levels[level][node], t.isDirty[level][node] = best, false
			if parent := node / fanOut; changed && level < top && !t.isDirty[level+1][parent] {
				t.isDirty[level+1][parent], parents = true, append(parents, parent)
			}
		}
		t.dirty = parents
	}
	best, node := t.levels[top][0], 0
	if best == noScore {
		return -1
	}
	for level := top - 1; level >= 0; level-- {
		node *= fanOut
		for t.levels[level][node] != best {
			node++
		}
	}
	return node
}
