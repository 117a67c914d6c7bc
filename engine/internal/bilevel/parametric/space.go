package parametric

import (
	"fmt"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// Space is the space of a follower's links. It is never changed.
type Space struct {
	*block.Decomposition
	// Below saturatedBelow and above saturatedAbove, a link changes nothing: see presolve.Saturation.
	saturatedBelow, saturatedAbove []float64
	// byPieces says of each block whether linear pieces take the place of its critical regions.
	byPieces []bool
}

// NewSpace bounds the links of a follower.
func NewSpace(d *block.Decomposition) *Space {
	s := &Space{Decomposition: d}
	s.saturatedBelow, s.saturatedAbove = presolve.Saturation(d.Program)
	s.usePieces(largeBlock)
	return s
}

// usePieces chooses linear pieces for each primal-dual block that has two halves and at least some pairs.
func (s *Space) usePieces(pairs int) {
	s.byPieces = make([]bool, len(s.Blocks))
	for i, b := range s.Blocks {
		s.byPieces[i] = s.PrimalDual && len(b.Links) > 0 && len(b.Pairs) >= pairs && hasTwoHalves(b)
	}
}

// HasPieces reports whether some block is split into the linear pieces of its value function.
func (s *Space) HasPieces() bool { return slices.Contains(s.byPieces, true) }

// Dimension is the largest number of links that one cell would have.
func (s *Space) Dimension() (links int) {
	for _, g := range s.groups() {
		links = max(links, len(g.links))
	}
	return links
}

// Obstacle tells the user why critical regions cannot be used. It is empty if they can.
func (s *Space) Obstacle() string {
	links, most := s.Dimension(), MaxDimension
	if s.PrimalDual {
		most = maxPrimalDualDimension
	}
	if links > most {
		return fmt.Sprintf("critical regions take up to %d linking variables, not %d", most, links)
	}
	for _, j := range s.Links {
		lower, upper := s.extent(j)
		if !(lower >= -block.MaxMagnitude && upper <= block.MaxMagnitude && lower < upper) {
			return "critical regions need tighter bounds on " + s.Name(j)
		}
	}
	return ""
}

// extent bounds a link. Where rows imply a bound, it stays clear of them, so that the box and the rows make no
// vertices that nearly coincide. A loose bound gives way to the value at which the link saturates.
func (s *Space) extent(j int) (lower, upper float64) {
	p := s.Program
	least, most := p.Least[j], p.Most[j]
	above := max(least, s.saturatedAbove[j])
	if isLoose(most, above) {
		most = above
	}
	below := min(most, s.saturatedBelow[j])
	if isLoose(-least, -below) {
		least = below
	}
	margin := clearance * (math.Abs(most) + math.Abs(least) + 1)
	return max(p.Lower[j], least-margin), min(p.Upper[j], most+margin)
}

// isLoose reports whether an upper bound is so far above the saturation value that this is worth taking.
func isLoose(bound, saturation float64) bool {
	return bound > max(saturation, min(looseRatio*(1+math.Abs(saturation)), block.MaxMagnitude/2))
}

// group is some blocks that share no link with the others. Its decisions are the values of its links.
type group struct {
	blocks []*block.Block
	links  []int
	// lower and upper are the corners of a box that holds every solution or one as good, and size their magnitude.
	lower, upper []float64
	size         float64
}

// groups returns the connected components of blocks and links, with the blocks that have no link first, as one
// group. Primal-dual blocks are all one group.
func (s *Space) groups() []*group {
	if s.PrimalDual {
		return []*group{s.newGroup(s.Links, s.Blocks)}
	}
	parts := program.NewPartition(s.Program.Columns)
	for _, b := range s.Blocks {
		for _, j := range b.Links {
			parts.Join(j, b.Links[0])
		}
	}
	groups, groupOf := []*group{{size: 1}}, map[int]*group{}
	for _, links := range parts.Group(s.Links) {
		g := s.newGroup(links, nil)
		for _, j := range links {
			groupOf[j] = g
		}
		groups = append(groups, g)
	}
	for _, b := range s.Blocks {
		g := groups[0]
		if len(b.Links) > 0 {
			g = groupOf[b.Links[0]]
		}
		g.blocks = append(g.blocks, b)
	}
	return slices.DeleteFunc(groups, func(g *group) bool { return g.blocks == nil })
}

func (s *Space) newGroup(links []int, blocks []*block.Block) *group {
	g := &group{blocks: blocks, links: links, size: 1}
	for _, j := range links {
		lower, upper := s.extent(j)
		g.lower, g.upper, g.size = append(g.lower, lower), append(g.upper, upper), max(g.size, -lower, upper)
	}
	return g
}

// axis returns the index of link j in the group's decisions, or −1.
func (g *group) axis(j int) int { return slices.Index(g.links, j) }

// terms returns factor·slopes·x over the program's columns.
func (g *group) terms(slopes []float64, factor float64) (terms []simplex.Entry) {
	for k, slope := range slopes {
		if slope != 0 {
			terms = append(terms, simplex.Entry{Index: g.links[k], Value: factor * slope})
		}
	}
	return terms
}

// halfspaces returns the sides of the program's rows that contain only the group's links.
func (g *group) halfspaces(p *program.Program) (planes []polytope.Plane) {
	for i, row := range p.Rows {
		if slices.ContainsFunc(row, func(e simplex.Entry) bool { return g.axis(e.Index) < 0 }) {
			continue
		}
		for _, s := range [2]block.Side{{Bound: p.Lower[p.Columns+i], Sign: 1}, {Bound: p.Upper[p.Columns+i], Sign: -1}} {
			h := polytope.Plane{Constant: -s.Sign * s.Bound, Normal: make([]float64, len(g.links))}
			for _, e := range row {
				h.Normal[g.axis(e.Index)] = s.Sign * e.Value
			}
			if len(row) > 0 && !math.IsInf(s.Bound, 0) {
				planes = append(planes, normalized(h))
			}
		}
	}
	return planes
}
