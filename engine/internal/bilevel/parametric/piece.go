package parametric

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// hasTwoHalves reports whether a primal-dual block falls into columns w whose rows the links move, and columns u that
// have the links only in their costs. Where the leader sets capacities, u is λ; where it sets prices, u is y.
func hasTwoHalves(b *block.Block) bool {
	parts, links := program.NewPartition(b.Columns()), len(b.Own)
	for k := range b.Links {
		parts.Join(links, links+k)
	}
	for _, row := range b.Entries {
		row = slices.DeleteFunc(slices.Clone(row), func(e simplex.Entry) bool { return e.Index >= links+len(b.Links) })
		for _, e := range row {
			parts.Join(e.Index, row[0].Index)
		}
	}
	for k := range b.Charged() {
		if parts.Find(k) == parts.Find(links) {
			return false
		}
	}
	return true
}

// pieceAt returns the linear piece of φ at the centre of a cell, for a block with two halves. With û optimal at the
// centre, that is the set of decisions at which some feasible w is complementary to û. Throughout its relative
// interior the same u are optimal, so the strictSides of the centre are tight at every solution.
//
// The result has only one facet, which crosses the cell, or none if it contains the cell. It has no fold, since w need
// not be affine.
func (c *cache) pieceAt(ctx context.Context, part *cell, b *block.Block) (*region, error) {
	centre, lp := part.Mix(nil), c.LP(b)
	_, status := c.solveAt(ctx, part.group, b, centre)
	if status != simplex.Optimal {
		return nil, cmp.Or(tree.Failure(ctx, status), tree.ErrNumerical)
	}
	r := &region{Block: b, support: strictSides(b, lp)}
	defer func(lower, upper []float64) {
		copy(lp.Lower, lower)
		copy(lp.Upper, upper)
	}(slices.Clone(lp.Lower), slices.Clone(lp.Upper))
	for _, s := range r.support {
		k, _ := slices.BinarySearch(b.Own, s.Variable)
		lp.Lower[k], lp.Upper[k] = s.Bound, s.Bound
	}
	for v := 0; v < part.Len() && r.facets == nil; v++ {
		facet, err := c.exit(ctx, part.group, b, centre, part.Vertex(v))
		if err != nil {
			return nil, err
		}
		if facet != nil {
			r.facets = []polytope.Plane{*facet}
		}
	}
	return r, nil
}

// exit returns the facet through which a segment leaves the decisions at which a block's LP is feasible, or nil if it
// stays inside. It is Newton's method: each Farkas certificate moves the far end back to its plane. The costs stay as
// they are, so u takes no pivot.
func (c *cache) exit(ctx context.Context, g *group, b *block.Block, inside, end []float64) (facet *polytope.Plane, err error) {
	lp, x := c.LP(b), slices.Clone(end)
	for range newtonSteps {
		for k, j := range b.Links {
			lp.Lower[len(b.Own)+k], lp.Upper[len(b.Own)+k] = x[g.axis(j)], x[g.axis(j)]
		}
		status := c.SolveComputed(ctx, lp)
		if status != simplex.Infeasible {
			return facet, tree.Failure(ctx, status)
		}
		cut := g.feasibilityCut(b, lp)
		depth, length := -cut.At(x), floats.Dot(cut.Normal, cut.Normal)
		switch {
		case length == 0 || !(cut.At(inside) >= -inRegion*g.size):
			return nil, tree.ErrNumerical
		case depth <= inRegion*g.size: // rounding error, which may hide a deeper cut
			floats.AddScaled(x, (max(depth, 0)+onPlane*g.size)/length, cut.Normal)
		default:
			facet = cut
			floats.AddScaled(x, depth/(depth+max(cut.At(inside), 0)), floats.SubTo(make([]float64, len(x)), inside, x))
		}
	}
	return nil, tree.ErrNumerical
}
