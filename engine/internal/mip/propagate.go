package mip

import (
	"paretowalk/engine/internal/mip/propagation"
	"paretowalk/engine/internal/tree"
)

// backoff skips a step that keeps failing: after k failures in a row, the next k/failuresPerSkip turns.
type backoff struct{ failures, skips int }

func (b *backoff) isDue() bool {
	b.skips--
	return b.skips < 0
}

func (b *backoff) record(success bool) {
	b.failures++
	if success {
		b.failures = 0
	}
	b.skips = b.failures / failuresPerSkip
}

// Propagate tightens the integers of a node by the rows of both players. Bounds on continuous variables are
// derived on the way, but kept from the LP, which implies them.
func (h *integrality) Propagate(b tree.Box) bool {
	if len(h.Integers) == 0 || !h.backoff.isDue() {
		return true
	}
	g := h.load(b)
	decided := g.Mark()
	if !g.Propagate() {
		h.backoff.record(true)
		return false
	}
	h.path = append(h.path, propagated{b.Domain(), g.Mark()})
	tightened := false
	for k, c := range g.Changes(0) {
		j := c.Variable
		if j >= h.Columns || !h.isInteger[j] {
			continue
		}
		lower, upper := b.Bounds(j)
		if g.Lower[j] > lower || g.Upper[j] < upper {
			b.Tighten(j, g.Lower[j], g.Upper[j])
			tightened = tightened || k >= decided
		}
	}
	h.backoff.record(tightened)
	return true
}

// propagated is a domain whose consequences the propagator holds up to a mark.
type propagated struct {
	tree.Domain
	mark int
}

// load returns the propagator with the decisions of a node, whose consequences are yet to be drawn. It keeps those of the
// last node or its parent, if this one descends from either.
func (h *integrality) load(b tree.Box) *propagation.Propagator {
	var start propagated
	kept := 0
	for k := len(h.path); k > max(0, len(h.path)-2) && kept == 0; k-- {
		if h.path[k-1].Local == b.Domain().Local && b.Domain().Descends(h.path[k-1].Domain) {
			start, kept = h.path[k-1], k
		}
	}
	g := h.propagation()
	h.path = h.path[:kept]
	g.Undo(start.mark)
	for j := range b.DecidedSince(start.Domain) {
		lower, upper := b.Bounds(j)
		g.Tighten(j, lower, upper)
	}
	return g
}

// atRoot returns the propagator at the program's own bounds.
func (h *integrality) atRoot() *propagation.Propagator {
	h.path = h.path[:0]
	h.propagation().Undo(0)
	return h.propagator
}

func (h *integrality) propagation() *propagation.Propagator {
	if h.propagator == nil {
		h.propagator = propagation.New(h.Program)
	}
	return h.propagator
}
