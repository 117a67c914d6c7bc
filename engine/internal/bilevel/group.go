package bilevel

import (
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// mostDimensions bounds the links of a group, since a box has two to that power of corners.
const mostDimensions = 8

// group is blocks that share links, and share none with other blocks. Its decisions are the values of
// those links.
type group struct {
	blocks []*block
	links  []int
	// lower and upper are the corners of a box that holds every solution or one as good, and size their magnitude.
	lower, upper []float64
	size         float64
}

// axis returns the place of a link in the group's decisions.
func (g *group) axis(j int) int { return slices.Index(g.links, j) }

// terms returns factor times a function of the decisions, over the program's columns.
func (g *group) terms(slopes []float64, factor float64) (terms []simplex.Entry) {
	for k, slope := range slopes {
		if slope != 0 {
			terms = append(terms, simplex.Entry{Index: g.links[k], Value: factor * slope})
		}
	}
	return terms
}

// groups sorts the blocks by their links. Those without any come first, as one group.
func (f *Follower) groups() []*group {
	parts := program.NewPartition(f.program.Columns)
	for _, b := range f.blocks {
		for _, j := range b.links {
			parts.Join(j, b.links[0])
		}
	}
	groups, groupOf := []*group{{size: 1}}, map[int]*group{}
	for _, links := range parts.Group(f.Links) {
		g := f.newGroup(links, nil)
		for _, j := range links {
			groupOf[j] = g
		}
		groups = append(groups, g)
	}
	for _, b := range f.blocks {
		g := groups[0]
		if len(b.links) > 0 {
			g = groupOf[b.links[0]]
		}
		g.blocks = append(g.blocks, b)
	}
	return slices.DeleteFunc(groups, func(g *group) bool { return g.blocks == nil })
}

func (f *Follower) newGroup(links []int, blocks []*block) *group {
	g := &group{blocks: blocks, links: links, size: 1}
	for _, j := range links {
		lower, upper := f.extent(j)
		g.lower, g.upper, g.size = append(g.lower, lower), append(g.upper, upper), max(g.size, -lower, upper)
	}
	return g
}

func (f *Follower) widestGroup() (links int) {
	for _, g := range f.groups() {
		links = max(links, len(g.links))
	}
	return links
}

// extent bounds a link. Where rows imply the bound, it stays well clear of them, so that the box and
// the rows make no vertices that are nearly the same. A loose bound gives way to the value beyond which the
// link changes nothing.
func (f *Follower) extent(j int) (lower, upper float64) {
	const clearance = 0.01
	p := f.program
	least, most := p.Least[j], p.Most[j]
	if enough := max(least, f.enough.upper[j]); isLoose(most, enough) {
		most = enough
	}
	if enough := min(most, f.enough.lower[j]); isLoose(-least, -enough) {
		least = enough
	}
	margin := clearance * (math.Abs(most) + math.Abs(least) + 1)
	return max(p.Lower[j], least-margin), min(p.Upper[j], most+margin)
}

// isLoose reports whether an upper bound is so far above another that the lower one is worth taking.
func isLoose(bound, enough float64) bool {
	const ratio = 16
	return bound > max(enough, min(ratio*(1+math.Abs(enough)), farthest/2))
}

func (f *Follower) isWide(j int) bool {
	lower, upper := f.extent(j)
	return !(lower >= -farthest && upper <= farthest && lower < upper)
}

// fences returns the sides of the rows that hold only the group's links.
func (g *group) fences(p *program.Program) (planes []polytope.Plane) {
	for i, row := range p.Rows {
		if slices.ContainsFunc(row, func(e simplex.Entry) bool { return g.axis(e.Index) < 0 }) {
			continue
		}
		for _, s := range [2]side{{bound: p.Lower[p.Columns+i], sign: 1}, {bound: p.Upper[p.Columns+i], sign: -1}} {
			h := polytope.Plane{Constant: -s.sign * s.bound, Normal: make([]float64, len(g.links))}
			for _, e := range row {
				h.Normal[g.axis(e.Index)] = s.sign * e.Value
			}
			if len(row) > 0 && !math.IsInf(s.bound, 0) {
				planes = append(planes, normalized(h))
			}
		}
	}
	return planes
}
