package kkt

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// explicit is the handler for primal-dual blocks. It branches on a violated pair: s = 0 or λ = 0.
type explicit struct {
	*block.Responder
	blocks      []*block.Block
	pairs       []block.Pair
	weights     []float64 // pair i adds weights[i]·sᵢ·λᵢ to the duality gap, in the model's units
	pseudocosts [][2]tree.Pseudocost
	alternates  bool
}

// NewExplicit returns the handler that branches on complementarity with the multipliers in the LP. If it
// alternates, it spends many LPs on a first solution, which pays where the prices are too many for critical regions.
func NewExplicit(d *block.Decomposition, alternates bool) tree.Handler {
	c, unit := &explicit{Responder: block.NewResponder(d.Blocks), blocks: d.Blocks, alternates: alternates}, d.Program.Unit
	for _, b := range d.Blocks {
		for _, pair := range b.Pairs {
			c.pairs = append(c.pairs, pair)
			c.weights = append(c.weights, unit[pair[0].Variable]*unit[pair[1].Variable])
		}
	}
	c.pseudocosts = make([][2]tree.Pseudocost, len(c.pairs))
	return c
}

func (c *explicit) Fork() tree.Handler {
	forked := *c
	forked.Responder, forked.pseudocosts = block.NewResponder(c.blocks), slices.Clone(c.pseudocosts)
	return &forked
}

// Round returns a face of best responses to the decision of the node, or at the root to that of alternate.
func (c *explicit) Round(ctx context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	point := n.Point
	if c.alternates && n.Domain.IsRoot() {
		point = c.alternate(ctx, n)
	}
	for _, b := range c.blocks {
		if !n.Has(b.Own[0]) {
			continue
		}
		_, status := c.Respond(ctx, b, point)
		if status != simplex.Optimal {
			return face, false
		}
		face = b.FixPairs(c.LP(b), face, func(s block.Side) float64 { return s.Slack(point) })
	}
	return face, true
}

// alternate is the penalty alternating direction method (Kleinert and Schmidt, 2021). It adds ρ·Σ sᵢ·λᵢ to the
// node's objective, and minimizes in turns with λ and with s held at their last values in that term, while ρ
// grows. In a toll model, the first flow is thus the system optimum, and the first tolls are congestion prices.
func (c *explicit) alternate(ctx context.Context, n *tree.Node) []float64 {
	point, weight := n.Point, 0.0
	for turn := range alternations {
		gap, costs := 0.0, make([]simplex.Entry, len(c.pairs))
		for i, pair := range c.pairs {
			moved, fixed := pair[turn%2], pair[1-turn%2]
			rate := c.weights[i] * max(fixed.Slack(point), 0)
			gap, costs[i] = gap+rate*moved.Slack(point), simplex.Entry{Index: moved.Variable, Value: rate * moved.Sign}
		}
		if turn == 0 {
			weight = firstPenalty / gap
		}
		if !(gap > block.Nonzero) {
			break
		}
		next := n.Reoptimize(ctx, program.Linear(costs).Times(weight))
		if next == nil {
			break
		}
		point, weight = next, weight*penaltyGrowth
	}
	return point
}

// Enforce branches on the violated pair of highest score. It skips the blocks that are folded out of the LP.
func (c *explicit) Enforce(_ context.Context, n *tree.Node) (tree.Verdict, error) {
	best, most, tight := -1, math.Inf(-1), n.Tolerance(block.LooseSlack)
	for i, pair := range c.pairs {
		if !n.Has(pair[0].Variable) {
			continue
		}
		slacks := pair.SlacksAt(n)
		if !(min(slacks[0], slacks[1]) > tight) {
			continue
		}
		score := c.score(n, i, slacks)
		if score > most {
			best, most = i, score
		}
	}
	if best >= 0 {
		return c.split(n, best), nil
	}
	face := n.Face
	for _, pair := range c.pairs {
		if n.Has(pair[0].Variable) {
			face = pair[block.Tighter(pair.SlacksAt(n))].Tighten(face)
		}
	}
	return tree.Accept(face), nil
}

// score is the product of the expected rises of the two children, times the root of the pair's part of the
// duality gap. That factor breaks the ties, which are many.
func (c *explicit) score(n *tree.Node, i int, slacks [2]float64) float64 {
	score := math.Sqrt(c.weights[i] * slacks[0] * slacks[1])
	if n.Ray != nil {
		return score
	}
	for k := range slacks {
		score *= minRise + min(c.rise(n, i, k, slacks[k]), n.Gap, 1)
	}
	return score
}

// rise estimates how much the bound rises when side k of pair i is made tight. Until the side has a pseudocost,
// the first dual pivot stands in for it.
func (c *explicit) rise(n *tree.Node, i, k int, slack float64) float64 {
	cost := &c.pseudocosts[i][k]
	if cost.Count == 0 {
		s := c.pairs[i][k]
		cost.Observe(simplex.Optimal, min(n.Penalty(s.Variable, s.Bound), 1), 0, slack)
	}
	return cost.Rate * slack
}

// split branches on pair i, with the child of smaller expected rise first.
func (c *explicit) split(n *tree.Node, i int) tree.Verdict {
	var children [2]tree.Child
	slacks := c.pairs[i].SlacksAt(n)
	for k, s := range c.pairs[i] {
		children[k] = tree.Child{Domain: s.Tighten(n.Domain), Pseudocost: &c.pseudocosts[i][k], Distance: max(slacks[k], block.LooseSlack)}
	}
	first := block.Tighter([2]float64{c.pseudocosts[i][0].Rate * slacks[0], c.pseudocosts[i][1].Rate * slacks[1]})
	return tree.Branch(children[first], children[1-first])
}
