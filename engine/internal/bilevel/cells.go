package bilevel

import (
	"context"
	"math"
	"slices"
	"sync"

	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// cells is the rule for a few continuous links. It splits the space of their values, so its work
// follows the number of places where an answer changes, and not the product of the blocks' cases.
//
// Within a cell, a row bounds each block's cost (cell.go). The row is exact where the block's basis does
// not change, and such a block is folded out of the LP, which so shrinks with the cell. A cell is split
// where a block's basis changes. That ends, unlike halving, even where many blocks change together.
type cells struct {
	*atlas
	origin *origin
}

// origin is the first frame, which all forks share. Whichever needs it first works it out.
type origin struct {
	*Follower
	mutex sync.Mutex
	atlas *atlas     // nil until then
	frame *cellFrame // nil if no decision has an answer
}

func newCells(f *Follower) *cells { return &cells{origin: &origin{Follower: f}} }

func (cs *cells) Fork() tree.Handler {
	if cs.atlas == nil {
		return &cells{origin: cs.origin}
	}
	return &cells{cs.fork(), cs.origin}
}

func (cs *cells) Work() (work simplex.Work) {
	if cs.atlas != nil {
		work = cs.work
	}
	return work
}

func (o *origin) prepare(ctx context.Context) error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.atlas != nil {
		return nil
	}
	a := newAtlas(o.blocks, findStakes(o.Follower), o.program.Columns)
	frame := new(cellFrame)
	for _, g := range o.groups() {
		c, err := a.firstCell(ctx, g)
		if err != nil {
			return err
		}
		if c == nil {
			frame = nil
			break
		}
		frame.cells = append(frame.cells, c)
	}
	o.atlas, o.frame = a.fork(), frame
	return nil
}

// standing is how a block in doubt stands at a node's point.
type standing struct {
	reach
	cell     int       // in the frame
	weights  []float64 // of the cell's vertices
	decision []float64
	region   *region // at the decision
	row      int     // the variable of the row that bounds the block's cost
}

// stand describes the blocks in doubt at a node.
func (cs *cells) stand(ctx context.Context, n *tree.Node, frame *cellFrame) (all []standing, err error) {
	column := len(cs.origin.program.Lower)
	row := column
	for _, c := range frame.cells {
		row += c.Len()
	}
	for i, c := range frame.cells {
		weights := n.Point[column : column+c.Len()]
		x := c.Mix(weights)
		for k, doubt := range c.doubted {
			r, err := cs.regionAt(ctx, c.group, doubt, x)
			if err != nil {
				return nil, err
			}
			all = append(all, standing{doubt, i, weights, x, r, row + k})
		}
		column, row = column+c.Len(), row+c.rows()
	}
	return all, nil
}

// hold narrows a pattern to best answers like those at a node's decision.
func (f *cellFrame) hold(pattern tree.Domain, standings []standing) tree.Domain {
	for _, c := range f.cells {
		pattern = tightenAll(pattern, c.tied)
	}
	for _, s := range standings {
		pattern = s.region.held.tighten(pattern)
	}
	return pattern
}

func tightenAll(place tree.Domain, settled []reach) tree.Domain {
	for _, r := range settled {
		place = r.regions[0].held.tighten(place)
	}
	return place
}

func (cs *cells) Round(ctx context.Context, n *tree.Node, pattern tree.Domain) (tree.Domain, bool) {
	frame, ok := n.Domain.Local.(*cellFrame)
	if !ok {
		return pattern, false
	}
	standings, err := cs.stand(ctx, n, frame)
	return frame.hold(pattern, standings), err == nil
}

func (cs *cells) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	if cs.atlas == nil {
		if err := cs.origin.prepare(ctx); err != nil {
			return tree.Verdict{}, err
		}
		cs.atlas = cs.origin.atlas.fork()
	}
	frame, ok := n.Domain.Local.(*cellFrame)
	if !ok {
		if frame = cs.origin.frame; frame == nil {
			return tree.Branch(), nil
		}
		return tree.Branch(tree.Child{Domain: frame.hold(n.Domain.In(frame), nil)}), nil
	}
	standings, err := cs.stand(ctx, n, frame)
	if err != nil {
		return tree.Verdict{}, err
	}
	if worst := worstStanding(n, standings); worst != nil {
		return cs.split(ctx, n, frame, worst)
	}
	return tree.Accept(frame.hold(n.Face, standings)), nil
}

// worstStanding returns the block from whose poor answer the LP gains most, or nil if all answers are best.
func worstStanding(n *tree.Node, standings []standing) (worst *standing) {
	const leastPrice = 1e-6
	most := math.Inf(-1)
	for i := range standings {
		s := &standings[i]
		if s.region.held.isTight(n) {
			continue
		}
		excess := 0.0
		for k, j := range s.own {
			excess += s.cost[k] * n.Point[j]
		}
		excess -= s.region.cost.At(s.decision)
		if gain := excess * (math.Abs(n.ReducedCost(s.row)) + leastPrice); gain > most {
			worst, most = s, gain
		}
	}
	return worst
}

// split divides a cell along a facet of one of a block's regions.
func (cs *cells) split(ctx context.Context, n *tree.Node, frame *cellFrame, s *standing) (tree.Verdict, error) {
	c := frame.cells[s.cell]
	facet := c.bestFacet(s, s.region)
	if facet == nil {
		facet = c.bestFacet(s, s.regions[0])
	}
	var parts []*cell
	if facet == nil {
		parts = []*cell{c.settle(s.reach)}
	} else {
		inside, outside := c.Split(facet, onPlane*c.size)
		for _, shape := range [2]*polytope.Polytope{inside, outside} {
			part, err := cs.narrow(ctx, c, shape)
			if err != nil {
				return tree.Verdict{}, err
			}
			parts = append(parts, part)
		}
	}
	children := make([]tree.Child, len(parts))
	for i, part := range parts {
		children[i].Domain = tightenAll(n.Domain.In(frame.with(s.cell, part)), part.tied[len(c.tied):])
	}
	return tree.Branch(children...), nil
}

// bestFacet returns the facet of a region that divides the cell and has most of the block's leeway on
// its outside, or nil if none divides it.
func (c *cell) bestFacet(s *standing, r *region) (best *polytope.Plane) {
	const tieBreak = 1e-9
	most, tolerance := 0.0, onPlane*c.size
	for i := range r.facets {
		facet, leeway, divides := &r.facets[i], 0.0, false
		for v, weight := range s.weights {
			x := c.Vertex(v)
			height := facet.At(x)
			if divides = divides || height > tolerance; height >= -tolerance {
				continue
			}
			if leeway -= tieBreak * height * (weight + tieBreak); weight > 0 {
				leeway += weight * max(0, s.regions[0].cost.At(x)+s.gap(x)-r.cost.At(x))
			}
		}
		if divides && leeway > most {
			best, most = facet, leeway
		}
	}
	return best
}

// settle returns the cell with a block settled by the region of its centre. That is for a cell which
// only rounding error takes out of the region.
func (c *cell) settle(r reach) *cell {
	settled := *c
	settled.folded, settled.tied = &folds{earlier: c.folded}, slices.Clip(c.tied)
	settled.doubted = slices.DeleteFunc(slices.Clone(c.doubted), func(other reach) bool { return other.block == r.block })
	settled.add(reach{r.block, r.regions[:1]})
	return &settled
}
