package mip

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/mip/propagation"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// Integrality returns the handler that makes a program's integer variables integral. No local LP may fold them.
func Integrality(p *program.Program) tree.Handler {
	if p.Model.Follower != nil || len(p.Model.Conditions) > 0 {
		return newIntegrality(p, portfolio{}) // integral points need not be solutions
	}
	h := newIntegrality(p, newPortfolio(slices.Concat(dives, neighbourhoods), longSearch))
	h.alone = true
	return h
}

func newIntegrality(p *program.Program, primal portfolio) *integrality {
	isInteger := make([]bool, p.Columns)
	for _, j := range p.Integers {
		isInteger[j] = true
	}
	return &integrality{Program: p, isInteger: isInteger, pseudocosts: make([][2]tree.Pseudocost, len(p.Integers)), primal: primal}
}

type integrality struct {
	*program.Program
	alone       bool                 // no other handler constrains the solutions
	isInteger   []bool               // by column
	pseudocosts [][2]tree.Pseudocost // down and up, for each of Integers
	orbits      orbits
	primal      portfolio

	propagator *propagation.Propagator // nil until it is needed
	path       []propagated            // the latest nodes, each below the one before
	backoff    backoff

	branchings int
	strongWork int64        // spent on strong branching
	work       simplex.Work // of the neighbourhood searches

	candidates []candidate // scratch
	shifts     []float64   // scratch, by row
}

func (h *integrality) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	fractional := h.fractional(n)
	if len(fractional) == 0 {
		return tree.Accept(h.rounded(n.Point, n.Face)), nil
	}
	headroom := n.Headroom()
	if !math.IsInf(headroom, 1) {
		fixByReducedCost(h.Program, n, headroom)
		if h.alone && n.HasCore() {
			return tree.Branch(tree.Child{Domain: n.Core()}), nil
		}
	}
	return h.branch(ctx, n, h.choose(ctx, n, fractional)), nil
}

func (h *integrality) Round(_ context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	if h.alone && h.breaksRow(n) {
		return face, false
	}
	return h.rounded(n.Point, face), true
}

// breaksRow reports whether rounding the node's point violates a row that has only integers, which spares the LP of that face.
func (h *integrality) breaksRow(n *tree.Node) bool {
	h.shifts = slices.Grow(h.shifts[:0], len(h.Rows))[:len(h.Rows)]
	clear(h.shifts)
	g := h.propagation()
	for _, c := range h.fractional(n) {
		move := h.Nearest(c.column, n.Point[c.column]) - n.Point[c.column]
		for _, e := range g.Column(c.column) {
			h.shifts[e.Index-h.Columns] += e.Value * move
		}
	}
	for i, shift := range h.shifts {
		r := h.Columns + i
		if shift != 0 && h.Integral[i] && n.Has(r) && max(h.Lower[r]-n.Point[r]-shift, n.Point[r]+shift-h.Upper[r])*h.Unit[r] > 0.5 {
			return true
		}
	}
	return false
}

func (h *integrality) Fork() tree.Handler {
	return &integrality{Program: h.Program, isInteger: h.isInteger, pseudocosts: slices.Clone(h.pseudocosts), primal: h.primal.fork(), alone: h.alone}
}

func (h *integrality) Work() simplex.Work { return h.work }

// fractional lists the integer variables that are fractional at the node's point.
func (h *integrality) fractional(n *tree.Node) []candidate {
	tolerance := n.Tolerance(integralityTolerance)
	h.candidates = h.candidates[:0]
	for i, j := range h.Integers {
		x := n.Point[j]
		if x == 0 {
			continue
		}
		lower, upper := n.Bounds(j)
		if x <= lower || x >= upper {
			continue
		}
		floor := math.Floor(x * h.Unit[j])
		fraction := x*h.Unit[j] - floor
		if min(fraction, 1-fraction) > tolerance {
			h.candidates = append(h.candidates, candidate{j, floor, [2]float64{fraction, 1 - fraction}, &h.pseudocosts[i], 0})
		}
	}
	return h.candidates
}

// rounded narrows a face by fixing each integer variable at the integer nearest to a point.
func (h *integrality) rounded(point []float64, face tree.Domain) tree.Domain {
	for _, j := range h.Integers {
		v := h.Nearest(j, point[j])
		if v > h.Lower[j] {
			face = face.AtLeast(j, v)
		}
		if v < h.Upper[j] {
			face = face.AtMost(j, v)
		}
	}
	return face
}
