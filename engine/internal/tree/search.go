package tree

import (
	"container/heap"
	"context"
	"errors"
	"math"
)

// goal is what a search is after. It holds the incumbents.
type goal interface {
	// admit readies a leaf from an earlier search.
	admit(l *leaf)
	// rate sets a leaf's key, and reports whether the leaf might improve on the incumbents.
	rate(l *leaf) bool
	// horizon is the key of a leaf that only just cannot.
	horizon() float64
	// aim readies the LP for a leaf's next solve, and returns the value to beat.
	aim(l *leaf) float64
	// learn takes in a leaf's new bound.
	learn(l *leaf)
	// reach is how much worse than its bound a part of a leaf must be to be of no interest.
	reach(l *leaf) float64
	// tied reports whether a leaf that cannot improve may still hold another optimum.
	tied(l *leaf) bool
	// harvest takes in the best solutions that follow a pattern.
	harvest(ctx context.Context, face Domain) error
	// adopt takes in one solution.
	adopt(x []float64)
}

// search is one run of branch and bound.
type search struct {
	*Tree
	goal  goal
	open  queue
	dive  []*leaf // the latest children, the next one last
	began int64
	// limit, if positive, is the work at which to give up.
	limit     int64
	guessed   int64 // the work that has gone into guesses
	dived     int   // the nodes since the best leaf was last taken
	cutBytes  int   // of the cuts that were added at the latest node
	sidesteps int
	probe     probe
}

var errOvergrown = errors.New("the tree is overgrown")

// ErrWorkLimit says that a search used up the work that it was allowed.
var ErrWorkLimit = errors.New("the work limit is reached")

// run searches until no leaf can improve on the goal's incumbents. After an error the tree is
// still sound, and the search can be run again.
func (t *Tree) run(ctx context.Context, g goal, limit int64) (bound float64, err error) {
	defer t.report()
	for {
		s := &search{Tree: t, goal: g, began: t.Work(), limit: limit}
		if err = s.exhaust(ctx); errors.Is(err, errOvergrown) {
			t.replant()
			continue
		}
		bound = s.bestKey()
		if s.probe.root != nil {
			s.dive = []*leaf{s.probe.root}
		}
		t.leaves = append(append(t.leaves, s.open...), s.dive...)
		t.charge(t.Work() - s.began)
		if err != nil {
			t.planting = 0 // the work of half a search is no measure
		}
		return bound, err
	}
}

func (s *search) exhaust(ctx context.Context) error {
	leaves := s.leaves
	s.leaves = leaves[:0]
	for _, l := range leaves {
		l.pseudocost, l.probed = nil, probed{}
		if s.goal.admit(l); s.goal.rate(l) {
			s.open = append(s.open, l)
		} else {
			s.shelve(l)
		}
	}
	heap.Init(&s.open)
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

// checkpoint does what is due between two nodes.
func (s *search) checkpoint(ctx context.Context, next *leaf) error {
	const reportEvery = 64
	if s.nodes++; s.nodes%reportEvery == 0 {
		s.report()
		if _, covering := s.goal.(*cover); !covering { // whoever shares out the zones knows better
			s.reportGap(s.goal.horizon(), min(s.bestKey(), next.key))
		}
	}
	if s.crowded() && s.kept != keepNone {
		s.leaves, s.kept = nil, keepNone
	}
	switch work := s.Work() - s.began; {
	case s.overgrown(work):
		return errOvergrown
	case s.limit > 0 && work > s.limit:
		return ErrWorkLimit
	}
	return ctx.Err()
}

func (s *search) crowded() bool { return len(s.leaves)+len(s.open) > s.capacity() }

func (s *search) bestKey() float64 {
	best := s.goal.horizon()
	if len(s.open) > 0 {
		best = min(best, s.open[0].key)
	}
	if s.probe.root != nil {
		return min(best, s.probe.root.key)
	}
	for _, l := range s.dive {
		best = min(best, l.key)
	}
	return best
}

// next picks a leaf that might improve. It stays with the latest children, whose factorizations
// are at hand, while they promise a fair share of what the best leaf does. When memory is short it
// stays with them regardless: depth-first search needs next to none (probe.go).
func (s *search) next() *leaf {
	const longestDive = 300
	fairShare := 0.75
	if s.setup.CheapNodes {
		fairShare = 0.3
	}
	// A poor incumbent makes every child look fair. The bound would never rise, and a dive that has strayed
	// where there is no solution would never come back.
	if s.dived++; s.dived > longestDive && s.probe.root == nil && s.probes() {
		for len(s.dive) > 0 {
			heap.Push(&s.open, pop(&s.dive))
		}
	}
	for len(s.dive) > 0 {
		l := pop(&s.dive)
		horizon := s.goal.horizon()
		switch {
		case !s.goal.rate(l):
			s.starts.release(l.start)
			s.shelve(l)
		case s.probe.root != nil && l.key >= s.probe.ceiling:
			s.starts.release(l.start)
			s.probe.least = min(s.probe.least, l.key)
		case s.probe.root != nil || s.crowded() && !s.probes() || math.IsInf(horizon, 1) || horizon-l.key >= fairShare*(horizon-s.bestKey()):
			return l
		default:
			heap.Push(&s.open, l)
		}
	}
	s.endProbe()
	s.dived = 0
	for len(s.open) > 0 {
		l := s.open[0]
		heap.Pop(&s.open)
		if s.goal.rate(l) && (l.probed.times == 0 || l.probed.key < s.goal.horizon()) {
			s.startProbe(l)
			return l
		}
		s.starts.release(l.start)
		s.shelve(l)
	}
	return nil
}

func (s *search) keeps(l *leaf) bool {
	return s.kept == keepAll || s.kept == keepTies && s.goal.tied(l)
}

// shelve puts a leaf that cannot improve aside, for later searches.
func (s *search) shelve(l *leaf) {
	if l.spans, l.prospects = nil, nil; s.keeps(l) {
		s.leaves = append(s.leaves, l)
	}
}
