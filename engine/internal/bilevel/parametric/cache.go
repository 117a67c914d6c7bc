package parametric

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// cache finds the regions of the blocks, and keeps the latest. It serves one goroutine.
type cache struct {
	*block.Responder
	space      *Space
	stakes     []stakes    // by block
	primalDual bool        // the kind of its regions
	known      [][]*region // by block, the latest last
	x          []float64   // scratch, over the program's columns
}

// newCache returns an empty cache of primal regions.
func newCache(s *Space, stakes []stakes) *cache {
	c := &cache{Responder: block.NewResponder(s.Blocks), space: s, stakes: stakes, known: make([][]*region, len(s.Blocks)), x: make([]float64, s.Program.Columns)}
	c.Computed = true
	return c
}

// fork returns a cache with LPs of its own. It inherits primal regions only, and the bases of large blocks.
func (c *cache) fork() *cache {
	forked := newCache(c.space, c.stakes)
	forked.primalDual = c.primalDual
	for i, b := range c.space.Blocks {
		if c.space.byPieces[i] {
			forked.LP(b).Load(c.LP(b).Basis())
		}
	}
	if !c.primalDual {
		for i, regions := range c.known {
			forked.known[i] = slices.Clone(regions)
		}
	}
	return forked
}

// locate returns a block's region at a decision, preferably a likely one. If the block has no best response
// there, it returns instead a halfspace that contains every decision with one.
func (c *cache) locate(ctx context.Context, g *group, b *block.Block, x []float64, likely []*region) (*region, *polytope.Plane, error) {
	known := c.known[b.Number]
	for _, regions := range [2][]*region{likely, known} {
		for _, r := range slices.Backward(regions) {
			if c.applies(r, g, x) {
				return r, nil, nil
			}
		}
	}
	support, status := c.solveAt(ctx, g, b, x)
	switch status {
	case simplex.Optimal:
		r := c.newRegion(g, b, support, x)
		c.known[b.Number] = append(known[max(0, len(known)-cachedRegions):], r)
		return r, nil, nil
	case simplex.Infeasible:
		return nil, g.feasibilityCut(b, c.LP(b)), nil
	case simplex.Unbounded: // its dual is infeasible, at every decision
		return nil, &polytope.Plane{Constant: -1}, nil
	default:
		return nil, nil, tree.Failure(ctx, status)
	}
}

// solveAt solves a block's LP at a decision, from a fresh factorization.
func (c *cache) solveAt(ctx context.Context, g *group, b *block.Block, x []float64) (block.Support, simplex.Status) {
	for k, j := range g.links {
		c.x[j] = x[k]
	}
	c.LP(b).Refactor()
	return c.Respond(ctx, b, c.x)
}

// regionAt is locate within a cell, where every block has a best response.
func (c *cache) regionAt(ctx context.Context, g *group, b *block.Block, x []float64, likely []*region) (*region, error) {
	r, _, err := c.locate(ctx, g, b, x, likely)
	if r == nil && err == nil {
		err = tree.ErrNumerical
	}
	return r, err
}

// applies reports whether a known region may be used at a decision.
func (c *cache) applies(r *region, g *group, x []float64) bool {
	if c.primalDual {
		return r.contains(x, onPlane*g.size) && r.hasSupportAt(x)
	}
	return r.contains(x, inRegion*g.size)
}

// newRegion returns the region of the basis of a block's LP, which has just been solved at x with a support.
func (c *cache) newRegion(g *group, b *block.Block, support block.Support, x []float64) *region {
	lp := c.LP(b)
	values := parametrize(b, lp, g, x)
	r := &region{Block: b, facets: facets(lp, g, values)}
	inSupport := func(k int) bool { return lp.SignificantReducedCost(k) != 0 }
	if c.primalDual {
		r.values, r.support = values, strictSides(b, lp)
		inSupport = func(k int) bool {
			return slices.ContainsFunc(r.support, func(s block.Side) bool { return s.Variable == b.Variables[k] })
		}
	} else {
		r.support, r.cost.Normal = support, make([]float64, len(g.links))
		for k, cost := range b.Cost {
			r.cost.Constant += cost * values[k].Constant
			floats.AddScaled(r.cost.Normal, cost, values[k].Normal)
		}
	}
	if !c.space.byPieces[b.Number] && !c.stakes[b.Number].hasTies(lp, make([]float64, len(b.Variables)), inSupport) {
		r.fold = fold(b, g, values)
	}
	return r
}
