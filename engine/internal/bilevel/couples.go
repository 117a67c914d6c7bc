package bilevel

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// couple is a complementarity pair whose multiplier is a column of the program too: the side of a
// constraint, and then the side at which its multiplier is zero. One of the two must be tight.
type couple [2]side

func findCouples(p *program.Program, pairs []models.Pair) []couple {
	couples := make([]couple, len(pairs))
	for i, pair := range pairs {
		for k, e := range [2]models.Expression{pair.Slack, pair.Multiplier} {
			j, sign := e.Terms[0].Var, e.Terms[0].Coef
			couples[i][k] = side{j, -sign * e.Constant / p.Unit[j], sign}
		}
	}
	return couples
}

// coupling is the rule that splits on couples. It serves a follower whose costs the leader sets, or whose
// prices the leader uses: the multipliers then belong in the node's LP.
type coupling struct {
	*responder
	couples []couple
	rises   [][2]tree.Pseudocost
	// alternates is set where the prices are too many to be gone through, so that a good guess is worth many LPs.
	alternates bool
	weights    []float64 // what the product of each couple's slacks adds to the duality gap
}

func newCoupling(f *Follower, alternates bool) *coupling {
	c := &coupling{responder: newResponder(f.blocks), alternates: alternates}
	for _, b := range f.blocks {
		for _, pair := range b.couples {
			c.couples, c.weights = append(c.couples, pair), append(c.weights, f.program.Unit[pair[0].variable]*f.program.Unit[pair[1].variable])
		}
	}
	c.rises = make([][2]tree.Pseudocost, len(c.couples))
	return c
}

func (c *coupling) Fork() tree.Handler {
	return &coupling{newResponder(c.blocks), c.couples, slices.Clone(c.rises), c.alternates, c.weights}
}

// Round lets each block answer the leader's part of a point near the node's.
func (c *coupling) Round(ctx context.Context, n *tree.Node, pattern tree.Domain) (tree.Domain, bool) {
	point := n.Point
	if c.alternates && n.Domain.IsRoot() {
		point = c.reconcile(ctx, n)
	}
	for _, b := range c.blocks {
		if !n.Has(b.own[0]) {
			continue
		}
		if _, status := c.answer(ctx, b, point); status != simplex.Optimal {
			return pattern, false
		}
		pattern = b.complete(c.lp(b), pattern, func(s side) float64 { return s.slack(point) })
	}
	return pattern, true
}

// reconcile closes the duality gap by the penalty method of alternating directions. In turns it lets the follower
// answer the prices as well as the leader's aims allow, and seeks prices that would lead to that answer. The
// first answer is thus the system's optimum, and the first prices are those of congestion.
func (c *coupling) reconcile(ctx context.Context, n *tree.Node) []float64 {
	const turns, firstWeight, growth = 24, 1e-3, 1.6
	point, weight := n.Point, 0.0
	for turn := range turns {
		gap, costs := 0.0, make([]simplex.Entry, len(c.couples))
		for i, pair := range c.couples {
			moved, held := pair[turn%2], pair[1-turn%2]
			rate := c.weights[i] * max(held.slack(point), 0)
			gap, costs[i] = gap+rate*moved.slack(point), simplex.Entry{Index: moved.variable, Value: rate * moved.sign}
		}
		if turn == 0 {
			weight = firstWeight / gap
		}
		if !(gap > nonzero) {
			break
		}
		next := n.Reoptimize(ctx, program.Linear(costs).Times(weight))
		if next == nil {
			break
		}
		point, weight = next, weight*growth
	}
	return point
}

// slacks returns those of a couple at the point of the block's LP.
func (b *block) slacks(lp *simplex.Solver, pair couple) (slacks [2]float64) {
	for k, s := range pair {
		at, _ := slices.BinarySearch(b.own, s.variable)
		slacks[k] = s.sign * (lp.Value(at) - s.bound)
	}
	return slacks
}

// complete narrows a pattern to the tight side of each couple at the point of the block's LP. Where both are
// tight, it takes the one that is nearer by some other measure.
func (b *block) complete(lp *simplex.Solver, pattern tree.Domain, distance func(side) float64) tree.Domain {
	for _, pair := range b.couples {
		slacks := b.slacks(lp, pair)
		if max(slacks[0], slacks[1]) <= nonzero {
			slacks = [2]float64{distance(pair[0]), distance(pair[1])}
		}
		pattern = pair[tighter(slacks)].tighten(pattern)
	}
	return pattern
}

func tighter(slacks [2]float64) int {
	if slacks[0] < slacks[1] {
		return 0
	}
	return 1
}

func (c *coupling) Enforce(_ context.Context, n *tree.Node) (tree.Verdict, error) {
	best, most, tight := -1, math.Inf(-1), n.Tolerance(looseSlack)
	for i, pair := range c.couples {
		if !n.Has(pair[0].variable) {
			continue
		}
		if slacks := pair.slacksAt(n); min(slacks[0], slacks[1]) > tight {
			if score := c.score(n, i, slacks); score > most {
				best, most = i, score
			}
		}
	}
	if best >= 0 {
		return c.split(n, best), nil
	}
	pattern := n.Face
	for _, pair := range c.couples {
		if n.Has(pair[0].variable) {
			pattern = pair[tighter(pair.slacksAt(n))].tighten(pattern)
		}
	}
	return tree.Accept(pattern), nil
}

func (pair couple) slacksAt(n *tree.Node) [2]float64 {
	return [2]float64{pair[0].slackAt(n), pair[1].slackAt(n)}
}

// score is the product of the rises that a split promises on its two sides. The couple's share of the
// duality gap breaks the ties, which are many.
func (c *coupling) score(n *tree.Node, i int, slacks [2]float64) float64 {
	const tiny = 1e-6
	score := math.Sqrt(c.weights[i] * slacks[0] * slacks[1])
	if n.Ray != nil {
		return score
	}
	for k := range slacks {
		score *= tiny + min(c.rise(n, i, k, slacks[k]), n.Gap, 1)
	}
	return score
}

// rise estimates how much the optimum rises when a side is made tight.
func (c *coupling) rise(n *tree.Node, i, k int, slack float64) float64 {
	cost := &c.rises[i][k]
	if s := c.couples[i][k]; cost.Count == 0 {
		cost.Observe(simplex.Optimal, min(n.Penalty(s.variable, s.bound), 1), 0, slack)
	}
	return cost.Rate * slack
}

func (c *coupling) split(n *tree.Node, i int) tree.Verdict {
	var children [2]tree.Child
	slacks := c.couples[i].slacksAt(n)
	for k, s := range c.couples[i] {
		children[k] = tree.Child{Domain: s.tighten(n.Domain), Pseudocost: &c.rises[i][k], Distance: max(slacks[k], looseSlack)}
	}
	first := tighter([2]float64{c.rises[i][0].Rate * slacks[0], c.rises[i][1].Rate * slacks[1]})
	return tree.Branch(children[first], children[1-first])
}
