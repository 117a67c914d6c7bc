package search

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/cover/region"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// goal is the tree's Goal. A leaf's Key is its least bound on the shortfall α over its targets.
type goal struct {
	Result
	tree      *tree.Tree
	direction []float64 // all ones
	grid      region.Grid
	margins   []float64
	open      []*zone
	made      int // zones, open or not
	// cutoff is the shortfall below which a solution is taken: zero, except within SearchFace.
	cutoff float64
}

// zone is the part of the search region above one local bound. A solution within it splits it into parts.
type zone struct {
	region.LocalBound
	reference []float64
	split     bool
	parts     []*zone
}

// target is a zone in which a leaf may have a solution, with the best known lower bound on its shortfall there.
type target struct {
	*zone
	bound float64
}

// state is what the search knows about an open leaf.
type state struct {
	targets []target
	next    *zone // the one to solve the leaf for
}

type leaf = tree.Leaf[state]

func (g *goal) newZone(from region.LocalBound) *zone {
	g.made++
	return &zone{LocalBound: from, reference: g.grid.Reference(from.Low, g.margins)}
}

func (g *goal) shortfall(b *tree.Bound, z *zone) float64 {
	return b.At(tree.Query{Reference: z.reference, Direction: g.direction})
}

// appendTargets appends a target, or the open parts into which it has been split, unless a bound excludes them.
func (g *goal) appendTargets(dst []target, p target, b *tree.Bound) []target {
	p.bound = max(p.bound, g.shortfall(b, p.zone))
	if p.bound >= g.cutoff {
		return dst
	}
	if !p.split {
		return append(dst, p)
	}
	for _, part := range p.parts {
		dst = g.appendTargets(dst, target{part, p.bound}, b)
	}
	return dst
}

func (g *goal) Admit(l *leaf) {
	for _, z := range g.open {
		l.State.targets = g.appendTargets(l.State.targets, target{z, math.Inf(-1)}, l.Bound)
	}
}

// Update makes a new list, since siblings share theirs.
func (g *goal) Update(l *leaf) {
	next := make([]target, 0, len(l.State.targets))
	for _, p := range l.State.targets {
		next = g.appendTargets(next, p, l.Bound)
	}
	l.State.targets = next
}

func (g *goal) Rank(l *leaf) bool {
	if slices.ContainsFunc(l.State.targets, func(p target) bool { return p.split }) {
		g.Update(l)
	}
	// A child is first solved for its parent's zone, which saves pivots and gives its pseudocost an observation,
	// unless its bound is much lower in another.
	var deepest *zone
	current := g.cutoff
	l.Key = g.cutoff
	for _, p := range l.State.targets {
		if p.bound < l.Key {
			deepest, l.Key = p.zone, p.bound
		}
		if p.zone == l.State.next {
			current = p.bound
		}
	}
	if current == g.cutoff || current > parentShare*l.Key && !math.IsInf(l.Key, 0) {
		l.State.next = deepest
		l.SkipPseudocost()
	}
	return deepest != nil
}

func (g *goal) Select(l *leaf) float64 {
	if l.State.next == nil || l.State.next.split {
		return math.Inf(-1)
	}
	for i, reference := range l.State.next.reference {
		g.tree.SetReference(i, reference)
	}
	return g.cutoff
}

func (g *goal) Headroom(l *leaf) (most float64) {
	for _, p := range l.State.targets {
		most = max(most, -g.shortfall(l.Bound, p.zone))
	}
	return most + headroomMargin
}

// Split leaves the children with the zone that their parent was solved for, if that is still open.
func (g *goal) Split(l *leaf) int {
	const targetBytes = 16
	solved := l.State.next
	g.Rank(l)
	if solved != nil && !solved.split {
		l.State.next = solved
	}
	return targetBytes * cap(l.State.targets)
}

func (*goal) PruningKey() float64 { return 0 }
func (*goal) Tied(*leaf) bool     { return false }

// SearchFace takes solutions from a face until it has none in any zone. Solutions a full margin apart would leave no
// slack to the proof, which would be as hard as an exact one. So they are spaced by margin·density^(−1/(k−1)), which
// gives density times as many on a frontier of k − 1 dimensions.
func (g *goal) SearchFace(ctx context.Context, face tree.Domain) error {
	g.cutoff = slices.Min(g.margins) * (1 - math.Pow(density, -1/float64(len(g.margins)-1)))
	defer func() { g.cutoff = 0 }()
	l := new(leaf)
	lp := g.tree.EnterFace(face)
	g.Admit(l)
	solved := slices.IndexFunc(g.open, func(z *zone) bool { return slices.Equal(z.reference, g.tree.Query().Reference) })
	if solved >= 0 {
		l.State.next = g.open[solved]
	}
	for g.Rank(l) {
		found := len(g.Found)
		if found > 0 && (g.made > maxZones || found*len(g.Found[0].X) > maxValues) {
			return errFull
		}
		status, err := lp.Solve(ctx, g.Select(l))
		switch {
		case err != nil || status == simplex.Infeasible:
			return err
		case status == simplex.Optimal && lp.Objective() < g.cutoff:
			g.take(lp.Solution())
		}
		l.Bound = lp.Bound()
		if !l.State.next.split { // the face misses this zone, whatever rounding makes of the bound
			l.State.targets = slices.DeleteFunc(l.State.targets, func(p target) bool { return p.zone == l.State.next })
		}
		g.Update(l)
	}
	return nil
}

func (g *goal) Adopt(x []float64) { g.take(tree.Solution{X: x}) }

// take records a solution, and splits the zones that hold it.
func (g *goal) take(s tree.Solution) {
	z := g.grid.Snap(g.tree.Criteria(s.X))
	for _, old := range g.open {
		old.split = old.Holds(z)
		if old.split {
			for _, part := range old.Split(z) {
				old.parts = append(old.parts, g.newZone(part))
			}
			g.open = append(g.open, old.parts...)
		}
	}
	g.open = slices.DeleteFunc(g.open, func(z *zone) bool { return z.split })
	g.Found = append(g.Found, s)
	g.tree.Announce(s.X)
}
