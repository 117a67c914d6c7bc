package pessimistic

import (
	"context"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// pairHandler enforces complementarity between a side of an adversary's response and a multiplier.
//
// No objective holds the adversary's variables in place, so a node's point breaks many pairs that another point of the
// same value would meet. The handler therefore first offers a face, and branches only if that falls short of the node.
type pairHandler struct{ pairs []block.Pair }

func newPairHandler(p *program.Program, pairs [][2]side) *pairHandler {
	h := &pairHandler{make([]block.Pair, len(pairs))}
	for i, pair := range pairs {
		for k, s := range pair {
			h.pairs[i][k] = s.in(p)
		}
	}
	return h
}

// in returns the side in a program's numbering and units.
func (s side) in(p *program.Program) block.Side {
	if s.isRow {
		s.index += p.Columns
	}
	return block.Side{Variable: s.index, Bound: s.bound / p.Unit[s.index], Sign: s.sign}
}

func (h *pairHandler) Fork() tree.Handler { return h }

func (*pairHandler) Work() simplex.Work { return simplex.Work{} }

// Round keeps each multiplier that is zero at the point so, and makes the other sides tight.
func (h *pairHandler) Round(_ context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	for _, pair := range h.pairs {
		if pair[1].SlackAt(n) <= block.Nonzero {
			face = pair[1].Tighten(face)
		} else {
			face = pair[0].Tighten(face)
		}
	}
	return face, true
}

// Enforce branches on the violated pair with the least multiplier, which is the nearest to a tie.
func (h *pairHandler) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	var nearest *block.Pair
	for i, pair := range h.pairs {
		slacks := pair.SlacksAt(n)
		if min(slacks[0], slacks[1]) > n.Tolerance(block.LooseSlack) && (nearest == nil || slacks[1] < nearest[1].SlackAt(n)) {
			nearest = &h.pairs[i]
		}
	}
	if nearest != nil && (n.Strict || n.Ray != nil) {
		return tree.Branch(tree.Child{Domain: nearest[0].Tighten(n.Domain)}, tree.Child{Domain: nearest[1].Tighten(n.Domain)}), nil
	}
	if nearest != nil {
		face, _ := h.Round(ctx, n, n.Face)
		return tree.Accept(face), nil
	}
	face := n.Face
	for _, pair := range h.pairs {
		face = pair[block.Tighter(pair.SlacksAt(n))].Tighten(face)
	}
	return tree.Accept(face), nil
}
