package interdiction

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// The marks on a rest. They are negative, since other handlers mark with indices.
const (
	settled  = -1 - iota // it is held to a support
	screened             // its cost is bounded
)

// structure is what the forks of the handler share. As a local LP, it adds a column equal to the follower's cost.
type structure struct {
	*block.Decomposition
	budget *Budget
	form   *switchedForm
}

func (st *structure) Modify(mod *tree.Modification) {
	mod.Columns = append(mod.Columns, tree.Column{Lower: math.Inf(-1), Upper: math.Inf(1)})
	mod.Rows = append(mod.Rows, tree.Row{Entries: append(st.form.CostTerms(), simplex.Entry{Index: st.costColumn(), Value: -1})})
}

func (*structure) Bytes() int { return 0 }

func (st *structure) costColumn() int { return len(st.Program.Lower) }

type handler struct {
	*structure
	responder *block.Responder
	screen    *screen
}

// New returns the handler. The links must be binaries. It accepts a node once the links are fixed or make no
// difference, so those of integrality and of valuefunction.NewBranching must follow it.
func New(d *block.Decomposition) tree.Handler {
	return (&handler{structure: &structure{d, NewBudget(d), newSwitchedForm(block.Merged(d.Program))}}).Fork()
}

func (h *handler) Fork() tree.Handler {
	return &handler{h.structure, block.NewResponder(h.Blocks), newScreen(newSwitchedLP(h.form, h.budget))}
}

func (h *handler) Work() simplex.Work { return h.responder.Work().Plus(h.screen.lp.Work) }

func (*handler) Round(_ context.Context, _ *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return face, true
}

func (h *handler) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	if n.Domain.Local == nil {
		return tree.Branch(tree.Child{Domain: n.Domain.In(h.structure)}), nil
	}
	d, candidates, moved := h.propagate(n)
	switch {
	case moved:
		return tree.Branch(tree.Child{Domain: n.Domain}), nil
	case candidates == nil || countMarks(n.Domain, settled) > 0:
		return tree.Accept(n.Face), nil
	}
	h.screen.moveTo(d)
	cost := h.screen.baseValue(ctx, math.Inf(1))
	level, prunes := h.pruningLevel(ctx, n, cost)
	if prunes {
		return h.branchOnSuspects(ctx, n, candidates, cost, level), ctx.Err()
	}
	support, used, status := h.usage(ctx, d, candidates)
	err := tree.Failure(ctx, status)
	if err != nil || status == simplex.Unbounded {
		return tree.Branch(), err // a block that is unbounded here has no best response anywhere
	}
	children, rest := h.split(ctx, n.Domain, h.probe(ctx, used), candidates)
	if status == simplex.Optimal {
		children = append(children, tree.Child{Domain: support.Tighten(rest).Mark(settled)})
	}
	return tree.Branch(children...), nil
}

func countMarks(domain tree.Domain, mark int) (count int) {
	for note := range domain.Marks() {
		if note == mark {
			count++
		}
	}
	return count
}

// propagate returns the node's decision S and its candidates. It fixes the other free links as idle, and reports
// whether that cuts off the node's point.
func (h *handler) propagate(n *tree.Node) (d decision, candidates []int, moved bool) {
	d = h.budget.nothing()
	var free []int
	for i, j := range h.Links {
		lower, upper := n.Bounds(j)
		if lower < upper {
			free = append(free, i)
		} else if lower == d.taken[i] {
			d.take(i)
		}
	}
	for _, i := range free {
		if d.fits(i) {
			candidates = append(candidates, i)
			continue
		}
		j := h.Links[i]
		n.Tighten(j, d.idle[i], d.idle[i])
		moved = moved || math.Abs(n.Point[j]-d.idle[i]) > block.StrictSlack
	}
	return d, candidates, moved
}

// withMargin returns a bound on φ from the cost of a witness.
func withMargin(cost float64) float64 { return cost + costMargin*(1+math.Abs(cost)) }

// pruningLevel returns a level T, no less than a cost, such that c·y ≤ T should prune the node. It reports false if
// there is none, as where the leader does not gain from the follower's cost. The first dual pivot gives T where the two
// are opposed, and bisection elsewhere.
func (h *handler) pruningLevel(ctx context.Context, n *tree.Node, cost float64) (level float64, ok bool) {
	column := h.costColumn()
	clearance := 3 * costMargin * (1 + math.Abs(cost) + math.Abs(n.Point[column]))
	low, high := cost+clearance, n.Point[column]
	if low >= high || math.IsInf(n.Gap, 1) || countMarks(n.Domain, screened) >= mostScreenings {
		return 0, false
	}
	gain := n.Penalty(column, low)
	if gain > n.Gap {
		return high - (high-low)*max(n.Gap, 0)/gain - clearance, true
	}
	prunes := func(level float64) bool {
		status, gain := n.StrongBranch(ctx, column, math.Inf(-1), level, levelPivots)
		return status == simplex.Infeasible || status == simplex.CutOff || gain >= n.Gap
	}
	if !prunes(low) {
		return 0, false
	}
	for range bisections {
		middle := (low + high) / 2
		if prunes(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low - clearance, true
}

// branchOnSuspects makes a child for each candidate that screening does not clear, and bounds the cost of the rest.
// The cost is φ(S).
func (h *handler) branchOnSuspects(ctx context.Context, n *tree.Node, candidates []int, cost, level float64) tree.Verdict {
	h.screen.level, h.screen.dearest = level, cost
	if slices.ContainsFunc(candidates, func(i int) bool { return !h.isLast(i, candidates) }) {
		// Witnesses are easier to repair for harmless links, so those are to be the last that a decision takes.
		for k, p := range h.probe(ctx, candidates) {
			candidates[k] = p.link
		}
	}
	suspects := h.screen.suspects(ctx, candidates, screenDepth, false)
	children, rest := h.split(ctx, n.Domain, h.probe(ctx, suspects), candidates)
	return tree.Branch(append(children, tree.Child{Domain: rest.AtMost(h.costColumn(), withMargin(h.screen.dearest)).Mark(screened)})...)
}

// isLast reports whether taking link i leaves room for no other of some candidates.
func (h *handler) isLast(i int, candidates []int) bool {
	d := h.screen.decision
	d.take(i)
	defer d.release(i)
	return !slices.ContainsFunc(candidates, func(other int) bool { return other != i && d.fits(other) })
}

// probed is the outcome of taking one more link: φ or +∞, and the pivots that the response had to move.
type probed struct {
	link   int
	cost   float64
	pivots int64
}

// probe takes each of some links in turn, and lists the most harmful to the follower first. A dive is then greedy.
func (h *handler) probe(ctx context.Context, links []int) []probed {
	s, outcomes := h.screen, make([]probed, len(links))
	s.lp.Save(&s.bases[0])
	for k, i := range links {
		before := s.lp.Pivots
		s.take(i)
		outcomes[k] = probed{link: i, cost: s.value(ctx, math.Inf(1))}
		outcomes[k].pivots = s.lp.Pivots - before
		s.release(i)
		s.lp.Restore(&s.bases[0])
	}
	slices.SortStableFunc(outcomes, func(a, b probed) int { return cmp.Or(cmp.Compare(b.cost, a.cost), cmp.Compare(b.pivots, a.pivots)) })
	return outcomes
}

// split returns a child for each of some links, in which it is the first of them to be taken, and the rest of a domain.
// A child that can take no other candidate has one decision, whose φ bounds its cost. If that is the first child, it is
// settled at once, so that the dive ends in an incumbent.
func (h *handler) split(ctx context.Context, domain tree.Domain, links []probed, candidates []int) (children []tree.Child, rest tree.Domain) {
	rest, candidates = domain, slices.Clone(candidates)
	for _, p := range links {
		j := h.Links[p.link]
		child := rest.Fix(j, h.budget.taken[p.link])
		candidates = slices.DeleteFunc(candidates, func(i int) bool { return i == p.link })
		switch {
		case !h.isLast(p.link, candidates):
		case children == nil:
			child = h.settle(ctx, child, p.link, candidates)
		default:
			child = child.AtMost(h.costColumn(), withMargin(p.cost))
		}
		children, rest = append(children, tree.Child{Domain: child}), rest.Fix(j, h.budget.idle[p.link])
	}
	return children, rest
}

// settle narrows a child, which takes one more link and none of the candidates, to the best responses to its decision.
// If the follower has none there, the child stays as it is.
func (h *handler) settle(ctx context.Context, child tree.Domain, link int, candidates []int) tree.Domain {
	d := h.screen.decision
	d.take(link)
	defer d.release(link)
	support, _, status := h.usage(ctx, d, nil)
	if status != simplex.Optimal {
		return child
	}
	for _, i := range candidates {
		child = child.Fix(h.Links[i], d.idle[i])
	}
	return support.Tighten(child).Mark(settled)
}
