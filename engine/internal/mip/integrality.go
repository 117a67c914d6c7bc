package mip

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// Integrality returns the handler that makes a program's integer variables integral. No local LP may fold them.
func Integrality(p *program.Program) tree.Handler {
	return &integrality{Program: p, pseudocosts: make([][2]tree.Pseudocost, len(p.Integers))}
}

type integrality struct {
	*program.Program
	pseudocosts [][2]tree.Pseudocost // down and up, for each of Integers
	candidates  []candidate          // scratch
}

func (h *integrality) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	fractional := h.fractional(n)
	if len(fractional) == 0 {
		return tree.Accept(h.rounded(n, n.Face)), nil
	}
	fixByReducedCost(h.Program, n)
	return h.branch(n, h.choose(ctx, n, fractional)), nil
}

func (h *integrality) Round(_ context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return h.rounded(n, face), true
}

func (h *integrality) Fork() tree.Handler {
	return &integrality{Program: h.Program, pseudocosts: slices.Clone(h.pseudocosts)}
}

func (*integrality) Work() simplex.Work { return simplex.Work{} }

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
			h.candidates = append(h.candidates, candidate{j, floor, [2]float64{fraction, 1 - fraction}, &h.pseudocosts[i]})
		}
	}
	return h.candidates
}

// rounded narrows a face by fixing each integer variable at the integer nearest to the node's point.
func (h *integrality) rounded(n *tree.Node, face tree.Domain) tree.Domain {
	for _, j := range h.Integers {
		v := h.Nearest(j, n.Point[j])
		if v > h.Lower[j] {
			face = face.AtLeast(j, v)
		}
		if v < h.Upper[j] {
			face = face.AtMost(j, v)
		}
	}
	return face
}
