package tree

import (
	"context"
	"math"

	"paretowalk/engine/internal/simplex"
)

// A Rule is a condition on solutions that the LP leaves out. The search shows a node's point to each
// rule in turn, until one does not accept it.
//
// What a rule derives must hold under every query, since the tree is reused. The query may only
// guide its choices.
type Rule interface {
	// Enforce accepts a node's point, cuts it off, or splits the node.
	Enforce(ctx context.Context, n *Node) (Verdict, error)
	// Guess narrows a pattern to points near the node's that meet the rule, if it can.
	Guess(ctx context.Context, n *Node, pattern Place) (Place, bool)
	// Fork returns a rule that has learned the same, for another goroutine.
	Fork() Rule
	// Work counts what the rule's own LPs have done.
	Work() simplex.Work
}

// Verdict is a rule's answer to a point.
type Verdict struct {
	ruling   ruling
	pattern  Place
	cuts     []*Row
	children []Child
}

type ruling int8

const (
	accepted ruling = iota
	cutOff
	divided
)

// Accept says that the point meets the rule, as does all of a pattern around it. That must be the
// node's Pattern, or a part of it. Solutions come in such polyhedra, which is why a frontier has
// segments.
func Accept(pattern Place) Verdict { return Verdict{ruling: accepted, pattern: pattern} }

// Accepted returns the pattern of a verdict that accepts.
func (v Verdict) Accepted() (Place, bool) { return v.pattern, v.ruling == accepted }

// Cut adds rows to the node's LP, which the point breaks and every solution meets. They pass to the
// children that have the same frame, until they go slack. A rule must not cut for ever: see
// Node.Rounds.
func Cut(rows ...*Row) Verdict { return Verdict{ruling: cutOff, cuts: rows} }

// Split replaces the node by children that hold all its solutions, the most promising first. Without
// children, it says that the node holds none.
func Split(children ...Child) Verdict { return Verdict{ruling: divided, children: children} }

// Child is a part of a node.
type Child struct {
	Place
	// Lesson, if not nil, learns from the child's first LP how much the optimum rose, for the
	// Distance by which the split moved the point.
	Lesson   *Pseudocost
	Distance float64
}

// Node is a leaf with its LP just solved, as rules see it. It is valid during one call.
type Node struct {
	Place Place
	// Pattern is what the rules before have accepted.
	Pattern Place
	// Point holds the variables of the program and of the frame, except those that are folded.
	Point []float64
	// Ray is nil unless the LP is unbounded. A rule then judges the point far along it.
	Ray []float64
	// Room is the amount by which the LP's optimum beats the incumbents.
	Room float64
	// Rounds counts the times that the node's point has been cut off.
	Rounds int
	// Strict says that the point was accepted, but was only nearly a solution, and that the difference
	// matters. Only rounding error may pass now.
	Strict bool

	search *search
	leaf   *leaf
	start  *start // nil until the LP has to leave the node's basis
	value  float64
}

// Bounds returns the bounds of a variable within the node.
func (n *Node) Bounds(j int) (lower, upper float64) {
	r := n.search.Relaxation
	return r.lp.Lower[r.index[j]], r.lp.Upper[r.index[j]]
}

// Has reports whether a variable is in the node's LP, and so in its Point.
func (n *Node) Has(j int) bool { return n.search.index[j] >= 0 }

// Price returns the rate at which the LP's optimum rises with a variable that is held at a bound.
func (n *Node) Price(j int) float64 { return n.search.lp.ReducedCost(int(n.search.index[j])) }

// Penalty bounds from below the rise of the optimum when a variable is forced to a value.
func (n *Node) Penalty(j int, value float64) float64 {
	return n.search.lp.Penalty(int(n.search.index[j]), value)
}

// Tilt returns the point of the node's LP under some further costs on its columns, or nil if it has none. Only
// Guess may call it, and must not ask for a Price or a Penalty afterwards.
func (n *Node) Tilt(ctx context.Context, costs []simplex.Entry) []float64 {
	s := n.search
	n.anchor()
	s.setCosts(costs...)
	defer s.setCosts()
	if status, _ := s.solve(ctx, math.Inf(1)); status != simplex.Optimal {
		return nil
	}
	s.lp.Point(s.values)
	return s.scatter(nil, s.values)
}
