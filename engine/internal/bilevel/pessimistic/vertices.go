package pessimistic

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// vertexHandler branches on which vertex the response is, in the perturbed parts that have few. A pessimistic leader gains
// nothing from a mixture of tied responses, so each variable may be held to its levels: the values that it has at vertices.
// A branch between two levels then moves the point in both children, where one on a pair moves a multiplier by about ε.
type vertexHandler struct {
	tables []*table
	// pseudocosts are by the number of a gap between two levels, for the child below it and the one above.
	pseudocosts [][2]tree.Pseudocost
}

// table lists the vertices of a part.
type table struct {
	columns  []column
	vertices [][]int // for each column, an index into its levels
}

// column is a variable of a part.
type column struct {
	variable int
	levels   []float64
	firstGap int
	// pairs are those of the sides that are tight at the first level and at the last, or nil.
	pairs [2]*block.Pair
}

// VertexHandler returns a handler that speeds up branching on complementarity, which must follow it. No local LP may fold a
// part. The handler is idle in a refined program, since its levels have rounding error.
func (r *Restatement) VertexHandler(p *program.Program) tree.Handler {
	h := &vertexHandler{}
	if p.Refined {
		return h
	}
	for _, q := range r.perturbed {
		vertices := r.polyhedronOf(q.part, p).vertices()
		if vertices == nil {
			continue
		}
		t := &table{vertices: make([][]int, len(vertices))}
		for k, j := range q.variables {
			c := column{variable: j, levels: levelsOf(vertices, k), firstGap: len(h.pseudocosts)}
			lower, upper := r.bounds(j)
			c.pairs[0] = r.pairAt(p, side{j, false, lower, 1}, c.levels[0])
			c.pairs[1] = r.pairAt(p, side{j, false, upper, -1}, c.levels[len(c.levels)-1])
			for i, v := range vertices {
				t.vertices[i] = append(t.vertices[i], c.within(v[k], v[k])[1])
			}
			t.columns, h.pseudocosts = append(t.columns, c), append(h.pseudocosts, make([][2]tree.Pseudocost, len(c.levels)-1)...)
		}
		slices.SortFunc(t.vertices, slices.Compare)
		t.vertices = slices.CompactFunc(t.vertices, slices.Equal)
		h.tables = append(h.tables, t)
	}
	return h
}

// levelsOf returns the values of coordinate k, in order. Of those that only rounding error separates it keeps the least.
func levelsOf(vertices [][]float64, k int) (levels []float64) {
	values := make([]float64, len(vertices))
	for i, v := range vertices {
		values[i] = v[k]
	}
	slices.Sort(values)
	for _, value := range values {
		if levels == nil || value > levels[len(levels)-1]+sameValue/2 {
			levels = append(levels, value)
		}
	}
	return levels
}

// pairAt returns the pair of a side, or nil unless it has one and is tight at a value.
func (r *Restatement) pairAt(p *program.Program, s side, value float64) *block.Pair {
	partner, paired := r.partners[s]
	if !paired || math.Abs(s.in(p).Bound-value) > simplex.Feasibility {
		return nil
	}
	return &block.Pair{s.in(p), sideOf(partner).in(p)}
}

// within returns the indices of the first and the last level between two bounds.
func (c *column) within(lower, upper float64) [2]int {
	first, _ := slices.BinarySearch(c.levels, lower-sameValue/4)
	end, _ := slices.BinarySearch(c.levels, upper+sameValue/4)
	return [2]int{first, end - 1}
}

func (h *vertexHandler) Fork() tree.Handler {
	return &vertexHandler{h.tables, slices.Clone(h.pseudocosts)}
}

func (*vertexHandler) Work() simplex.Work { return simplex.Work{} }

func (*vertexHandler) Round(_ context.Context, _ *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return face, true
}

// Propagate narrows each part to the box around the vertices that are left. A side that is slack at all of those has no
// multiplier.
func (h *vertexHandler) Propagate(b tree.Box) bool {
	for _, t := range h.tables {
		hull := t.hull(b)
		if hull == nil {
			return false
		}
		for k, c := range t.columns {
			least, most := c.levels[hull[k][0]], c.levels[hull[k][1]]
			b.Tighten(c.variable, least, most)
			for end, nearest := range [2]float64{least, most} {
				if pair := c.pairs[end]; pair != nil && math.Abs(nearest-pair[0].Bound) > simplex.Feasibility {
					b.Tighten(pair[1].Variable, pair[1].Bound, pair[1].Bound)
				}
			}
		}
	}
	return true
}

// hull returns each column's first and last level over the vertices within a box, or nil if there are none.
func (t *table) hull(b tree.Box) (hull [][2]int) {
	allowed := make([][2]int, len(t.columns))
	for k := range t.columns {
		allowed[k] = t.columns[k].within(b.Bounds(t.columns[k].variable))
	}
vertices:
	for _, v := range t.vertices {
		for k, level := range v {
			if level < allowed[k][0] || level > allowed[k][1] {
				continue vertices
			}
		}
		if hull == nil {
			hull = slices.Repeat([][2]int{{math.MaxInt, 0}}, len(v))
		}
		for k, level := range v {
			hull[k] = [2]int{min(hull[k][0], level), max(hull[k][1], level)}
		}
	}
	return hull
}

// Enforce branches on the gap with the greatest product of expected rises, times the root of its violation.
func (h *vertexHandler) Enforce(_ context.Context, n *tree.Node) (tree.Verdict, error) {
	if n.Ray != nil {
		return tree.Accept(n.Face), nil
	}
	var best *column
	bestGap, most := 0, 0.0
	for _, t := range h.tables {
		for k := range t.columns {
			c := &t.columns[k]
			left := c.within(n.Bounds(c.variable))
			for gap := left[0]; gap < left[1]; gap++ {
				distances, violation := c.measure(n, gap)
				if min(distances[0], distances[1]) <= block.LooseSlack {
					continue
				}
				rises := h.rises(c, gap, distances)
				score := math.Sqrt(violation) * (minRise + min(rises[0], n.Gap)) * (minRise + min(rises[1], n.Gap))
				if score > most {
					best, bestGap, most = c, gap, score
				}
			}
		}
	}
	if best == nil {
		return tree.Accept(n.Face), nil
	}
	return h.split(n, best, bestGap), nil
}

// measure returns how far the children below and above a gap move the point, and how far that is from a solution. The
// child beyond the first or the last gap also takes a multiplier to zero.
func (c *column) measure(n *tree.Node, gap int) (distances [2]float64, violation float64) {
	u, below, above := n.Point[c.variable], c.levels[gap], c.levels[gap+1]
	moves := [2]float64{max(u-below, 0), max(above-u, 0)}
	distances, violation = moves, mixWeight*moves[0]*moves[1]/(above-below)
	for end, isOuter := range [2]bool{gap == 0, gap+2 == len(c.levels)} {
		if pair := c.pairs[end]; isOuter && pair != nil {
			multiplier := max(pair[1].Slack(n.Point), 0)
			distances[1-end], violation = distances[1-end]+multiplier, violation+multiplier*moves[end]
		}
	}
	return distances, violation
}

func (h *vertexHandler) rises(c *column, gap int, distances [2]float64) [2]float64 {
	for k, cost := range h.pseudocosts[c.firstGap+gap] {
		if cost.Count > 0 {
			distances[k] *= cost.Rate
		}
	}
	return distances
}

// split branches on a gap, with the child of smaller expected rise first.
func (h *vertexHandler) split(n *tree.Node, c *column, gap int) tree.Verdict {
	distances, _ := c.measure(n, gap)
	costs := &h.pseudocosts[c.firstGap+gap]
	children := [2]tree.Child{
		{Domain: n.Domain.AtMost(c.variable, c.levels[gap]), Pseudocost: &costs[0], Distance: distances[0]},
		{Domain: n.Domain.AtLeast(c.variable, c.levels[gap+1]), Pseudocost: &costs[1], Distance: distances[1]},
	}
	first := block.Tighter(h.rises(c, gap, distances))
	return tree.Branch(children[first], children[1-first])
}
