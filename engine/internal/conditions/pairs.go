package conditions

import (
	"context"
	"math"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// handler enforces a·b = 0 over nonnegative columns of the leader, which no local LP folds.
type handler struct {
	pairs []block.Pair
	upper []float64 // the program's bounds
}

// NewHandler returns the handler of a program whose only conditions are the pairs of models.Linearize.
func NewHandler(p *program.Program) tree.Handler { return &handler{pairsOf(p), p.Upper} }

func pairsOf(p *program.Program) (pairs []block.Pair) {
	for _, c := range p.Model.Conditions {
		pairs = append(pairs, block.Pair{{Variable: c.Variables[0], Sign: 1}, {Variable: c.Variables[1], Sign: 1}})
	}
	return pairs
}

// Face narrows a face to points that meet all of a program's pairs, by setting the first of each to zero.
func Face(p *program.Program, face tree.Domain) tree.Domain {
	for _, pair := range pairsOf(p) {
		face = pair[0].Tighten(face)
	}
	return face
}

func (h *handler) Fork() tree.Handler { return h }

func (*handler) Work() simplex.Work { return simplex.Work{} }

// Round sets the smaller of each pair to zero.
func (h *handler) Round(_ context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	for _, pair := range h.pairs {
		face = pair[block.Tighter(pair.SlacksAt(n))].Tighten(face)
	}
	return face, true
}

// Enforce branches on the pair whose smaller member is largest.
func (h *handler) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	var broken *block.Pair
	worst := n.Tolerance(block.LooseSlack)
	for i, pair := range h.pairs {
		if values := pair.SlacksAt(n); min(values[0], values[1]) > worst {
			worst, broken = min(values[0], values[1]), &h.pairs[i]
		}
	}
	if broken != nil {
		return h.branch(n, *broken), nil
	}
	face, _ := h.Round(ctx, n, n.Face)
	return tree.Accept(face), nil
}

// branch sets a or b to zero, the smaller first. A bounded a is 0 or 1 at every solution, so the child with b = 0 can have
// a = 1, and the two share no solution.
func (h *handler) branch(n *tree.Node, pair block.Pair) tree.Verdict {
	domains := [2]tree.Domain{pair[0].Tighten(n.Domain), pair[1].Tighten(n.Domain)}
	if a := pair[0].Variable; !math.IsInf(h.upper[a], 1) {
		domains[1] = domains[1].AtLeast(a, h.upper[a])
	}
	first := block.Tighter(pair.SlacksAt(n))
	return tree.Branch(tree.Child{Domain: domains[first]}, tree.Child{Domain: domains[1-first]})
}
