package mip

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/mip/propagation"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// dives are the heuristics that work in the node's own LP (Berthold, 2006).
var dives = []heuristic{
	{run: diveBy(upwards)},
	{run: diveBy(byLocks)},
	{run: diveBy(guided), needs: anIncumbent},
	{run: (*integrality).pump, needs: noIncumbent},
}

// A diveRule says to which side a fractional integer is rounded. The one with the least penalty goes first.
type diveRule func(d *dive, j int, fraction float64) (side int, penalty float64)

// upwards rounds up the largest fraction. In partitioning and fixed-charge rows, that decides most.
func upwards(_ *dive, _ int, fraction float64) (int, float64) { return up, 1 - fraction }

// byLocks is coefficient diving: it rounds to the side that endangers fewer rows.
func byLocks(d *dive, j int, fraction float64) (int, float64) {
	var locks [2]float64
	for _, e := range d.bounds.Column(j) {
		rising, falling := up, down
		if e.Value < 0 {
			rising, falling = down, up
		}
		if !math.IsInf(d.Upper[e.Index], 1) {
			locks[rising]++
		}
		if !math.IsInf(d.Lower[e.Index], -1) {
			locks[falling]++
		}
	}
	switch {
	case min(locks[down], locks[up]) == 0: // it can be rounded at the end, and so is left to then
		return int(math.Round(fraction)), float64(len(d.Rows)) + min(fraction, 1-fraction)
	case locks[up] < locks[down] || locks[up] == locks[down] && fraction > 0.5:
		return up, locks[up] + 1 - fraction
	}
	return down, locks[down] + fraction
}

// guided rounds towards the incumbent (Danna, Rothberg and Le Pape, 2005).
func guided(d *dive, j int, fraction float64) (int, float64) {
	if d.incumbent[j] > d.point[j] {
		return up, 1 - fraction
	}
	return down, fraction
}

// dive is a path down from a node, of which the tree keeps nothing.
type dive struct {
	*integrality
	lp               *tree.Dive
	bounds           *propagation.Propagator
	point, incumbent []float64
	left             func() int // the work that may still be done
	solved           bool       // whether point has been solved for within bounds, so that a step must tighten them
}

// startDive returns nil if propagation shows that the node holds no solution. Otherwise the caller must end d.lp.
func (h *integrality) startDive(n *tree.Node, work int64) *dive {
	g := h.load(n.Box())
	if !g.Propagate() {
		return nil
	}
	_, began := n.Work()
	left := func() int {
		_, now := n.Work()
		return int(began + work - now)
	}
	d := &dive{h, n.Dive(), g, slices.Clone(n.Point), n.Incumbent(), left, false}
	for _, j := range h.Integers {
		lower, upper := n.Bounds(j)
		d.lp.SetBounds(j, max(lower, g.Lower[j]), min(upper, g.Upper[j]))
	}
	return d
}

// diveBy returns the heuristic that rounds one integer after another by a rule, propagates, and solves the LP again.
// Where that fails it tries the other side, and then gives up.
func diveBy(rule diveRule) func(*integrality, context.Context, *tree.Node, *heuristic, int64) []float64 {
	return func(h *integrality, ctx context.Context, n *tree.Node, _ *heuristic, work int64) (found []float64) {
		d := h.startDive(n, diveFactor*work)
		if d == nil {
			return nil
		}
		defer func() { d.lp.End(found != nil) }()
		for d.left() > 0 && ctx.Err() == nil {
			j, side := d.next(rule)
			if j < 0 {
				return d.point
			}
			floor := math.Floor(d.point[j] * h.Unit[j])
			if !d.descend(ctx, j, floor, side) && !d.descend(ctx, j, floor, up-side) {
				break
			}
		}
		return nil
	}
}

// next returns the integer to round and its side, or −1 if the point is integral.
func (d *dive) next(rule diveRule) (column, side int) {
	column, least := -1, math.Inf(1)
	for _, j := range d.Integers {
		x := d.point[j] * d.Unit[j]
		fraction := x - math.Floor(x)
		if min(fraction, 1-fraction) <= integralityTolerance {
			continue
		}
		s, penalty := rule(d, j, fraction)
		if penalty < least {
			column, side, least = j, s, penalty
		}
	}
	return column, side
}

// descend takes one side of a branching. If the LP there has no optimum below the cutoff, it steps back and reports false.
func (d *dive) descend(ctx context.Context, j int, floor float64, side int) bool {
	g, mark := d.bounds, d.bounds.Mark()
	if side == down {
		g.Tighten(j, math.Inf(-1), floor/d.Unit[j])
	} else {
		g.Tighten(j, (floor+1)/d.Unit[j], math.Inf(1))
	}
	if !g.Propagate() || g.Mark() == mark && d.solved {
		g.Undo(mark)
		return false
	}
	changes := g.Changes(mark)
	for _, c := range changes {
		if d.isInteger[c.Variable] {
			d.lp.SetBounds(c.Variable, g.Lower[c.Variable], g.Upper[c.Variable])
		}
	}
	var status simplex.Status
	d.solved = true
	d.point, status = d.lp.Solve(ctx, max(1, d.left()), d.point)
	if status == simplex.Optimal {
		return true
	}
	for _, c := range slices.Backward(changes) {
		if d.isInteger[c.Variable] {
			d.lp.SetBounds(c.Variable, c.Lower, c.Upper)
		}
	}
	g.Undo(mark)
	return false
}
