package tree

import (
	"context"
	"math"

	"paretowalk/engine/internal/simplex"
)

// Node is a leaf with its LP just solved, as rules see it. It is valid during one call.
type Node struct {
	Domain Domain
	// Face is what the rules before have accepted.
	Face Domain
	// Point holds the variables of the program and of the frame, except those that are folded.
	Point []float64
	// Ray is nil unless the LP is unbounded. A rule then judges the point far along it.
	Ray []float64
	// Value is the LP's optimum, and Room the amount by which that beats the incumbents.
	Value, Gap float64
	// Rounds counts the times that the node has been Cut, and Recuts those that it has been Recut.
	Rounds, Recuts int
	// Strict says that the point was accepted, but was only nearly a solution, and that the difference
	// matters. Only rounding error may pass now.
	Strict bool

	search *search
	leaf   *leaf
	start  *start // nil until the LP has to leave the node's basis
}

// Bounds returns the bounds of a variable within the node.
func (n *Node) Bounds(j int) (lower, upper float64) {
	r := n.search.Relaxation
	return r.lp.Lower[r.index[j]], r.lp.Upper[r.index[j]]
}

// Has reports whether a variable is in the node's LP, and so in its Point.
func (n *Node) Has(j int) bool { return n.search.index[j] >= 0 }

// ReducedCost returns the rate at which the LP's optimum rises with a variable that is held at a bound.
func (n *Node) ReducedCost(j int) float64 { return n.search.lp.ReducedCost(int(n.search.index[j])) }

// Penalty bounds from below the rise of the optimum when a variable is forced to a value.
func (n *Node) Penalty(j int, value float64) float64 {
	return n.search.lp.Penalty(int(n.search.index[j]), value)
}

// Reoptimize returns the point of the node's LP under some further costs on its columns, or nil if it has none. Only
// Guess may call it, and must not ask for a Price or a Penalty afterwards.
func (n *Node) Reoptimize(ctx context.Context, costs []simplex.Entry) []float64 {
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

// Cuts returns the rows that rules have added to the node's LP. They must not be changed.
func (n *Node) Cuts() []*Row { return n.search.cuts }

// Tableau returns the multiples of the program's rows, and then of the Cuts, that make up the tableau's row of a
// variable, or nil if that is not basic. The query's rows are left out. The node must have no frame.
func (n *Node) Tableau(j int) (multiples []simplex.Entry) {
	r := n.search.Relaxation
	if !r.lp.IsBasic(j) {
		return nil
	}
	for i, y := range r.lp.InverseRow(j) {
		switch at := r.columns + i; {
		case y == 0:
		case r.variable[at] >= 0:
			multiples = append(multiples, simplex.Entry{Index: int(r.variable[at]), Value: y})
		case at >= r.firstCut:
			multiples = append(multiples, simplex.Entry{Index: len(r.setup.Program.Lower) + at - r.firstCut, Value: y})
		}
	}
	return multiples
}
