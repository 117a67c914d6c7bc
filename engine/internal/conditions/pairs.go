package conditions

import (
	"context"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// pairs is the handler for a·b = 0 over nonnegative columns of the leader, which no local LP folds.
type pairs []block.Pair

// NewHandler returns the handler of a program whose only conditions are the pairs of models.Linearize.
func NewHandler(p *program.Program) tree.Handler { return newPairs(p) }

func newPairs(p *program.Program) *pairs {
	h := make(pairs, len(p.Model.Conditions))
	for i, c := range p.Model.Conditions {
		h[i] = block.Pair{{Variable: c.Variables[0], Sign: 1}, {Variable: c.Variables[1], Sign: 1}}
	}
	return &h
}

// Face narrows a face to points that meet all of a program's pairs, by setting the first of each to zero.
func Face(p *program.Program, face tree.Domain) tree.Domain {
	for _, pair := range *newPairs(p) {
		face = pair[0].Tighten(face)
	}
	return face
}

func (h *pairs) Fork() tree.Handler { return h }

func (*pairs) Work() simplex.Work { return simplex.Work{} }

// Round sets the smaller of each pair to zero.
func (h *pairs) Round(_ context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	for _, pair := range *h {
		face = pair[block.Tighter(pair.SlacksAt(n))].Tighten(face)
	}
	return face, true
}

// Enforce branches on the pair whose smaller member is largest.
func (h *pairs) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	var children []tree.Child
	worst := n.Tolerance(block.LooseSlack)
	for _, pair := range *h {
		values := pair.SlacksAt(n)
		if k := block.Tighter(values); values[k] > worst {
			worst, children = values[k], []tree.Child{{Domain: pair[k].Tighten(n.Domain)}, {Domain: pair[1-k].Tighten(n.Domain)}}
		}
	}
	if children != nil {
		return tree.Branch(children...), nil
	}
	face, _ := h.Round(ctx, n, n.Face)
	return tree.Accept(face), nil
}
