package tree

import (
	"context"

	"paretowalk/engine/internal/simplex"
)

// A Handler is a condition on solutions that the LP leaves out. The search shows a node's point to each
// handler in turn, until one does not accept it.
//
// What a handler derives must hold under every query, since the tree is reused. The query may only
// guide its choices.
type Handler interface {
	// Enforce accepts a node's point, cuts it off, or branches on the node.
	Enforce(ctx context.Context, n *Node) (Verdict, error)
	// Round narrows a face to points near the node's that satisfy the handler, if it can. It is a primal heuristic.
	Round(ctx context.Context, n *Node, face Domain) (Domain, bool)
	// Fork returns a handler that has learned the same, for another goroutine.
	Fork() Handler
	// Work counts what the handler's own LPs have done.
	Work() simplex.Work
}

// Verdict is a handler's decision about a point.
type Verdict struct {
	outcome  outcome
	face     Domain
	cuts     []*Row
	children []Child
}

type outcome int8

const (
	accepted outcome = iota
	separated
	recut
	branched
	restarted
)

// Accept says that the point satisfies the handler, as does all of a face that holds it. That must be the
// node's Face, or a part of it. The solutions are a union of such polyhedra, which is why a frontier has segments.
func Accept(face Domain) Verdict { return Verdict{outcome: accepted, face: face} }

// Accepted returns the face of a verdict that accepts.
func (v Verdict) Accepted() (Domain, bool) { return v.face, v.outcome == accepted }

// Cut adds rows to the node's LP, which the point breaks and every solution meets. They pass to the
// children that have the same local LP, until they go slack. A handler must not cut for ever: see
// Node.Rounds.
func Cut(rows ...*Row) Verdict { return Verdict{outcome: separated, cuts: rows} }

// Recut is Cut with rows that take the place of all the node's Cuts.
func Recut(rows ...*Row) Verdict { return Verdict{outcome: recut, cuts: rows} }

// Restart starts the search again from the roots, for a handler that would now do better there. The incumbents stay.
func Restart() Verdict { return Verdict{outcome: restarted} }

// Branch replaces the node by children that hold all its solutions, the most promising first. Without
// children, it says that the node holds none.
func Branch(children ...Child) Verdict { return Verdict{outcome: branched, children: children} }

// Child is a part of a node.
type Child struct {
	Domain
	// Pseudocost, if not nil, is updated with the gain of the child's first LP, divided by Distance: how far the
	// branching moves the point.
	Pseudocost *Pseudocost
	Distance   float64
}
