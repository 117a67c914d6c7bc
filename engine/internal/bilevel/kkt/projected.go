package kkt

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// projected is the handler that branches on clauses. It suits every follower with constant costs.
//
// For a violated clause {1, …, k}, child i has sᵢ = 0 and λ₁ = … = λᵢ₋₁ = 0. That is the usual two-way branch,
// repeated on the side λ = 0, whose LP would not change. The LP has no λ, so λᵢ = 0 is a mark on the domain.
type projected struct {
	*Dual
	clauses     clausePool
	pseudocosts []tree.Pseudocost
	firstMark   int // that of pair 0

	// These describe each pair at the current node.
	slack, rise []float64 // sᵢ, and the expected rise of the bound under sᵢ = 0
	zeroed      []bool    // λᵢ = 0 throughout the node
	weight      []float64 // the expected size of the child's subtree; +∞ if the side is tight, 0 if zeroed
	cost        []float64 // scratch for Dual.minimize
	members     []int32   // scratch for split
}

// NewProjected returns the handler that branches on complementarity with the multipliers projected out. It must
// be forked before use.
func NewProjected(d *block.Decomposition) tree.Handler {
	return NewProjectedFor(block.Merged(d.Program), 0)
}

func (ps *projected) Fork() tree.Handler {
	vector := func() []float64 { return make([]float64, len(ps.pairs)) }
	return &projected{
		Dual: newDual(ps.dualSystem), clauses: ps.clauses.clone(), pseudocosts: slices.Clone(ps.pseudocosts), firstMark: ps.firstMark,
		slack: vector(), rise: vector(), weight: vector(), cost: vector(), zeroed: make([]bool, len(ps.pairs)),
	}
}

// tighten returns the part of a domain where the sides of some pairs are tight.
func (ps *projected) tighten(domain tree.Domain, which []int32) tree.Domain {
	for _, p := range which {
		domain = ps.pairs[p].Tighten(domain)
	}
	return domain
}

// Round returns the face of the best responses to the point's decision. Minimizing Σ sᵢ·λᵢ, the duality gap, is
// the dual of the follower's LP there.
func (ps *projected) Round(ctx context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	for p, pair := range ps.pairs {
		ps.cost[p] = max(0, pair.Slack(n.Point))
	}
	support, status := ps.minimize(ctx, ps.cost)
	return ps.tighten(face, support), status == simplex.Optimal
}

// Enforce branches on the lightest violated clause that it finds, or accepts the point if there is none.
func (ps *projected) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	ps.weighPairs(n)
	clause, total := ps.clauses.lightest(ps.weight)
	// A pooled clause no heavier than one child whose bound does not rise is good enough, and saves an LP.
	if total > 1 {
		fresh, found := ps.LightClause(ctx, ps.weight)
		if found && weigh(fresh, ps.weight, total) < total {
			clause, total = ps.clauses.add(fresh), weigh(fresh, ps.weight, total)
		}
	}
	if math.IsInf(total, 1) {
		// The exact test: are there multipliers on the tight sides alone?
		for p, weight := range ps.weight {
			ps.cost[p] = math.Inf(1)
			if math.IsInf(weight, 1) {
				ps.cost[p] = 0
			}
		}
		found, status := ps.minimize(ctx, ps.cost)
		if status != simplex.Infeasible {
			return tree.Accept(ps.tighten(n.Face, found)), tree.Failure(ctx, status)
		}
		clause = ps.clauses.add(found)
	}
	return ps.split(n, clause), nil
}

// weighPairs sets the weights at a node. A subtree shrinks exponentially as its bound rises, so the total weight
// of a clause estimates the work below its children.
func (ps *projected) weighPairs(n *tree.Node) {
	ps.measurePairs(n)
	sum, count, tight := 0.0, 0.0, n.Tolerance(block.LooseSlack)
	for p := range ps.pairs {
		ps.rise[p] = 0
		if !ps.zeroed[p] && ps.slack[p] > tight && n.Ray == nil {
			ps.rise[p] = min(ps.estimateRise(n, p), n.Gap, 1)
			sum, count = sum+ps.rise[p], count+1
		}
	}
	for p := range ps.pairs {
		switch {
		case ps.zeroed[p]:
			ps.weight[p] = 0
		case ps.slack[p] <= tight:
			ps.weight[p] = math.Inf(1)
		case sum == 0:
			ps.weight[p] = 1
		default:
			ps.weight[p] = visitWeight + math.Exp(-ps.rise[p]/(decay*sum/count))
		}
	}
}

// measurePairs sets each pair's slack, and whether its multiplier is zero throughout the node.
func (ps *projected) measurePairs(n *tree.Node) {
	for p, pair := range ps.pairs {
		lower, upper := n.Bounds(pair.Variable)
		ps.zeroed[p] = pair.Bound < lower || pair.Bound > upper // its other side is tight
		ps.slack[p] = pair.SlackAt(n)
	}
	for mark := range n.Domain.Marks() {
		if p := mark - ps.firstMark; p >= 0 && p < len(ps.pairs) {
			ps.zeroed[p] = true
		}
	}
}

// estimateRise estimates how much the optimum rises when a pair is made tight. Until the pair has a
// pseudocost, the first pivot of that child stands in for it.
func (ps *projected) estimateRise(n *tree.Node, p int) float64 {
	cost, pair := &ps.pseudocosts[p], ps.pairs[p]
	if cost.Count == 0 {
		cost.Observe(simplex.Optimal, laterPivots*n.Penalty(pair.Variable, pair.Bound), 0, ps.slack[p])
	}
	return ps.pseudocosts[p].Rate * ps.slack[p]
}

// split makes a child for each pair of a clause that is not zeroed. The child of least rise, whose subtree is
// likely the largest, has the most multipliers zeroed and is searched first.
func (ps *projected) split(n *tree.Node, clause []int32) tree.Verdict {
	ps.members = ps.members[:0]
	for _, p := range clause {
		if !ps.zeroed[p] {
			ps.members = append(ps.members, p)
		}
	}
	slices.SortStableFunc(ps.members, func(a, b int32) int { return cmp.Compare(ps.rise[b], ps.rise[a]) })
	children, domain := make([]tree.Child, len(ps.members)), n.Domain
	for i, p := range ps.members {
		children[len(children)-1-i] = tree.Child{Domain: ps.pairs[p].Tighten(domain), Pseudocost: &ps.pseudocosts[p], Distance: max(ps.slack[p], block.LooseSlack)}
		domain = domain.Mark(ps.firstMark + int(p))
	}
	return tree.Branch(children...)
}
