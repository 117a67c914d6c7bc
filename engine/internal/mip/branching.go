package mip

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// The two sides of a branching.
const (
	down = iota // xⱼ ≤ ⌊x̄ⱼ⌋
	up          // xⱼ ≥ ⌊x̄ⱼ⌋ + 1
)

// candidate is an integer variable with a fractional value.
type candidate struct {
	column      int
	floor       float64    // ⌊x̄ⱼ⌋, in the model's units
	distance    [2]float64 // fⱼ and 1 − fⱼ
	pseudocosts *[2]tree.Pseudocost
	score       float64 // by the pseudocosts
}

func (c candidate) observations() int { return min(c.pseudocosts[down].Count, c.pseudocosts[up].Count) }

// gain estimates how much the LP's optimum rises on one side: the pseudocost times the distance.
func (c candidate) gain(side int) float64 { return c.pseudocosts[side].Rate * c.distance[side] }

// score is the product rule, which favours branchings that raise the bound on both sides.
func score(downGain, upGain float64) float64 {
	return max(downGain, leastGain) * max(upGain, leastGain)
}

// choose returns the candidate with the best score. Gains count up to the node's gap, at which a child is pruned.
// They come from pseudocosts. Candidates whose pseudocosts are not yet reliable are measured by strong branching,
// the most promising first, until lookahead of them in a row have failed to be the best, or one prunes both children.
func (h *integrality) choose(ctx context.Context, n *tree.Node, candidates []candidate) (best candidate) {
	if len(candidates) == 1 || n.Ray != nil {
		return candidates[0]
	}
	search, before := n.Work()
	needed, patience := 1, lookahead
	switch {
	case search <= longSearch:
	case float64(h.strongWork) < strongShare*float64(before):
		needed = reliability
	default:
		patience = shortLookahead
	}
	bestScore, unreliable := math.Inf(-1), candidates[:0]
	for _, c := range candidates {
		c.score = score(min(n.Gap, c.gain(down)), min(n.Gap, c.gain(up)))
		switch {
		case c.observations() < needed:
			unreliable = append(unreliable, c)
		case !(c.score <= bestScore):
			best, bestScore = c, c.score
		}
	}
	if len(unreliable) == 0 {
		return best
	}
	rank(unreliable)
	failures := 0
	for _, c := range unreliable {
		if ctx.Err() != nil {
			return c // any branching is valid, and the search stops at its next node
		}
		s := h.measure(ctx, n, c, bestScore)
		failures++
		if !(s <= bestScore) {
			best, bestScore, failures = c, s, 0
		}
		if failures == patience || bestScore >= score(n.Gap, n.Gap) {
			break
		}
	}
	_, after := n.Work()
	h.strongWork += after - before
	return best
}

// rank sorts candidates for strong branching: those without an observation first, the most fractional leading, and
// then the others by their scores.
func rank(candidates []candidate) {
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		if a.observations() == 0 && b.observations() == 0 {
			return cmp.Compare(b.distance[down]*b.distance[up], a.distance[down]*a.distance[up])
		}
		return cmp.Or(cmp.Compare(min(a.observations(), 1), min(b.observations(), 1)), cmp.Compare(b.score, a.score))
	})
}

// measure returns a candidate's score by strong branching. The down side tends to gain less, so it goes first. If it
// leaves no hope of beating the best score, the up side is spared, unless it has never been observed.
func (h *integrality) measure(ctx context.Context, n *tree.Node, c candidate, best float64) float64 {
	gain := h.strongBranch(ctx, n, c, down)
	if c.pseudocosts[up].Count > 0 && best > 0 && (gain <= leastGain || score(gain, n.Gap) <= best) {
		return 0
	}
	return score(gain, h.strongBranch(ctx, n, c, up))
}

// strongBranch measures the gain on one side with a few pivots, and records it in the pseudocost.
func (h *integrality) strongBranch(ctx context.Context, n *tree.Node, c candidate, side int) float64 {
	lower, upper := math.Inf(-1), h.bound(c, down)
	if side == up {
		lower, upper = h.bound(c, up), math.Inf(1)
	}
	pivots := min(maxStrongPivots, max(minStrongPivots, n.Rows()/rowsPerStrongPivot))
	status, gain := n.StrongBranch(ctx, c.column, lower, upper, pivots)
	c.pseudocosts[side].Observe(status, gain, n.Gap, c.distance[side])
	if status == simplex.Infeasible {
		gain = infeasibleGain
	}
	return min(n.Gap, gain)
}

// bound returns the new bound of a candidate on one side, in the program's units.
func (h *integrality) bound(c candidate, side int) float64 {
	return (c.floor + float64(side)) / h.Unit[c.column]
}

// branch returns the two children of a candidate. For a binary of a plain MILP the up child comes first, since it decides
// more and so leads to solutions sooner. Otherwise it is the one with the smaller estimated gain.
func (h *integrality) branch(ctx context.Context, n *tree.Node, c candidate) tree.Verdict {
	h.branchings++
	var orbit []int
	if h.alone {
		orbit = h.orbits.of(ctx, h.Program, n, c.column)
	}
	below := tree.Child{Domain: n.Domain.AtMost(c.column, h.bound(c, down)), Distance: c.distance[down]}
	above := tree.Child{Domain: n.Domain.AtLeast(c.column, h.bound(c, up)), Distance: c.distance[up]}
	if min(c.distance[down], c.distance[up]) >= integralityTolerance { // or gain/distance would be noise
		below.Pseudocost, above.Pseudocost = &c.pseudocosts[down], &c.pseudocosts[up]
	}
	for _, k := range orbit {
		below.Domain, below.Pseudocost = below.AtMost(k, h.bound(c, down)), nil
	}
	isBinary := (h.Upper[c.column]-h.Lower[c.column])*h.Unit[c.column] == 1
	if h.alone && isBinary || c.gain(up) <= c.gain(down) {
		return tree.Branch(above, below)
	}
	return tree.Branch(below, above)
}
