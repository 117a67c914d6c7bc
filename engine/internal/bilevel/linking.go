package bilevel

import (
	"cmp"
	"context"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// linking is the rule for links that are bounded integers. Once those of a block are fixed, one LP
// tells its best answers, however large it is. It comes after the rule of integrality.
type linking struct {
	*Follower
	*responder
	x []float64 // the links of the node at hand, rounded
}

func newLinking(f *Follower) *linking {
	return &linking{f, newResponder(f.blocks), make([]float64, f.program.Columns)}
}

func (l *linking) Fork() tree.Handler { return newLinking(l.Follower) }

func (l *linking) round(n *tree.Node) {
	for _, j := range l.Links {
		l.x[j] = l.program.Nearest(j, n.Point[j])
	}
}

func (l *linking) Round(ctx context.Context, n *tree.Node, pattern tree.Domain) (tree.Domain, bool) {
	l.round(n)
	return l.hold(ctx, l.x, pattern)
}

func (l *linking) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	l.round(n)
	supports, broken, answered := make([]support, len(l.lps)), []*block(nil), true
	for i, b := range l.Follower.blocks {
		held, status := l.answer(ctx, b, l.x)
		if err := tree.Failure(ctx, status); err != nil || status == simplex.Unbounded {
			return tree.Branch(), err // a block that is unbounded here has no best answer anywhere
		}
		if status == simplex.Infeasible {
			broken, answered = []*block{b}, false
			break
		}
		if supports[i] = held; !held.isTight(n) {
			broken = append(broken, b)
		}
	}
	if broken == nil {
		return tree.Accept(slices.Concat(supports...).tighten(n.Face)), nil
	}
	same, others := l.fix(n, broken[0].links)
	if !answered {
		return tree.Branch(others...), nil
	}
	for i, b := range l.Follower.blocks {
		if !slices.ContainsFunc(b.links, func(j int) bool { return isFree(n, j) && !contains(broken[0].links, j) }) {
			same = supports[i].tighten(same)
		}
	}
	return tree.Branch(append([]tree.Child{{Domain: same}}, others...)...), nil
}

func isFree(n *tree.Node, j int) bool {
	lower, upper := n.Bounds(j)
	return lower < upper
}

func contains(sorted []int, j int) bool {
	_, found := slices.BinarySearch(sorted, j)
	return found
}

// fix splits a node into the place where some links keep their values, and children in which one of
// them is the first to differ. Those that cost most to change come first, and so get the largest
// children, which are then the likeliest to be ruled out.
func (l *linking) fix(n *tree.Node, links []int) (same tree.Domain, others []tree.Child) {
	type link struct {
		j       int
		penalty float64
	}
	var free []link
	for _, j := range links {
		if lower, upper := n.Bounds(j); lower < upper {
			free = append(free, link{j, n.Penalty(j, lower+upper-l.x[j])})
		}
	}
	slices.SortStableFunc(free, func(a, b link) int { return cmp.Compare(b.penalty, a.penalty) })
	same = n.Domain
	for _, link := range free {
		j, v, step := link.j, l.x[link.j], 1/l.program.Unit[link.j]
		lower, upper := n.Bounds(j)
		if v > lower {
			others = append(others, tree.Child{Domain: same.AtMost(j, v-step)})
		}
		if v < upper {
			others = append(others, tree.Child{Domain: same.AtLeast(j, v+step)})
		}
		same = same.Fix(j, v)
	}
	slices.Reverse(others)
	return same, others
}
