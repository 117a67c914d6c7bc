package parametric

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// primalDual is the handler for primal-dual blocks. It only branches, and leaves what it accepts to a handler of
// complementarity.
type primalDual struct{ explorer[interior] }

// NewPrimalDual returns the handler of critical regions for primal-dual blocks. The space must have no Obstacle.
func NewPrimalDual(s *Space) tree.Handler {
	return &primalDual{explorer[interior]{root: &root[interior]{space: s, build: firstInteriors}}}
}

func (h *primalDual) Fork() tree.Handler { return &primalDual{h.fork()} }

// firstInteriors returns the faces of the feasible set, whose relative interiors partition it.
func firstInteriors(ctx context.Context, c *cache) ([]interior, error) {
	g := c.space.groups()[0]
	shape, err := c.feasibleSet(ctx, g)
	if shape == nil {
		return nil, err
	}
	// Primal regions were enough to tell where the blocks are feasible.
	c.primalDual = true
	clear(c.known)
	return c.interiors(ctx, unexplored(g), shape.Faces()...)
}

func (c *cache) interiors(ctx context.Context, parent *cell, shapes ...*polytope.Polytope) ([]interior, error) {
	cells, err := c.narrow(ctx, parent, shapes...)
	parts := make([]interior, len(cells))
	for i, part := range cells {
		parts[i] = interior{part}
	}
	return parts, err
}

func (*primalDual) Round(_ context.Context, _ *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return withoutGapRows(face), true
}

// withoutGapRows drops the rows on the duality gaps from a face. There they are implied, and often tight, which
// would only make its bases ill-conditioned.
func withoutGapRows(face tree.Domain) tree.Domain {
	if c, ok := face.Local.(interior); ok && c.unsettled != nil {
		return face.In(interior{&cell{group: c.group, Polytope: c.Polytope, settled: c.settled}})
	}
	return face
}

func (h *primalDual) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	c, ok := n.Domain.Local.(interior)
	if !ok && !slices.ContainsFunc(h.root.space.Blocks, func(b *block.Block) bool { return isViolated(n, b) }) {
		return tree.Accept(n.Face), nil
	}
	if err := h.start(ctx); err != nil {
		return tree.Verdict{}, err
	}
	if !ok {
		return branch(n, h.root.parts), nil
	}
	facet := c.evenestFacet(n)
	if facet == nil {
		return tree.Accept(withoutGapRows(n.Face)), nil
	}
	inside, outside := c.Split(facet, onPlane*c.size)
	parts, err := h.cache.interiors(ctx, c.cell, inside, outside, c.Section(facet, onPlane*c.size))
	return branch(n, parts), err
}

// isViolated reports whether both sides of one of a block's pairs have slack at a node.
func isViolated(n *tree.Node, b *block.Block) bool {
	tight := n.Tolerance(block.LooseSlack)
	return slices.ContainsFunc(b.Pairs, func(pair block.Pair) bool { return min(pair[0].SlackAt(n), pair[1].SlackAt(n)) > tight })
}

// branch makes a child of each part. A settled block's basic solution is affine, so a slack that is positive at the
// centre is so in all the relative interior, and its partner is zero at every solution there.
func branch(n *tree.Node, parts []interior) tree.Verdict {
	children := make([]tree.Child, len(parts))
	for i, part := range parts {
		children[i].Domain = part.settled.tightenLatest(n.Domain.In(part))
	}
	return tree.Branch(children...)
}

// interior is the local LP of a node: the relative interior of a cell, which may be flat.
type interior struct{ *cell }

// evenestFacet returns the facet that divides the cell most evenly, among those of the blocks with a pair that
// the node's point violates. It returns nil if there is none.
func (c interior) evenestFacet(n *tree.Node) (best *polytope.Plane) {
	most := 0.0
	for _, r := range c.unsettled {
		if !isViolated(n, r.Block) {
			continue
		}
		for i := range r.facets {
			low, high := math.Inf(1), math.Inf(-1)
			for v := range c.Len() {
				height := r.facets[i].At(c.Vertex(v))
				low, high = min(low, height), max(high, height)
			}
			depth := min(-low, high)
			if low < -inRegion*c.size && depth > most {
				best, most = &r.facets[i], depth
			}
		}
	}
	return best
}

// Modify states the cell, and for each unsettled block McCormick's relaxations of "duality gap = 0" over the
// cell's bounding box.
func (c interior) Modify(mod *tree.Modification) {
	c.restate(mod, 0)
	centre, least, most := c.Mix(nil), slices.Clone(c.Vertex(0)), slices.Clone(c.Vertex(0))
	for v := range c.Len() {
		for k, x := range c.Vertex(v) {
			least[k], most[k] = min(least[k], x), max(most[k], x)
		}
	}
	for _, b := range c.unsettled {
		bounds := func(j int) (lower, upper float64) {
			if k := c.axis(j); k >= 0 {
				return least[k], most[k]
			}
			return b.Program.Lower[j], b.Program.Upper[j]
		}
		point := func(j int) float64 {
			if b.values == nil {
				return 0
			}
			return b.values[slices.Index(b.Variables, j)].At(centre)
		}
		for i, sign := range [2]float64{1, -1} {
			row, ok := b.McCormick(sign, bounds, point)
			if ok {
				row.Name = tree.Name(len(b.Program.Lower) + 1 + 2*b.Number + i)
				row.Loosen()
				mod.Rows = append(mod.Rows, row)
			}
		}
	}
}

func (c interior) Bytes() int {
	const cellBytes, pointerBytes = 300, 8
	return cellBytes + c.Polytope.Bytes() + pointerBytes*(cap(c.unsettled)+cap(c.settled.folds))
}

// strictSides returns the tight side of each pair whose other side is positive at the solution of a block's LP.
func strictSides(b *block.Block, lp *simplex.Solver) (sides block.Support) {
	for _, pair := range b.Pairs {
		slacks := b.PairSlacks(lp, pair)
		if max(slacks[0], slacks[1]) > block.Indifferent {
			sides = append(sides, pair[block.Tighter(slacks)])
		}
	}
	return sides
}

// hasSupportAt reports whether a primal-dual region's basic solution at a decision is complementary, with the same
// strictSides as where the region was found.
func (r *region) hasSupportAt(x []float64) bool {
	expected := r.support
	for _, pair := range r.Pairs {
		var slacks [2]float64
		for k, s := range pair {
			at, _ := slices.BinarySearch(r.Own, s.Variable)
			slacks[k] = s.Sign * (r.values[at].At(x) - s.Bound)
		}
		k := block.Tighter(slacks)
		switch {
		case slacks[k] > block.Nonzero:
			return false
		case slacks[1-k] <= block.Indifferent:
		case len(expected) == 0 || expected[0] != pair[k]:
			return false
		default:
			expected = expected[1:]
		}
	}
	return len(expected) == 0
}
