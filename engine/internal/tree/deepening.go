package tree

import (
	"container/heap"
	"math"
)

// pass is one round of iterative deepening (Korf, 1985) below a leaf, for when the queue has filled its memory.
// It searches depth first, and drops the nodes whose keys reach a threshold. The leaf then returns to the queue
// with the least key that was dropped, and its next pass goes twice as far. So the global bound keeps rising.
type pass[S any] struct {
	root                    *Leaf[S] // nil unless a pass is under way
	threshold, leastDropped float64
}

// passes records the finished passes below a leaf, and the key that they have proved.
type passes struct {
	count int
	key   float64
}

// startPass begins a pass below a leaf that has just left the queue, if memory is short.
func (s *search[S]) startPass(l *Leaf[S]) {
	if l.passes.count > 0 {
		l.Key = max(l.Key, l.passes.key)
	}
	if s.kept != keepNone || !s.RaiseBound || len(s.open) < s.capacity()*deepeningPercent/100 {
		return
	}
	s.pass = pass[S]{root: new(*l), threshold: math.Inf(1), leastDropped: math.Inf(1)}
	s.pass.root.pseudocost = nil
	share, gap := math.Ldexp(firstPassShare, l.passes.count), s.goal.PruningKey()-l.Key
	if share < 1 && !math.IsInf(gap, 0) {
		s.pass.threshold = l.Key + share*gap
	}
}

// endPass queues the root of a finished pass again, unless all that was dropped can be pruned.
func (s *search[S]) endPass() {
	l, key := s.pass.root, s.pass.leastDropped
	if l != nil && key < s.goal.PruningKey() {
		l.Key, l.passes = key, passes{l.passes.count + 1, key}
		heap.Push(&s.open, l)
	}
	s.pass.root = nil
}
