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
	tightened := false
	for _, c := range g.Changes(decided) {
		j := c.Variable
		if h.isInteger[j] {
			b.Tighten(j, g.Lower[j], g.Upper[j])
			tightened = true
		}
	}
	h.backoff.record(tightened)
	return true
}

// load returns the propagator with the decisions of a node, whose consequences are yet to be drawn.
func (h *integrality) load(b tree.Box) *propagation.Propagator {
	g := h.atRoot()
	for j := range b.Decided() {
		lower, upper := b.Bounds(j)
		g.Tighten(j, lower, upper)
	}
	return g
}

// atRoot returns the propagator at the program's own bounds.
func (h *integrality) atRoot() *propagation.Propagator {
	if h.propagator == nil {
		h.propagator = propagation.New(h.Program)
	}
	h.propagator.Undo(0)
	return h.propagator
}
