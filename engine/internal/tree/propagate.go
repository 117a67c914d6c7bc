package tree

import "iter"

// A Propagator is a handler that also tightens the bounds of a node before its LP is solved. What it derives must
// hold under every query. The tree does not store it, but asks again whenever it returns to the node.
type Propagator interface {
	// Propagate reports false if the box holds no solution.
	Propagate(b Box) bool
}

// Box is the bounds of a node's LP.
type Box struct {
	r      *Relaxation
	domain Domain
}

// Bounds returns the bounds of a variable that is in the LP.
func (b Box) Bounds(j int) (lower, upper float64) {
	return b.r.lp.Lower[b.r.index[j]], b.r.lp.Upper[b.r.index[j]]
}

// Domain returns that of the node.
func (b Box) Domain() Domain { return b.domain }

// DecidedSince yields the variables in the LP that the node's decisions bound, after those of a domain from which it
// descends. It may repeat one.
func (b Box) DecidedSince(ancestor Domain) iter.Seq[int] {
	return func(yield func(int) bool) {
		for d := b.domain.last; d != ancestor.last; d = d.parent {
			j := int(d.subject)
			if d.kind != marked && j < len(b.r.setup.Program.Lower) && b.r.index[j] >= 0 && !yield(j) {
				return
			}
		}
	}
}

// Tighten intersects the bounds of a variable that is in the LP with [lower, upper].
func (b Box) Tighten(j int, lower, upper float64) {
	r, at := b.r, b.r.index[j]
	r.lp.Lower[at], r.lp.Upper[at] = max(lower, r.lp.Lower[at]), min(upper, r.lp.Upper[at])
	r.implied = append(r.implied, interval{j, lower, upper})
}

// Box returns the bounds of the node's LP. Only a handler that then has it solved again may tighten them.
func (n *Node) Box() Box { return Box{n.tree.Relaxation, n.Domain} }

// interval is a variable with bounds.
type interval struct {
	variable     int
	lower, upper float64
}

// propagate has the handlers tighten the LP of a domain that has just been entered. It reports false if the domain
// holds no solution.
func (r *Relaxation) propagate(p Domain) bool {
	r.impliedBy = p
	for _, propagator := range r.propagators {
		if !propagator.Propagate(Box{r, p}) {
			return false
		}
	}
	return true
}

// reimpose restores the bounds that were last propagated, if a domain lies within the one that implied them.
func (r *Relaxation) reimpose(p Domain) {
	if len(r.implied) == 0 || !p.Descends(r.impliedBy) {
		return
	}
	for _, b := range r.implied {
		at := r.index[b.variable]
		r.lp.Lower[at], r.lp.Upper[at] = max(b.lower, r.lp.Lower[at]), min(b.upper, r.lp.Upper[at])
	}
}
