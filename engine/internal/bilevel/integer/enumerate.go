package integer

import (
	"context"
	"slices"

	"paretowalk/engine/internal/tree"
)

// effort counts the work of a fork, to choose between branching on responses and enumerating decisions.
type effort struct {
	nodes                  int64 // that the handler has seen
	responses, followerLPs int64 // the follower's MILPs that it has solved, and their LPs
	roundings, nextSearch  int64 // the calls of Round, and the one that is next to search locally
	enumerating            bool
}

func (p *problem) countDecisions() float64 {
	count := 1.0
	for _, j := range p.Links {
		count *= (p.program.Upper[j]-p.program.Lower[j])*p.program.Unit[j] + 1
	}
	return count
}

// startsEnumerating counts a node, and reports whether it is the one at which the handler turns to enumeration.
//
// Nothing bounds d·y until a node's point is integral, so with integers of wide range the search may visit a great
// many poor responses to each decision. It turns once
//
//	nodes ≥ enumerationShare · decisions · (LPs per MILP of the follower).
func (h *handler) startsEnumerating() bool {
	e := &h.effort
	e.nodes++
	perResponse := float64(e.followerLPs+1) / float64(e.responses+1)
	if e.enumerating || e.nodes < minNodes || float64(e.nodes) < enumerationShare*h.decisions*perResponse {
		return false
	}
	e.enumerating = true
	return true
}

// fixDecision branches until the links are fixed at some x̂, and then imposes d·y ≥ φ(x̂), which leaves only the
// follower's ties to search. It reports settled if the node has reached that state already.
func (h *handler) fixDecision(ctx context.Context, n *tree.Node) (verdict tree.Verdict, settled bool, err error) {
	verdict, err = h.linkIntegrality.Enforce(ctx, n)
	if _, isIntegral := verdict.Accepted(); err != nil || !isIntegral {
		return verdict, false, err
	}
	point := h.unscale(n)
	best, err := h.bestResponse(ctx, point)
	if err != nil {
		return verdict, false, err
	}
	isOpen := func(j int) bool {
		lower, upper := n.Bounds(j)
		return lower < upper
	}
	if best.point != nil && !slices.ContainsFunc(h.Links, isOpen) && h.valueBound(best).holdsAt(n) {
		return verdict, true, nil
	}
	children := h.noGood(n, h.Links, point)
	if best.point != nil {
		here := h.valueBound(best).impose(fix(h.program, n.Domain, h.Links, point))
		children = slices.Insert(children, 0, tree.Child{Domain: here})
	}
	return tree.Branch(children...), false, nil
}
