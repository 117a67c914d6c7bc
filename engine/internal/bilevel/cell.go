package bilevel

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// cell is a polytope of a group's decisions, with what is known there about each block. It is never
// changed.
type cell struct {
	*group
	*polytope.Polytope
	// A block is settled where one region holds the whole cell. If that region has a fold, the
	// block is in folded, and otherwise in tied. The other blocks are in doubt.
	folded        *folds
	tied, doubted []reach
}

// reach is a block with regions that hold the vertices of a cell. The first holds its centre.
type reach struct {
	*block
	regions []*region
}

// folds is a list that a cell shares with its parts.
type folds struct {
	latest  []*tree.Fold
	earlier *folds
}

// gap returns by how much a block's best cost at a vertex exceeds the cost of the first region.
func (r reach) gap(vertex []float64) float64 {
	best := math.Inf(-1)
	for _, other := range r.regions[1:] {
		best = max(best, other.cost.At(vertex))
	}
	if gap := best - r.regions[0].cost.At(vertex); gap > strictSlack {
		return gap
	}
	return 0
}

// firstCell returns the cell of firstShape, or nil.
func (a *atlas) firstCell(ctx context.Context, g *group) (*cell, error) {
	shape, err := a.firstShape(ctx, g)
	if shape == nil {
		return nil, err
	}
	whole := &cell{group: g}
	for _, b := range g.blocks {
		whole.doubted = append(whole.doubted, reach{block: b})
	}
	return a.narrow(ctx, whole, shape)
}

// firstShape returns the decisions that meet the group's own rows and to which each block has an answer,
// or nil if there are none.
func (a *atlas) firstShape(ctx context.Context, g *group) (*polytope.Polytope, error) {
	shape := polytope.Box(g.lower, g.upper)
	for _, fence := range g.fences(g.blocks[0].program) {
		if shape = g.clip(shape, &fence); shape == nil {
			return nil, nil
		}
	}
	// A barrier that cuts deep makes many others needless, so each vertex gets its deepest.
	answered := map[uint16]bool{}
	for v := 0; v < shape.Len(); v++ {
		if answered[shape.Name(v)] {
			continue
		}
		barrier, err := a.deepestBarrier(ctx, g, shape.Vertex(v))
		if answered[shape.Name(v)] = true; err != nil {
			return nil, err
		}
		if barrier != nil {
			if shape, v = g.clip(shape, barrier), -1; shape == nil {
				return nil, nil
			}
		}
	}
	return shape, nil
}

// clip returns the part of a polytope on the inside of a plane. One that the plane only just misses
// keeps its nearest face, as a node's LP would.
func (g *group) clip(shape *polytope.Polytope, h *polytope.Plane) *polytope.Polytope {
	inside, _ := shape.Split(h, onPlane*g.size)
	if inside == nil {
		inside, _ = shape.Split(h, simplex.Feasibility)
	}
	return inside
}

func (a *atlas) deepestBarrier(ctx context.Context, g *group, x []float64) (deepest *polytope.Plane, err error) {
	for _, b := range g.blocks {
		_, barrier, err := a.locate(ctx, g, b, x, nil)
		if err != nil {
			return nil, err
		}
		if barrier != nil && (deepest == nil || barrier.At(x) < deepest.At(x)) {
			deepest = barrier
		}
	}
	return deepest, nil
}

// narrow returns a part of a cell.
func (a *atlas) narrow(ctx context.Context, c *cell, shape *polytope.Polytope) (*cell, error) {
	part := &cell{group: c.group, Polytope: shape, folded: &folds{earlier: c.folded}, tied: slices.Clip(c.tied)}
	centre := shape.Mix(nil)
	for _, doubt := range c.doubted {
		middle, err := a.regionAt(ctx, c.group, doubt, centre)
		regions := []*region{middle}
		for v := 0; v < shape.Len() && err == nil; v++ {
			x := shape.Vertex(v)
			if !slices.ContainsFunc(regions, func(r *region) bool { return r.contains(x, inRegion*c.size) }) {
				var r *region
				r, err = a.regionAt(ctx, c.group, doubt, x)
				regions = append(regions, r)
			}
		}
		if err != nil {
			return nil, err
		}
		part.add(reach{doubt.block, regions})
	}
	return part, nil
}

// add files a block in a cell that is being made.
func (c *cell) add(r reach) {
	switch {
	case len(r.regions) > 1:
		c.doubted = append(c.doubted, r)
	case r.regions[0].fold != nil:
		c.folded.latest = append(c.folded.latest, r.regions[0].fold)
	default:
		c.tied = append(c.tied, r)
	}
}

// regionAt is locate within a cell, where every block has an answer.
func (a *atlas) regionAt(ctx context.Context, g *group, r reach, x []float64) (*region, error) {
	found, _, err := a.locate(ctx, g, r.block, x, r.regions)
	if found == nil && err == nil {
		err = tree.ErrNumerical
	}
	return found, err
}

// cellFrame is a cell for each group.
type cellFrame struct{ cells []*cell }

// Modify writes each decision as a mix of its cell's vertices. A block's best cost is convex, so it is
// at most the same mix of the best costs at the vertices: one row for each block in doubt.
func (f *cellFrame) Modify(re *tree.Modification) {
	for i, c := range f.cells {
		first := re.First + len(re.Columns)
		for _, doubt := range c.doubted {
			cost := doubt.regions[0].cost
			entries := appendMix(append(doubt.costTerms(), c.terms(cost.Normal, -1)...), first, c.Polytope, func(x []float64) float64 { return -doubt.gap(x) })
			re.Rows = append(re.Rows, tree.Row{Name: tree.Name(doubt.own[0]), Entries: entries, Lower: math.Inf(-1), Upper: cost.Constant})
		}
		c.restate(re, i, c.Polytope, c.folded)
	}
}

// appendMix appends a coefficient for the weight of each vertex, whose columns start at first.
func appendMix(entries []simplex.Entry, first int, shape *polytope.Polytope, coefficient func(vertex []float64) float64) []simplex.Entry {
	for v := range shape.Len() {
		if value := coefficient(shape.Vertex(v)); value != 0 {
			entries = append(entries, simplex.Entry{Index: first + v, Value: value})
		}
	}
	return entries
}

// restate makes the decision of group i a mix of some vertices, and takes the folded blocks out.
func (g *group) restate(re *tree.Modification, i int, shape *polytope.Polytope, folded *folds) {
	first, origin := re.First+len(re.Columns), shape.Vertex(0)
	for v := range shape.Len() {
		re.Columns = append(re.Columns, tree.Column{Name: tree.Name(i%(1<<14))<<16 | tree.Name(shape.Name(v)), Upper: math.Inf(1)})
	}
	for k, j := range g.links {
		entries := appendMix([]simplex.Entry{{Index: j, Value: 1}}, first, shape, func(x []float64) float64 { return origin[k] - x[k] })
		re.Rows = append(re.Rows, tree.Row{Name: tree.Name(j), Entries: entries, Lower: origin[k], Upper: origin[k]})
	}
	re.Rows = append(re.Rows, tree.Row{Name: tree.Name(re.First + i), Entries: appendMix(nil, first, shape, func([]float64) float64 { return 1 }), Lower: 1, Upper: 1})
	for ; folded != nil; folded = folded.earlier {
		re.Folds = append(re.Folds, folded.latest...)
	}
}

// rows is the number of rows that Restate gives a cell. Those of the blocks in doubt come first.
func (c *cell) rows() int { return len(c.doubted) + len(c.links) + 1 }

// Bytes counts one cell, since a split leaves the others as they are.
func (f *cellFrame) Bytes() int {
	const cellBytes, doubtBytes = 300, 64
	c := f.cells[len(f.cells)-1]
	return 8*len(f.cells) + cellBytes + c.Bytes() + doubtBytes*len(c.doubted)
}

// with returns the frame with another cell for group i.
func (f *cellFrame) with(i int, c *cell) *cellFrame {
	cells := slices.Clone(f.cells)
	cells[i] = c
	return &cellFrame{cells}
}
