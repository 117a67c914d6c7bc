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

// cell is a polytope of a group's decisions, with what is known there of each block. It is never changed.
type cell struct {
	*group
	*polytope.Polytope
	settled *settled
	// unsettled has, for each other block, its region at the centre.
	unsettled []*region
	// covers has, for each of those, regions that together contain all vertices, with that of the centre first.
	// It is nil in a primal-dual cell.
	covers [][]*region
}

// settled lists the blocks that a cell is the first to settle. It shares the earlier ones with its parent.
type settled struct {
	folds   []*tree.Fold
	tied    []block.Support // of the blocks that cannot be folded
	earlier *settled
}

func (s *settled) add(r *region) {
	if r.fold != nil {
		s.folds = append(s.folds, r.fold)
	} else {
		s.tied = append(s.tied, r.support)
	}
}

// tightenLatest returns the part of a domain where the supports of the newly settled blocks are tight.
func (s *settled) tightenLatest(domain tree.Domain) tree.Domain {
	for _, support := range s.tied {
		domain = support.Tighten(domain)
	}
	return domain
}

// tightenAll is tightenLatest for the earlier blocks too.
func (s *settled) tightenAll(domain tree.Domain) tree.Domain {
	if s == nil {
		return domain
	}
	return s.tightenLatest(s.earlier.tightenAll(domain))
}

// unexplored returns the parent of a group's first cells, in which no region is known.
func unexplored(g *group) *cell {
	c := &cell{group: g, covers: make([][]*region, len(g.blocks))}
	for _, b := range g.blocks {
		c.unsettled = append(c.unsettled, &region{Block: b})
	}
	return c
}

// regions returns the known regions of unsettled block k.
func (c *cell) regions(k int) []*region {
	if c.covers == nil {
		return c.unsettled[k : k+1]
	}
	return c.covers[k]
}

// liesIn reports whether a region contains every vertex of the cell.
func (c *cell) liesIn(r *region) bool {
	for v := range c.Len() {
		if !r.contains(c.Vertex(v), inRegion*c.size) {
			return false
		}
	}
	return true
}

// narrow returns the cells of some polytopes within a parent. Each settles the blocks whose region at its centre
// contains all of it.
func (c *cache) narrow(ctx context.Context, parent *cell, shapes ...*polytope.Polytope) (parts []*cell, err error) {
	for _, shape := range shapes {
		part, centre := &cell{group: parent.group, Polytope: shape, settled: &settled{earlier: parent.settled}}, shape.Mix(nil)
		for k, old := range parent.unsettled {
			var r *region
			if c.space.byPieces[old.Number] {
				r, err = c.pieceAt(ctx, part, old.Block)
			} else {
				r, err = c.regionAt(ctx, part.group, old.Block, centre, parent.regions(k))
			}
			if err != nil {
				return nil, err
			}
			if part.liesIn(r) {
				part.settled.add(r)
				continue
			}
			part.unsettled = append(part.unsettled, r)
			if c.primalDual {
				continue
			}
			cover, err := c.cover(ctx, part, r, parent.regions(k))
			if err != nil {
				return nil, err
			}
			part.covers = append(part.covers, cover)
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// cover returns regions of one block that together contain a cell's vertices, starting with the given one.
func (c *cache) cover(ctx context.Context, part *cell, first *region, likely []*region) ([]*region, error) {
	regions := []*region{first}
	for v := range part.Len() {
		x := part.Vertex(v)
		if slices.ContainsFunc(regions, func(r *region) bool { return r.contains(x, inRegion*part.size) }) {
			continue
		}
		r, err := c.regionAt(ctx, part.group, first.Block, x, likely)
		if err != nil {
			return nil, err
		}
		regions = append(regions, r)
	}
	return regions, nil
}

// restate adds the columns μ and the rows x = Σ μₖ·vₖ and Σ μₖ = 1 for the cell of group i, and folds its blocks.
// The vertices are taken relative to the first, which keeps the coefficients of a small cell small.
func (c *cell) restate(mod *tree.Modification, i int) {
	first, origin := mod.First+len(mod.Columns), c.Vertex(0)
	for v := range c.Len() {
		mod.Columns = append(mod.Columns, tree.Column{Name: tree.Name(i%(1<<14))<<16 | tree.Name(c.Name(v)), Upper: math.Inf(1)})
	}
	for k, j := range c.links {
		entries := appendMix([]simplex.Entry{{Index: j, Value: 1}}, first, c.Polytope, func(x []float64) float64 { return origin[k] - x[k] })
		mod.Rows = append(mod.Rows, tree.Row{Name: tree.Name(j), Entries: entries, Lower: origin[k], Upper: origin[k]})
	}
	mod.Rows = append(mod.Rows, tree.Row{Name: tree.Name(mod.First + i), Entries: appendMix(nil, first, c.Polytope, func([]float64) float64 { return 1 }), Lower: 1, Upper: 1})
	for s := c.settled; s != nil; s = s.earlier {
		mod.Folds = append(mod.Folds, s.folds...)
	}
}

// appendMix appends Σ coefficient(vₖ)·μₖ to a row. The columns μ start at first.
func appendMix(entries []simplex.Entry, first int, shape *polytope.Polytope, coefficient func(vertex []float64) float64) []simplex.Entry {
	for v := range shape.Len() {
		if value := coefficient(shape.Vertex(v)); value != 0 {
			entries = append(entries, simplex.Entry{Index: first + v, Value: value})
		}
	}
	return entries
}
