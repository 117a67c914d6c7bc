package tree

import (
	"context"
	"math"

	"paretowalk/engine/internal/simplex"
)

// Node is a leaf with its LP just solved, as handlers see it. It is valid during one call.
type Node struct {
	Domain Domain
	// Face is the domain that the earlier handlers have accepted.
	Face Domain
	// Point holds the variables of the program and of the local LP, except those that are folded.
	Point []float64
	// Ray is nil unless the LP is unbounded. A handler then judges the point far along it.
	Ray []float64
	// Value is the LP's optimum, and Gap is the objective cutoff less Value.
	Value, Gap float64
	// Rounds counts the times that the node has been Cut, and Recuts those that it has been Recut.
	Rounds, Recuts int
	// Strict says that the point was accepted within tolerances, but that the optimum over its face was worse.
	// Only rounding error may pass now: see Tolerance.
	Strict bool

	tree     *Tree
	began    int64          // the Work at the start of the search
	headroom func() float64 // the goal's, for this leaf
	start    *warmStart     // nil until the LP has to leave the node's basis
}

// Bounds returns the bounds of a variable within the node.
func (n *Node) Bounds(j int) (lower, upper float64) {
	r := n.tree.Relaxation
	return r.lp.Lower[r.index[j]], r.lp.Upper[r.index[j]]
}

// Has reports whether a variable is in the node's LP, and so in its Point. One that a core leaves out is zero
// there, and still has its Bounds.
func (n *Node) Has(j int) bool {
	at := int(n.tree.index[j])
	return at >= 0 && at != n.tree.zero
}

// Unfolded returns the Point and the Ray over the program's columns, with those that are folded.
func (n *Node) Unfolded() (point, ray []float64) {
	if n.Ray != nil {
		ray = n.tree.fill(n.Ray, true)
	}
	return n.tree.fill(n.Point, false), ray
}

// ReducedCost returns the reduced cost of a variable.
func (n *Node) ReducedCost(j int) float64 { return n.tree.lp.ReducedCost(int(n.tree.index[j])) }

// Penalty is Driebeek's lower bound on the gain of the optimum when a variable is forced to a value.
func (n *Node) Penalty(j int, value float64) float64 {
	return n.tree.lp.Penalty(int(n.tree.index[j]), value)
}

// Rows returns the number of rows in the node's LP.
func (n *Node) Rows() int { return len(n.tree.rows) }

// Tighten intersects a variable's bounds with [lower, upper], in the node's LP and in its Domain, from which the
// handler then derives the children. The LP is not solved again, so the Point stays as it is.
func (n *Node) Tighten(j int, lower, upper float64) {
	lp, at := n.tree.lp, n.tree.index[j]
	if lower > lp.Lower[at] {
		n.Domain, lp.Lower[at] = n.Domain.AtLeast(j, lower), lower
	}
	if upper < lp.Upper[at] {
		n.Domain, lp.Upper[at] = n.Domain.AtMost(j, upper), upper
	}
}

// Headroom returns an amount such that any part of the node whose LP optimum exceeds Value by more may be discarded.
// That rests on the incumbents of this search, so it is +∞ in a tree that keeps its leaves for other queries.
func (n *Node) Headroom() float64 {
	if n.tree.kept == keepAll || n.Ray != nil {
		return math.Inf(1)
	}
	return n.headroom()
}

// StrongBranch runs a limited number of dual simplex pivots with a variable restricted to [lower, upper], and
// restores the node's LP. It returns the status, and how far the dual objective rose above Value.
func (n *Node) StrongBranch(ctx context.Context, j int, lower, upper float64, pivots int) (status simplex.Status, gain float64) {
	r, home := n.tree.Relaxation, n.saveBasis()
	lp, at := r.lp, r.index[j]
	oldLower, oldUpper := n.Bounds(j)
	lp.Lower[at], lp.Upper[at] = max(lower, oldLower), min(upper, oldUpper)
	status = lp.SolveWithin(ctx, n.Value+n.Gap, pivots)
	gain = lp.Objective() - n.Value
	lp.Lower[at], lp.Upper[at] = oldLower, oldUpper
	r.starts.current = nil
	r.starts.resume(lp, home)
	return status, gain
}

// saveBasis saves the node's basis, once, so that the LP can return to it.
func (n *Node) saveBasis() *warmStart {
	if n.start == nil {
		r := n.tree.Relaxation
		n.start = r.starts.save(r.lp)
		n.start.shape, n.start.names = r.shape, r.names
	}
	return n.start
}

// Reoptimize returns the point of the node's LP under some further costs on its columns, or nil if it has none. Only
// Round may call it, and must not ask for a ReducedCost or a Penalty afterwards.
func (n *Node) Reoptimize(ctx context.Context, costs []simplex.Entry) []float64 {
	s := n.tree
	n.saveBasis()
	s.setCosts(costs...)
	defer s.setCosts()
	status, _ := s.solve(ctx, math.Inf(1))
	if status != simplex.Optimal {
		return nil
	}
	s.lp.Point(s.values)
	return s.scatter(nil, s.values)
}

// Cuts returns the rows that handlers have added to the node's LP. They must not be changed.
func (n *Node) Cuts() []*Row { return n.tree.cuts }

// Tableau returns the row of B⁻¹ for a basic variable, or else nil: multipliers on the program's rows, and then on
// the Cuts. The query's rows are left out. The node must have no local LP.
func (n *Node) Tableau(j int) (multiples []simplex.Entry) {
	r := n.tree.Relaxation
	if !r.lp.IsBasic(j) {
		return nil
	}
	for i, y := range r.lp.InverseRow(j) {
		at := r.columns + i
		switch {
		case y == 0:
		case r.variable[at] >= 0:
			multiples = append(multiples, simplex.Entry{Index: int(r.variable[at]), Value: y})
		case at >= r.firstCut:
			multiples = append(multiples, simplex.Entry{Index: len(r.setup.Program.Lower) + at - r.firstCut, Value: y})
		}
	}
	return multiples
}
