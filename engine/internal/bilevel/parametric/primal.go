package parametric

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/tree"
)

// primal is the handler for links in the right-hand side. It branches until the response at a node's point is a
// best one.
type primal struct{ explorer[*product] }

// NewPrimal returns the handler of critical regions for blocks that are not primal-dual. The space must have no
// Obstacle.
func NewPrimal(s *Space) tree.Handler {
	return &primal{explorer[*product]{root: &root[*product]{space: s, build: firstProduct}}}
}

func (h *primal) Fork() tree.Handler { return &primal{h.fork()} }

// firstProduct returns the product of the groups' feasible sets, or none if one is empty.
func firstProduct(ctx context.Context, c *cache) ([]*product, error) {
	first := new(product)
	for _, g := range c.space.groups() {
		shape, err := c.feasibleSet(ctx, g)
		if shape == nil {
			return nil, err
		}
		cells, err := c.narrow(ctx, unexplored(g), shape)
		if err != nil {
			return nil, err
		}
		first.cells = append(first.cells, cells...)
	}
	return []*product{first}, nil
}

// product is the local LP of a node: a cell for each group.
type product struct{ cells []*cell }

// Modify states each cell, after the row c·y ≤ Σ μₖ·φ(vₖ) of each of its unsettled blocks. With ℓ the cost of the
// region at the centre, that is written as c·y ≤ ℓ(x) + Σ μₖ·(φ − ℓ)(vₖ), in which many terms vanish.
func (p *product) Modify(mod *tree.Modification) {
	for i, c := range p.cells {
		first := mod.First + len(mod.Columns)
		for k, r := range c.unsettled {
			entries := append(r.CostTerms(), c.terms(r.cost.Normal, -1)...)
			entries = appendMix(entries, first, c.Polytope, func(x []float64) float64 { return -excess(c.covers[k], x) })
			mod.Rows = append(mod.Rows, tree.Row{Name: tree.Name(r.Own[0]), Entries: entries, Lower: math.Inf(-1), Upper: r.cost.Constant})
		}
		c.restate(mod, i)
	}
}

// excess returns (φ − ℓ)(vertex), where ℓ is the cost of the first region of a cover. φ is the largest of the costs.
func excess(cover []*region, vertex []float64) float64 {
	value := math.Inf(-1)
	for _, other := range cover[1:] {
		value = max(value, other.cost.At(vertex))
	}
	difference := value - cover[0].cost.At(vertex)
	if difference > block.StrictSlack {
		return difference
	}
	return 0
}

// Bytes counts one cell, since a split shares the others.
func (p *product) Bytes() int {
	const cellBytes, unsettledBytes = 300, 64
	c := p.cells[len(p.cells)-1]
	return 8*len(p.cells) + cellBytes + c.Bytes() + unsettledBytes*len(c.unsettled)
}

// with returns the product with another cell for group i.
func (p *product) with(i int, c *cell) *product {
	cells := slices.Clone(p.cells)
	cells[i] = c
	return &product{cells}
}

// optimalFace narrows a face to where the supports of the tied blocks and of some candidates are tight.
func (p *product) optimalFace(face tree.Domain, candidates []candidate) tree.Domain {
	for _, c := range p.cells {
		face = c.settled.tightenAll(face)
	}
	for _, c := range candidates {
		face = c.support.Tighten(face)
	}
	return face
}

// candidate is an unsettled block at a node's point, on which the node may be split.
type candidate struct {
	*region               // at the decision
	cell, index int       // of the cell in the product, and of the block among its unsettled ones
	weights     []float64 // μ
	decision    []float64
	row         int // the variable of the row that bounds the block's cost
}

// candidates returns all unsettled blocks of a node. It follows the order of columns and rows in product.Modify.
func (h *primal) candidates(ctx context.Context, n *tree.Node, p *product) (all []candidate, err error) {
	column := len(h.root.space.Program.Lower)
	row := column
	for _, c := range p.cells {
		row += c.Len()
	}
	for i, c := range p.cells {
		weights := n.Point[column : column+c.Len()]
		x := c.Mix(weights)
		for k, central := range c.unsettled {
			r, err := h.cache.regionAt(ctx, c.group, central.Block, x, c.covers[k])
			if err != nil {
				return nil, err
			}
			all = append(all, candidate{r, i, k, weights, x, row + k})
		}
		column, row = column+c.Len(), row+len(c.unsettled)+len(c.links)+1
	}
	return all, nil
}

// Round returns the face of the best responses to the point's decision.
func (h *primal) Round(ctx context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	p, ok := n.Domain.Local.(*product)
	if !ok {
		return face, false
	}
	candidates, err := h.candidates(ctx, n, p)
	return p.optimalFace(face, candidates), err == nil
}

func (h *primal) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	if err := h.start(ctx); err != nil {
		return tree.Verdict{}, err
	}
	p, ok := n.Domain.Local.(*product)
	if !ok {
		var children []tree.Child
		for _, first := range h.root.parts {
			children = append(children, tree.Child{Domain: first.optimalFace(n.Domain.In(first), nil)})
		}
		return tree.Branch(children...), nil
	}
	candidates, err := h.candidates(ctx, n, p)
	if err != nil {
		return tree.Verdict{}, err
	}
	worst := mostViolated(n, candidates)
	if worst == nil {
		return tree.Accept(p.optimalFace(n.Face, candidates)), nil
	}
	parts, err := h.split(ctx, p.cells[worst.cell], worst)
	children := make([]tree.Child, len(parts))
	for i, part := range parts {
		children[i].Domain = part.settled.tightenLatest(n.Domain.In(p.with(worst.cell, part)))
	}
	return tree.Branch(children...), err
}

// mostViolated returns the candidate from whose response the LP gains most: c·y − φ(x), times the dual value of
// the row that bounds its cost. It returns nil if all responses are best.
func mostViolated(n *tree.Node, candidates []candidate) (worst *candidate) {
	most := math.Inf(-1)
	for i := range candidates {
		c := &candidates[i]
		if c.support.IsTight(n) {
			continue
		}
		cost := 0.0
		for k, j := range c.Own {
			cost += c.Cost[k] * n.Point[j]
		}
		gain := (cost - c.cost.At(c.decision)) * (math.Abs(n.ReducedCost(c.row)) + minDual)
		if gain > most {
			worst, most = c, gain
		}
	}
	return worst
}

// split divides a cell on a facet of a candidate's region, or else of that block's region at the centre. If no
// facet divides it, only rounding error takes the cell out of the latter, which then settles the block.
func (h *primal) split(ctx context.Context, c *cell, at *candidate) ([]*cell, error) {
	central := c.unsettled[at.index]
	facet := c.bestFacet(at, at.region)
	if facet == nil {
		facet = c.bestFacet(at, central)
	}
	if facet != nil {
		inside, outside := c.Split(facet, onPlane*c.size)
		return h.cache.narrow(ctx, c, inside, outside)
	}
	part := *c
	part.unsettled = slices.Delete(slices.Clone(c.unsettled), at.index, at.index+1)
	part.covers = slices.Delete(slices.Clone(c.covers), at.index, at.index+1)
	part.settled = &settled{earlier: c.settled}
	part.settled.add(central)
	return []*cell{&part}, nil
}

// bestFacet returns the facet of a region that divides the cell and cuts off most of the overestimate of φ at the
// point: Σ μₖ·(φ(vₖ) − r.cost(vₖ)) over the vertices outside it. It returns nil if no facet divides the cell.
func (c *cell) bestFacet(at *candidate, r *region) (best *polytope.Plane) {
	cover := c.covers[at.index]
	most, tolerance := 0.0, onPlane*c.size
	for i := range r.facets {
		facet, score, divides := &r.facets[i], 0.0, false
		for v, weight := range at.weights {
			x := c.Vertex(v)
			height := facet.At(x)
			divides = divides || height > tolerance
			if height >= -tolerance {
				continue
			}
			score -= tieBreak * height * (weight + tieBreak)
			if weight > 0 {
				score += weight * max(0, cover[0].cost.At(x)+excess(cover, x)-r.cost.At(x))
			}
		}
		if divides && score > most {
			best, most = facet, score
		}
	}
	return best
}
