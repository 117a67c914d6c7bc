package tree

import (
	"context"

	"paretowalk/engine/internal/simplex"
)

// A Handler is a condition on solutions that the LP leaves out. The search shows a node's point to each
// rule in turn, until one does not accept it.
//
// What a rule derives must hold under every query, since the tree is reused. The query may only
// guide its choices.
type Handler interface {
	// Enforce accepts a node's point, cuts it off, or splits the node.
	Enforce(ctx context.Context, n *Node) (Verdict, error)
	// Round narrows a pattern to points near the node's that meet the rule, if it can.
	Round(ctx context.Context, n *Node, face Domain) (Domain, bool)
	// Fork returns a rule that has learned the same, for another goroutine.
	Fork() Handler
	// Work counts what the rule's own LPs have done.
	Work() simplex.Work
}

// Verdict is a rule's answer to a point.
type Verdict struct {
	ruling   ruling
	face     Domain
	cuts     []*Row
	children []Child
}

type ruling int8

const (
	accepted ruling = iota
	cutOff
	recut
	divided
	restarted
)

// Accept says that the point meets the rule, as does all of a pattern around it. That must be the
// node's Pattern, or a part of it. Solutions come in such polyhedra, which is why a frontier has
// segments.
func Accept(face Domain) Verdict { return Verdict{ruling: accepted, face: face} }

// Accepted returns the pattern of a verdict that accepts.
func (v Verdict) Accepted() (Domain, bool) { return v.face, v.ruling == accepted }

// Cut adds rows to the node's LP, which the point breaks and every solution meets. They pass to the
// children that have the same frame, until they go slack. A rule must not cut for ever: see
// Node.Rounds.
func Cut(rows ...*Row) Verdict { return Verdict{ruling: cutOff, cuts: rows} }

// Recut is Cut with rows that take the place of all the node's Cuts.
func Recut(rows ...*Row) Verdict { return Verdict{ruling: recut, cuts: rows} }

// Restart has the tree planted anew, for a rule that would now do better at its root. The incumbents stay.
func Restart() Verdict { return Verdict{ruling: restarted} }

// Branch replaces the node by children that hold all its solutions, the most promising first. Without
// children, it says that the node holds none.
func Branch(children ...Child) Verdict { return Verdict{ruling: divided, children: children} }

// Child is a part of a node.
type Child struct {
	Domain
	// Pseudocost, if not nil, learns from the child's first LP how much the optimum rose, for the
	// Distance by which the split moved the point.
	Pseudocost *Pseudocost
	Distance   float64
}
