package tree

import "iter"

// Place is a part of the space of the program's variables: where a node or a pattern lies. The
// zero Place is all of it. Places are never changed, so they share their beginnings, and those are
// all that remains of the inner nodes.
type Place struct {
	last *decision
	// Frame, if not nil, restates the LP within the place.
	Frame Frame
}

// decision is one step on the path from the root to a place.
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

func (p Place) then(kind decisionKind, subject int, value float64) Place {
	return Place{&decision{p.last, value, int32(subject), kind}, p.Frame}
}

// AtLeast returns the part of p where variable j is at least a value.
func (p Place) AtLeast(j int, value float64) Place { return p.then(atLeast, j, value) }

// AtMost returns the part of p where variable j is at most a value.
func (p Place) AtMost(j int, value float64) Place { return p.then(atMost, j, value) }

// Fix returns the part of p where variable j has a value.
func (p Place) Fix(j int, value float64) Place { return p.AtLeast(j, value).AtMost(j, value) }

// Mark returns p with a note for a rule, about a decision that the LP cannot express.
func (p Place) Mark(note int) Place { return p.then(marked, note, 0) }

// Marks yields the notes on p.
func (p Place) Marks() iter.Seq[int] {
	return func(yield func(int) bool) {
		for d := p.last; d != nil; d = d.parent {
			if d.kind == marked && !yield(int(d.subject)) {
				return
			}
		}
	}
}

// IsRoot reports whether no decision narrows p.
func (p Place) IsRoot() bool { return p.last == nil }

// In returns p with another frame.
func (p Place) In(frame Frame) Place { return Place{p.last, frame} }
