package integer

import (
	"context"
	"slices"

	"paretowalk/engine/internal/tree"
)

// effort counts what a fork of the rule has done, to choose between splitting on answers and enumerating decisions.
type effort struct {
	nodes              int64 // that the rule has been shown
	answers, ownSolves int64 // the follower's MILPs that it has solved, and their LPs
	enumerating        bool
}

func (p *problem) countDecisions() float64 {
	count := 1.0
	for _, j := range p.Links {
		count *= (p.program.Upper[j]-p.program.Lower[j])*p.program.Unit[j] + 1
	}
	return count
}

// startsEnumerating counts a node, and reports whether it is the one at which the rule turns to enumeration.
//
// Until a node's point is whole, nothing holds the follower to its objective. With integers of wide range, the
// search may so pass through a great many poor answers to each decision. It turns once its nodes have cost a
// share of what it would take to solve the follower's MILP at every decision.
func (r *rule) startsEnumerating() bool {
	e := &r.effort
	e.nodes++
	perAnswer := float64(e.ownSolves+1) / float64(e.answers+1)
	if e.enumerating || e.nodes < fewNodes || float64(e.nodes) < enumerationShare*r.decisions*perAnswer {
		return false
	}
	e.enumerating = true
	return true
}

// fixDecision branches until the links are fixed, and then bounds the gain by that of a best answer, so that only
// the follower's ties are left to search. It reports whether the node is so settled already.
func (r *rule) fixDecision(ctx context.Context, n *tree.Node) (verdict tree.Verdict, settled bool, err error) {
	verdict, err = r.wholeLinks.Enforce(ctx, n)
	if _, isWhole := verdict.Accepted(); err != nil || !isWhole {
		return verdict, false, err
	}
	point := r.unscale(n)
	best, err := r.answer(ctx, point)
	if err != nil {
		return verdict, false, err
	}
	isOpen := func(j int) bool {
		lower, upper := n.Bounds(j)
		return lower < upper
	}
	if best.point != nil && !slices.ContainsFunc(r.Links, isOpen) && r.gainOf(best).holdsAt(n) {
		return verdict, true, nil
	}
	children := r.otherDecisions(n, r.Links, point)
	if best.point != nil {
		here := r.gainOf(best).impose(fix(r.program, n.Domain, r.Links, point))
		children = slices.Insert(children, 0, tree.Child{Domain: here})
	}
	return tree.Branch(children...), false, nil
}

const (
	// fewNodes is the length of a search that is too short to be worth starting again.
	fewNodes = 200
	// enumerationShare is below one because bounds spare the enumeration most decisions.
	enumerationShare = 0.1
)
