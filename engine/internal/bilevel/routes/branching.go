package routes

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/tree"
)

// candidate is a disjunction: one of two sides is tight.
type candidate struct {
	trip        *trip
	toll        *toll // nil if the sides are those of a route
	sides       block.Pair
	distances   [2]float64
	pseudocosts *[2]tree.Pseudocost
	// violation is the error in the toll's payment, or the route's part of the duality gap.
	violation float64
}

// branch splits a node on whether a trip uses a tolled arc. That leaves out the mixtures of routes, so while more blocks
// may be mixed, a third child counts this one among them. A mixed block is split on the pair of a route. It competes
// with the others, since the bound of its child stays weak until then.
func (h *handler) branch(ctx context.Context, n *tree.Node, violated []*trip) tree.Verdict {
	spare := h.spareMixtures(n)
	var candidates []candidate
	for _, t := range violated {
		if t.isMixed(n) {
			candidates = h.appendRoutes(candidates, n, t)
		} else if h.mixed <= maxMixed && n.Ray == nil {
			candidates = h.appendTolls(candidates, n, t)
		}
	}
	if candidates == nil {
		for _, t := range violated {
			candidates = h.appendRoutes(candidates, n, t)
		}
	}
	c := choose(ctx, n, candidates)
	children := make([]tree.Child, 2, 3)
	for k, side := range c.sides {
		children[k] = tree.Child{Domain: side.Tighten(n.Domain), Pseudocost: &c.pseudocosts[k], Distance: c.distances[k]}
	}
	if c.toll != nil {
		children[0].Domain = children[0].AtMost(c.toll.payment, 0)
		children[1].Domain = c.toll.unpaid.Tighten(children[1].Domain)
		_, mayMix := n.Bounds(c.trip.mixing)
		if spare > 0 && mayMix > 0 {
			for k := range children {
				children[k].Domain = children[k].AtMost(c.trip.mixing, 0)
			}
			children = append(children, tree.Child{Domain: n.Domain.AtLeast(c.trip.mixing, 1)})
		}
	}
	if c.rise(1) < c.rise(0) {
		children[0], children[1] = children[1], children[0]
	}
	return tree.Branch(children...)
}

func (t *trip) isMixed(n *tree.Node) bool {
	lower, _ := n.Bounds(t.mixing)
	return lower > 0
}

// spareMixtures is the number of further blocks that may be mixed within a node.
func (h *handler) spareMixtures(n *tree.Node) int {
	spare := h.mixed
	for _, t := range h.trips {
		if t.isMixed(n) {
			spare--
		}
	}
	return spare
}

func (h *handler) appendTolls(candidates []candidate, n *tree.Node, t *trip) []candidate {
	for i := range t.tolls {
		a := &t.tolls[i]
		x, paid := n.Point[a.share], n.Point[a.payment]
		if min(x, 1-x) > fractional {
			candidates = append(candidates, candidate{
				trip: t, toll: a, sides: block.Pair{{Variable: a.share, Sign: 1}, {Variable: a.share, Bound: 1, Sign: -1}},
				distances: [2]float64{x, 1 - x}, pseudocosts: &h.pseudocosts[a.share-h.lp.First],
				violation: math.Abs(paid - x*(paid+a.unpaid.Slack(n.Point))),
			})
		}
	}
	return candidates
}

func (h *handler) appendRoutes(candidates []candidate, n *tree.Node, t *trip) []candidate {
	for _, c := range t.choices {
		c = h.disjunction(n, c)
		if isViolated(n, c) {
			slacks := c.SlacksAt(n)
			candidates = append(candidates, candidate{
				trip: t, sides: c, distances: slacks, pseudocosts: &h.pseudocosts[c[0].Variable-h.lp.First], violation: slacks[0] * slacks[1],
			})
		}
	}
	return candidates
}

// choose returns the candidate with the greatest product of expected rises. The most violated of those without a
// pseudocost get one by strong branching.
func choose(ctx context.Context, n *tree.Node, candidates []candidate) candidate {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.violation, a.violation) })
	best, most, tried := candidates[0], 0.0, 0
	if n.Ray != nil {
		return best
	}
	for _, c := range candidates {
		if min(c.pseudocosts[0].Count, c.pseudocosts[1].Count) == 0 && tried < strongCandidates {
			tried++
			for k, side := range c.sides {
				status, gain := n.StrongBranch(ctx, side.Variable, side.Bound, side.Bound, strongPivots)
				c.pseudocosts[k].Observe(status, gain, n.Gap, c.distances[k])
			}
		}
		score := (minRise + min(c.rise(0), n.Gap)) * (minRise + min(c.rise(1), n.Gap)) * math.Sqrt(minRise+c.violation)
		if score > most {
			best, most = c, score
		}
	}
	return best
}

func (c *candidate) rise(k int) float64 { return c.pseudocosts[k].Rate * c.distances[k] }
