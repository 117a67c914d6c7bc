package tree

import (
	"container/heap"
	"math"
)

// probe is a depth-first search below one leaf, for when memory is short. It goes only as far as a ceiling,
// and forgets what lies beyond. The leaf then goes back with the least key that was forgotten, and the next
// probe of it goes twice as far. So the bound keeps rising, for little more work than one plain dive.
type probe struct {
	root           *leaf // nil unless a probe is under way
	ceiling, least float64
}

// probed is what the probes of a leaf have shown, in this search.
type probed struct {
	times int
	key   float64
}

// firstProbe is the share of the way from a leaf's key to the horizon that its first probe goes.
const firstProbe = 1.0 / 32

// probes reports whether anyone is waiting for the bound. A sweep has no use for it.
func (s *search) probes() bool {
	_, sweeping := s.goal.(*Sweep)
	return !sweeping
}

func (s *search) startProbe(l *leaf) {
	if l.probed.times > 0 {
		l.key = max(l.key, l.probed.key)
	}
	if s.kept != keepNone || !s.probes() || len(s.open) < s.capacity()*9/10 {
		return
	}
	s.probe = probe{root: new(*l), ceiling: math.Inf(1), least: math.Inf(1)}
	s.probe.root.pseudocost = nil
	if share, way := math.Ldexp(firstProbe, l.probed.times), s.goal.horizon()-l.key; share < 1 && !math.IsInf(way, 0) {
		s.probe.ceiling = l.key + share*way
	}
}

func (s *search) endProbe() {
	if l := s.probe.root; l != nil && s.probe.least < s.goal.horizon() {
		l.key, l.probed = s.probe.least, probed{l.probed.times + 1, s.probe.least}
		heap.Push(&s.open, l)
	}
	s.probe.root = nil
}
