package tree

// subproblem is what a tree keeps of a leaf from one search to the next.
type subproblem struct {
	Bound  *Bound // from the last LP of the leaf or of an ancestor; nil if there was none
	domain Domain
	start  *warmStart // nil to start from any basis
}

// Leaf is an open node of one search, with the state that the search's goal keeps in it.
type Leaf[S any] struct {
	subproblem
	Key   float64 // the priority: the lower, the more promising
	State S

	passes passes
	// Until a child's first solve, pseudocost is the one to update with its result, and distance is how far
	// the branching moved the parent's point.
	pseudocost *Pseudocost
	distance   float64
}

// ParentOptimum returns the optimum of the parent's LP, if the leaf's next solve is to update a pseudocost.
func (l *Leaf[S]) ParentOptimum() (value float64, ok bool) {
	if l.pseudocost == nil {
		return 0, false
	}
	return l.start.value, true
}

// SkipPseudocost says that the leaf's next solve is for another query than its parent's was, so that the
// difference of their optima does not measure the branching.
func (l *Leaf[S]) SkipPseudocost() { l.pseudocost = nil }

// queue is a heap of leaves, the least Key first.
type queue[S any] []*Leaf[S]

func (q queue[S]) Len() int           { return len(q) }
func (q queue[S]) Less(i, j int) bool { return q[i].Key < q[j].Key }
func (q queue[S]) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue[S]) Push(l any)        { *q = append(*q, l.(*Leaf[S])) } //nolint:forcetypeassert // container/heap passes back what it is given
func (q *queue[S]) Pop() any          { return pop((*[]*Leaf[S])(q)) }

func pop[S any](leaves *[]*Leaf[S]) *Leaf[S] {
	last := len(*leaves) - 1
	l := (*leaves)[last]
	(*leaves)[last] = nil
	*leaves = (*leaves)[:last]
	return l
}
