package routes

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// handler requires that only shortest routes carry flow.
type handler struct {
	*Formulation
	// pseudocosts are by local column: for a share, of fixing it at 0 and 1; for a route, of its two sides.
	pseudocosts [][2]tree.Pseudocost
}

// NewHandler returns the handler for the blocks of a formulation. That of kkt.NewExplicit must follow it, for the other
// blocks and for domains without the local LP.
func NewHandler(f *Formulation) tree.Handler {
	return &handler{f, make([][2]tree.Pseudocost, len(f.lp.Columns))}
}

func (h *handler) Root() tree.LocalLP { return h.Formulation }

func (h *handler) Fork() tree.Handler { return &handler{h.Formulation, slices.Clone(h.pseudocosts)} }

func (*handler) Work() simplex.Work { return simplex.Work{} }

func (h *handler) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	if n.Domain.Local != h.Root() {
		return tree.Accept(n.Face), nil
	}
	var violated []*trip
	for _, t := range h.trips {
		if slices.ContainsFunc(t.choices, func(c block.Pair) bool { return isViolated(n, h.disjunction(n, c)) }) {
			violated = append(violated, t)
		}
	}
	if violated != nil {
		return h.branch(ctx, n, violated), nil
	}
	face := n.Face
	for _, t := range h.trips {
		face = t.face(n, face)
	}
	return tree.Accept(face), nil
}

// disjunction returns the two sides of which a route needs one to be tight. A pessimistic leader has no use for a mixture of
// tied routes, so for it a shortest one has z = 0 or z = 1.
func (h *handler) disjunction(n *tree.Node, choice block.Pair) block.Pair {
	if h.program.Pessimistic && !isViolated(n, choice) {
		choice[1] = block.Side{Variable: choice[0].Variable, Bound: 1, Sign: -1}
	}
	return choice
}

// isViolated reports whether a route carries flow although its cut has slack.
func isViolated(n *tree.Node, choice block.Pair) bool {
	tight := n.Tolerance(block.LooseSlack)
	return n.Point[choice[0].Variable] > tight && choice[0].SlackAt(n) > tight && choice[1].SlackAt(n) > tight
}

// face narrows a face to where the routes that the node uses are shortest, and no others are used.
func (t *trip) face(n *tree.Node, face tree.Domain) tree.Domain {
	mixture, used := face, []block.Pair{}
	for _, c := range t.choices {
		slacks := c.SlacksAt(n)
		if t.block.Program.Pessimistic && slacks[0] > 0.5 {
			return take(c, face)
		}
		if slacks[0] > max(slacks[1], block.StrictSlack) {
			used = append(used, c)
		}
	}
	if len(used) == 1 {
		return take(used[0], face)
	}
	for _, c := range t.choices {
		if slices.Contains(used, c) {
			mixture = c[1].Tighten(mixture)
		} else {
			mixture = c[0].Tighten(mixture)
		}
	}
	return mixture
}

// take returns the part of a domain where a route is shortest and carries all the flow.
func take(choice block.Pair, domain tree.Domain) tree.Domain {
	return choice[1].Tighten(domain).AtLeast(choice[0].Variable, 1)
}

// Round sends each trip along a shortest route at the node's prices, so that the face is all prices that keep those.
// Among ties it takes the route that the LP uses most.
func (h *handler) Round(_ context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	if n.Domain.Local != h.Root() {
		return face, true
	}
	for _, t := range h.trips {
		var best block.Pair
		least := math.Inf(1)
		for _, c := range t.choices {
			excess := c[1].Slack(n.Point) - block.LooseSlack*c[0].Slack(n.Point)
			if excess < least {
				best, least = c, excess
			}
		}
		face = take(best, face)
	}
	return face, true
}
