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
	return newIntegrality(p, newPortfolio(slices.Concat(dives, neighbourhoods), longSearch))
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
	isInteger   []bool                  // by column
	pseudocosts [][2]tree.Pseudocost    // down and up, for each of Integers
	candidates  []candidate             // scratch
	propagator  *propagation.Propagator // nil until it is needed
	backoff     backoff
	primal      portfolio
	strongWork  int64        // spent on strong branching
	work        simplex.Work // of the neighbourhood searches
}

func (h *integrality) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	fractional := h.fractional(n)
	if len(fractional) == 0 {
		return tree.Accept(h.rounded(n.Point, n.Face)), nil
	}
	fixByReducedCost(h.Program, n)
	return h.branch(n, h.choose(ctx, n, fractional)), nil
}

func (h *integrality) Round(_ context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return h.rounded(n.Point, face), true
}

func (h *integrality) Fork() tree.Handler {
	return &integrality{Program: h.Program, isInteger: h.isInteger, pseudocosts: slices.Clone(h.pseudocosts), primal: h.primal.fork()}
}

func (h *integrality) Work() simplex.Work { return h.work }

// fractional lists the integer variables that are fractional at the node's point.
func (h *integrality) fractional(n *tree.Node) []candidate {
	tolerance := n.Tolerance(integralityTolerance)
	h.candidates = h.candidates[:0]
	for i, j := range h.Integers {
		x := n.Point[j]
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
