package tree

import (
	"context"
	"math"

	"paretowalk/engine/internal/simplex"
)

// Dive is a node's LP on loan to a [Heuristic], which may change its bounds and costs. Its results are not checked,
// and prove nothing.
type Dive struct {
	node     *Node
	repriced bool
}

// Dive lends out the node's LP until End is called.
func (n *Node) Dive() *Dive {
	n.saveBasis()
	return &Dive{node: n}
}

// SetBounds replaces the bounds of a variable.
func (d *Dive) SetBounds(j int, lower, upper float64) {
	r := d.node.tree
	r.lp.Lower[r.index[j]], r.lp.Upper[r.index[j]] = lower, upper
}

// AddCosts makes the objective that of the query, plus some costs on the program's columns.
func (d *Dive) AddCosts(costs []simplex.Entry) {
	d.node.tree.setCosts(costs...)
	d.repriced = true
}

// Solve takes a limited number of pivots. If it reaches an optimum, it writes that over point and returns it. Under
// the query's own costs it gives up at the node's cutoff.
func (d *Dive) Solve(ctx context.Context, pivots int, point []float64) ([]float64, simplex.Status) {
	r, cutoff := d.node.tree, d.node.Value+d.node.Gap
	if d.repriced {
		cutoff = math.Inf(1)
	}
	r.starts.current = nil
	status := r.lp.SolveWithin(ctx, cutoff, pivots)
	if status != simplex.Optimal {
		return point, status
	}
	r.lp.Point(r.values)
	return r.scatter(point, r.values), status
}

// End restores the node's LP. If the dive's last optimum is to be proposed, its basis stays for the search of that face.
func (d *Dive) End(proposed bool) {
	r := d.node.tree
	if d.repriced {
		r.setCosts()
	}
	if !proposed {
		r.resume(d.node.Domain, d.node.start)
	}
}
