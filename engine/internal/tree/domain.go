package tree

import "iter"

// Domain is a part of the space of the program's variables: where a node or a face lies. The
// zero Domain is all of it. Domains are never changed, so they share their beginnings, and those are
// all that remains of the inner nodes.
type Domain struct {
	last *decision
	// Local, if not nil, restates the LP within the domain.
	Local LocalLP
}

// decision is one step on the path from the root to a domain.
type decision struct {
	parent  *decision
	value   float64
	subject int32 // a variable of the program, or a mark
	kind    decisionKind
}

type decisionKind int8

const (
	atLeast decisionKind = iota
	atMost
	marked
)

func (p Domain) then(kind decisionKind, subject int, value float64) Domain {
	return Domain{&decision{p.last, value, int32(subject), kind}, p.Local}
}

// AtLeast returns the part of p where variable j is at least a value.
func (p Domain) AtLeast(j int, value float64) Domain { return p.then(atLeast, j, value) }

// AtMost returns the part of p where variable j is at most a value.
func (p Domain) AtMost(j int, value float64) Domain { return p.then(atMost, j, value) }

// Fix returns the part of p where variable j has a value.
func (p Domain) Fix(j int, value float64) Domain { return p.AtLeast(j, value).AtMost(j, value) }

// intersect returns the part of p that meets the decisions of another domain too.
func (p Domain) intersect(other Domain) Domain {
	for d := other.last; d != nil; d = d.parent {
		p = p.then(d.kind, int(d.subject), d.value)
	}
	return p
}

// Mark returns p with a note for a handler, about a decision that the LP cannot express.
func (p Domain) Mark(note int) Domain { return p.then(marked, note, 0) }

// Marks yields the notes on p.
func (p Domain) Marks() iter.Seq[int] {
	return func(yield func(int) bool) {
		for d := p.last; d != nil; d = d.parent {
			if d.kind == marked && !yield(int(d.subject)) {
				return
			}
		}
	}
}

// IsRoot reports whether no decision narrows p.
func (p Domain) IsRoot() bool { return p.last == nil && !isCore(p.Local) }

// Descends reports whether p has all the decisions of an ancestor, and perhaps more after them.
func (p Domain) Descends(ancestor Domain) bool {
	d := p.last
	for d != ancestor.last && d != nil {
		d = d.parent
	}
	return d == ancestor.last
}

// In returns p with another local LP.
func (p Domain) In(local LocalLP) Domain { return Domain{p.last, local} }
