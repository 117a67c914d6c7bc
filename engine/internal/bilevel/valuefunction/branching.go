package valuefunction

import (
	"cmp"
	"context"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// branching is the handler that fixes the links of a block whose response is not a best one.
type branching struct {
	*block.Decomposition
	*block.Responder
	x []float64 // the links at the current node, rounded
}

// NewBranching returns the handler that branches on linking variables, which must be bounded integers. It must
// come after the handler of integrality.
func NewBranching(d *block.Decomposition) tree.Handler {
	return &branching{d, block.NewResponder(d.Blocks), make([]float64, d.Program.Columns)}
}

func (l *branching) Fork() tree.Handler { return NewBranching(l.Decomposition) }

func (l *branching) round(n *tree.Node) {
	for _, j := range l.Links {
		l.x[j] = l.Program.Nearest(j, n.Point[j])
	}
}

func (l *branching) Round(ctx context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	l.round(n)
	return l.OptimalFace(ctx, l.x, face)
}

// Enforce branches on the links of the first block whose response is not a best one. In the child that keeps
// their values, each block whose links are all fixed is held to its optimal face.
func (l *branching) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	l.round(n)
	supports, violated, feasible := make([]block.Support, len(l.Blocks)), []*block.Block(nil), true
	for i, b := range l.Blocks {
		support, status := l.Respond(ctx, b, l.x)
		err := tree.Failure(ctx, status)
		if err != nil || status == simplex.Unbounded {
			return tree.Branch(), err // a block that is unbounded here has no best response anywhere
		}
		if status == simplex.Infeasible {
			violated, feasible = []*block.Block{b}, false
			break
		}
		supports[i] = support
		if !support.IsTight(n) {
			violated = append(violated, b)
		}
	}
	if violated == nil {
		return tree.Accept(slices.Concat(supports...).Tighten(n.Face)), nil
	}
	same, others := l.fix(n, violated[0].Links)
	if !feasible {
		return tree.Branch(others...), nil
	}
	for i, b := range l.Blocks {
		if !slices.ContainsFunc(b.Links, func(j int) bool { return isFree(n, j) && !contains(violated[0].Links, j) }) {
			same = supports[i].Tighten(same)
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

// fix partitions a node into the domain where some links keep their values, and children in which one of them is
// the first to differ. The links whose change raises the bound most come first. They get the largest children,
// which are so the likeliest to be pruned.
func (l *branching) fix(n *tree.Node, links []int) (same tree.Domain, others []tree.Child) {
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
		j, v, step := link.j, l.x[link.j], 1/l.Program.Unit[link.j]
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
