package tree

import (
	"container/heap"
	"context"
	"errors"
	"math"
	"slices"
)

// ErrWorkLimit says that a search used up the work that it was allowed.
var ErrWorkLimit = errors.New("the work limit is reached")

var errRestart = errors.New("the search must restart from the roots")

// search is one run of branch and bound. The Tree's leaves are those that it has pruned.
type search[S any] struct {
	*Tree
	Options
	goal Goal[S]
	open queue[S]
	dive []*Leaf[S] // a stack of the latest children
	pass pass[S]

	began         int64 // the Work at the start
	heuristicWork int64 // the part of the Work that went into rounding
	dived         int   // the nodes since the best leaf was last taken
	plateau       plateau
	cutBytes      int // of the cuts that were added at the latest node
	failures      int // the LPs that have failed
}

// Search runs branch and bound, after [Tree.Prepare], until no leaf can improve on the goal's incumbents. It returns
// the least Key of an open leaf, or the PruningKey if there is none. After an error that is still a valid bound, and
// the tree can be searched again.
func Search[S any](ctx context.Context, t *Tree, goal Goal[S], options Options) (bound float64, err error) {
	defer t.report()
	for {
		s := &search[S]{Tree: t, Options: options, goal: goal, began: t.Work()}
		err = s.run(ctx)
		if errors.Is(err, errRestart) {
			t.restart()
			continue
		}
		bound = s.bestKey()
		if s.pass.root != nil {
			s.dive = []*Leaf[S]{s.pass.root}
		}
		for _, l := range slices.Concat(s.open, s.dive) {
			t.leaves = append(t.leaves, l.subproblem)
		}
		t.charge(t.Work() - s.began)
		if err != nil {
			t.buildWork = 0 // the work of half a search is no measure
		}
		return bound, err
	}
}

func (s *search[S]) run(ctx context.Context) error {
	s.reopen()
	for l := s.next(); l != nil; l = s.next() {
		err := s.checkpoint(ctx, l)
		if err == nil {
			err = s.visit(ctx, l)
		}
		if err != nil {
			s.dive = append(s.dive, l)
			return err
		}
	}
	return nil
}

// reopen queues those of the tree's leaves whose old bounds do not prune them for this goal.
func (s *search[S]) reopen() {
	leaves, l := s.leaves, new(Leaf[S])
	s.leaves = leaves[:0]
	for _, old := range leaves {
		*l = Leaf[S]{subproblem: old}
		s.goal.Admit(l)
		if s.goal.Rank(l) {
			s.open = append(s.open, new(*l))
		} else {
			s.prune(l)
		}
	}
	clear(leaves[len(s.leaves):])
	heap.Init(&s.open)
}

// checkpoint reports progress and enforces the limits, between two nodes.
func (s *search[S]) checkpoint(ctx context.Context, next *Leaf[S]) error {
	s.nodes++
	if s.nodes%reportEvery == 0 {
		s.report()
		if s.ReportGap {
			s.reportGap(s.goal.PruningKey(), min(s.bestKey(), next.Key))
		}
	}
	if s.outOfMemory() && s.kept != keepNone {
		s.leaves, s.kept = nil, keepNone
	}
	work := s.Work() - s.began
	switch {
	case s.needsRestart(work):
		return errRestart
	case s.WorkLimit > 0 && work > s.WorkLimit:
		return ErrWorkLimit
	}
	return ctx.Err()
}

func (s *search[S]) outOfMemory() bool { return len(s.leaves)+len(s.open) > s.capacity() }

// bestKey returns the global bound.
func (s *search[S]) bestKey() float64 {
	best := s.goal.PruningKey()
	if len(s.open) > 0 {
		best = min(best, s.open[0].Key)
	}
	if s.pass.root != nil {
		return min(best, s.pass.root.Key)
	}
	for _, l := range s.dive {
		best = min(best, l.Key)
	}
	return best
}

// next selects a node, by best-first search with plunging. It returns nil if none is left.
func (s *search[S]) next() *Leaf[S] {
	// Under a poor incumbent every child passes the test of keepsDiving. The bound would never rise, and a dive
	// into a subtree without solutions would never come back.
	s.dived++
	if s.dived > longestDive && s.pass.root == nil && s.RaiseBound {
		for len(s.dive) > 0 {
			heap.Push(&s.open, pop(&s.dive))
		}
	}
	for len(s.dive) > 0 {
		l := pop(&s.dive)
		switch {
		case !s.goal.Rank(l):
			s.starts.release(l.start)
			s.prune(l)
		case s.pass.root != nil && l.Key >= s.pass.threshold:
			s.starts.release(l.start)
			s.pass.leastDropped = min(s.pass.leastDropped, l.Key)
		case s.keepsDiving(l):
			return l
		default:
			heap.Push(&s.open, l)
		}
	}
	s.endPass()
	s.dived = 0
	for len(s.open) > 0 {
		l := s.open[0]
		heap.Pop(&s.open)
		if s.goal.Rank(l) && (l.passes.count == 0 || l.passes.key < s.goal.PruningKey()) {
			s.startPass(l)
			return l
		}
		s.starts.release(l.start)
		s.prune(l)
	}
	return nil
}

// keepsDiving reports whether to take a recent child, whose factorization is at hand, before the best leaf. With
// U the PruningKey, that is when U − Key ≥ share·(U − bestKey), and always when memory is short.
func (s *search[S]) keepsDiving(l *Leaf[S]) bool {
	limit, share := s.goal.PruningKey(), diveShare
	if s.setup.CheapNodes || !s.RaiseBound {
		share = cheapDiveShare
	} else if s.plateau.extend(l.Key, s.bestKey()) >= longPlateau {
		share = plateauDiveShare
	}
	depthFirst := s.pass.root != nil || s.outOfMemory() && !s.RaiseBound
	return depthFirst || math.IsInf(limit, 1) || limit-l.Key >= share*(limit-s.bestKey())
}

// plateau counts the children whose keys have tied with the global bound, since that last rose.
type plateau struct {
	bound  float64
	length int
}

// extend takes in the key of a child, and returns the count.
func (p *plateau) extend(key, bound float64) int {
	if math.Abs(bound-p.bound) > scaled(bound, tieGap) {
		*p = plateau{bound: bound}
	}
	if key <= bound+scaled(bound, tieGap) {
		p.length++
	}
	return p.length
}

func (s *search[S]) keeps(l *Leaf[S]) bool {
	return s.kept == keepAll || s.kept == keepTies && s.goal.Tied(l)
}

// prune closes a leaf for this search, and stores it if a later one may need it.
func (s *search[S]) prune(l *Leaf[S]) {
	if s.keeps(l) {
		s.leaves = append(s.leaves, l.subproblem)
	}
}
