package bilevel

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// pairs is the rule that branches on complementarity. It suits every follower.
//
// A point that is no best answer leaves the follower a way to improve. The constraints that could
// bar that way form a clause: at every best answer one of them is tight, with a positive
// multiplier. A node is split on a clause, with one child for each pair: the child makes its pair
// tight and releases (sets to zero) the multipliers of the pairs before it. That is the usual
// two-way split, repeated on the side whose LP would not change. A release is a mark on the place.
type pairs struct {
	*dual
	clauses clausePool
	rises   []tree.Pseudocost

	// These describe the node at hand.
	slack, rise []float64
	released    []bool
	weight      []float64 // the expected size of a pair's child: +∞ if it is tight, 0 if released
	price       []float64
	members     []int32
}

// newPairs returns a rule that can only be forked.
func newPairs(p *program.Program) *pairs {
	c := newConditions(wholeFollower(p))
	return &pairs{dual: &dual{conditions: c}, rises: make([]tree.Pseudocost, len(c.pairs))}
}

func (ps *pairs) Fork() tree.Handler {
	vector := func() []float64 { return make([]float64, len(ps.pairs)) }
	return &pairs{
		dual: newDual(ps.conditions), clauses: ps.clauses.clone(), rises: slices.Clone(ps.rises),
		slack: vector(), rise: vector(), weight: vector(), price: vector(), released: make([]bool, len(ps.pairs)),
	}
}

// tighten returns the part of a place where the given pairs are tight.
func (ps *pairs) tighten(place tree.Domain, which []int32) tree.Domain {
	for _, p := range which {
		place = ps.pairs[p].tighten(place)
	}
	return place
}

// Round lets the follower answer the leader's part of the point. Minimizing Σ slack·multiplier is the
// dual of the follower's LP there.
func (ps *pairs) Round(ctx context.Context, n *tree.Node, pattern tree.Domain) (tree.Domain, bool) {
	for p, pair := range ps.pairs {
		ps.price[p] = max(0, pair.slack(n.Point))
	}
	held, status := ps.cheapestMultipliers(ctx, ps.price)
	return ps.tighten(pattern, held), status == simplex.Optimal
}

func (ps *pairs) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	ps.weighPairs(n)
	clause, total := ps.clauses.lightest(ps.weight)
	// A clause that weighs less than one child of no rise is good enough to save an LP.
	if total > 1 {
		if fresh, found := ps.lightClause(ctx, ps.weight); found && weigh(fresh, ps.weight, total) < total {
			clause, total = ps.clauses.add(fresh), weigh(fresh, ps.weight, total)
		}
	}
	if math.IsInf(total, 1) {
		for p, weight := range ps.weight {
			if ps.price[p] = math.Inf(1); math.IsInf(weight, 1) {
				ps.price[p] = 0
			}
		}
		found, status := ps.cheapestMultipliers(ctx, ps.price)
		if status != simplex.Infeasible {
			return tree.Accept(ps.tighten(n.Face, found)), tree.Failure(ctx, status)
		}
		clause = ps.clauses.add(found)
	}
	return ps.split(n, clause), nil
}

// weighPairs describes the pairs at a node. A subtree shrinks exponentially as its bound rises, so
// a clause's total weight estimates the work below its children.
func (ps *pairs) weighPairs(n *tree.Node) {
	const decay, visit = 0.7, 1e-3 // in mean rises; the weight of a child that is cut off at once
	ps.measurePairs(n)
	sum, count, tight := 0.0, 0.0, n.Tolerance(looseSlack)
	for p := range ps.pairs {
		if ps.rise[p] = 0; !ps.released[p] && ps.slack[p] > tight && n.Ray == nil {
			ps.rise[p] = min(ps.estimateRise(n, p), n.Gap, 1)
			sum, count = sum+ps.rise[p], count+1
		}
	}
	for p := range ps.pairs {
		switch {
		case ps.released[p]:
			ps.weight[p] = 0
		case ps.slack[p] <= tight:
			ps.weight[p] = math.Inf(1)
		case sum == 0:
			ps.weight[p] = 1
		default:
			ps.weight[p] = visit + math.Exp(-ps.rise[p]/(decay*sum/count))
		}
	}
}

// measurePairs sets each pair's slack, and whether its multiplier is zero throughout the node.
func (ps *pairs) measurePairs(n *tree.Node) {
	for p, pair := range ps.pairs {
		lower, upper := n.Bounds(pair.variable)
		ps.released[p] = pair.bound < lower || pair.bound > upper // its other side is tight
		ps.slack[p] = pair.slackAt(n)
	}
	for p := range n.Domain.Marks() {
		ps.released[p] = true
	}
}

// estimateRise estimates how much the optimum rises when a pair is made tight. Until the pair has a
// pseudocost, the first pivot of that child stands in for it.
func (ps *pairs) estimateRise(n *tree.Node, p int) float64 {
	const laterPivots = 2 // the whole rise is about twice that of the first pivot
	if cost, pair := &ps.rises[p], ps.pairs[p]; cost.Count == 0 {
		cost.Observe(simplex.Optimal, laterPivots*n.Penalty(pair.variable, pair.bound), 0, ps.slack[p])
	}
	return ps.rises[p].Rate * ps.slack[p]
}

// split makes a child for each pair of a clause that is not yet released. The most promising child,
// likely the largest, gets the most pairs released.
func (ps *pairs) split(n *tree.Node, clause []int32) tree.Verdict {
	ps.members = ps.members[:0]
	for _, p := range clause {
		if !ps.released[p] {
			ps.members = append(ps.members, p)
		}
	}
	slices.SortStableFunc(ps.members, func(a, b int32) int { return cmp.Compare(ps.rise[b], ps.rise[a]) })
	children, place := make([]tree.Child, len(ps.members)), n.Domain
	for i, p := range ps.members {
		children[len(children)-1-i] = tree.Child{Domain: ps.pairs[p].tighten(place), Pseudocost: &ps.rises[p], Distance: max(ps.slack[p], looseSlack)}
		place = place.Mark(int(p))
	}
	return tree.Branch(children...)
}
