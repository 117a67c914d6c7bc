package cover

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/cover/region"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/tree"
)

// ErrMemory says that a cover has outgrown its memory.
var ErrMemory = errors.New("the cover has outgrown its memory")

// Settings say how a cover is to be searched.
type Settings struct {
	// Criteria are those of the payoff table. Without them the units come from the first solutions.
	Criteria []problem.Criterion
	Threads  int
	Memory   int64 // for points and zones, in bytes; zero means the default
}

// Cover is a set of solutions, with what is proved about the zones that they leave undominated.
type Cover struct {
	problem  *problem.Problem
	settings Settings
	criteria []problem.Criterion
	grid     region.Grid
	points   []*point // none dominates another
	zones    []*zone  // but for those that are known to be empty
	// ideal bounds each criterion, and span is its range over the points.
	ideal, span []float64
	trees       [workers]*tree.Tree

	retired  int  // the zones that have been split in this level; its clusters still refer to them
	overtime int  // the comparisons since the context ended
	full     bool // see isFull
}

type point struct {
	x, z     []float64
	checked  *problem.Solution // nil until it has passed its check, and again once it is passed on
	waitsFor *zone             // an open zone below the point, in which a solution may dominate it
	passed   bool
}

type zone struct {
	region.LocalBound
	// No solution exceeds empty in every criterion. It is nil while nothing is known.
	empty []float64
	split bool
	parts []*zone
}

// New starts a cover from at least one solution, and from bounds on the gains.
func New(ctx context.Context, p *problem.Problem, known [][]float64, bounds []float64, settings Settings) *Cover {
	settings.Memory = cmp.Or(settings.Memory, defaultMemory)
	c := &Cover{
		problem: p, settings: settings, criteria: settings.Criteria,
		zones: []*zone{{LocalBound: region.Everything(len(p.Gains))}}, span: make([]float64, len(p.Gains)),
	}
	if c.criteria == nil {
		c.criteria = criteriaOver(p, known)
	}
	for i, criterion := range c.criteria {
		axis := region.Axis{Error: fewestResolutions * cmp.Or(p.Resolution, envelope.Ordinary).Same()}
		if step := criterion.Step; criterion.Integral || step > 4*axis.Error {
			axis = region.Axis{Step: step, Error: min(max(axis.Error, stepError*step), step/2)}
		}
		c.grid, c.ideal = append(c.grid, axis), append(c.ideal, bounds[i]/criterion.Scale)
	}
	c.add(known[0])
	_ = c.addAll(ctx, known[1:]) // fewer will do for a start, and the search meets the same error
	c.measure()
	return c
}

// criteriaOver returns the objectives in units of their ranges over some solutions.
func criteriaOver(p *problem.Problem, known [][]float64) (criteria []problem.Criterion) {
	for i, gain := range p.Gains {
		least, most := math.Inf(1), math.Inf(-1)
		for _, x := range known {
			value := p.Program.Dot(gain, x)
			least, most = min(least, value), max(most, value)
		}
		criteria = append(criteria, p.Criterion(i, max(most-least, gain.Magnitude())))
	}
	return criteria
}

// spend is due before some comparisons of zones or points. Once the context has ended it still allows a few, so that a
// stopped cover can take in what its searches have found.
func (c *Cover) spend(ctx context.Context, comparisons int) error {
	if ctx.Err() == nil {
		c.overtime = 0
		return nil
	}
	c.overtime += comparisons
	if c.overtime > mostOvertime {
		return ctx.Err()
	}
	return nil
}

// isFull reports whether the cover has ever outgrown its memory. With k criteria, n points can leave on the order of
// n^⌊k/2⌋ zones.
func (c *Cover) isFull() bool {
	const perRecord, perAxis, perColumn = 160, 40, 16 // a zone has a value, a defining point and a proof on each axis
	zoneBytes, pointBytes := perRecord+perAxis*len(c.grid), 2*perRecord+perColumn*(c.problem.Program.Columns+len(c.grid))
	bytes := int64(len(c.zones))*int64(zoneBytes) + int64(c.retired)*perRecord + int64(len(c.points))*int64(pointBytes)
	c.full = c.full || bytes > c.settings.Memory
	return c.full
}

// addAll takes in solutions, until the time or the memory runs out. Those that it leaves out do no harm: the zones that
// they would have split only stay wider.
func (c *Cover) addAll(ctx context.Context, solutions [][]float64) error {
	for _, x := range solutions {
		if c.isFull() {
			return ErrMemory
		}
		if err := c.spend(ctx, len(c.zones)+len(c.points)); err != nil {
			return err
		}
		c.add(x)
	}
	return nil
}

// add takes in a solution, unless one as good is known, and splits the zones that hold it.
func (c *Cover) add(x []float64) {
	z := make([]float64, len(c.criteria))
	for i, criterion := range c.criteria {
		z[i] = c.problem.Program.Dot(criterion.Linear, x)
	}
	c.grid.Snap(z)
	if slices.ContainsFunc(c.points, func(p *point) bool { return c.grid.Matches(p.z, z) }) {
		return
	}
	c.points = append(slices.DeleteFunc(c.points, func(p *point) bool { return !p.passed && c.grid.Matches(z, p.z) }), &point{x: x, z: z})
	for _, old := range c.zones {
		old.split = old.Holds(z)
		if !old.split {
			continue
		}
		for _, part := range old.Split(z) {
			old.parts = append(old.parts, &zone{LocalBound: part, empty: old.empty})
		}
		c.zones = append(c.zones, old.parts...)
		old.LocalBound, old.empty = region.LocalBound{}, nil
		c.retired++
	}
	c.zones = slices.DeleteFunc(c.zones, func(z *zone) bool { return z.split })
}

// successors appends the zones that now stand for some.
func successors(dst, zones []*zone) []*zone {
	for _, z := range zones {
		if z.split {
			dst = successors(dst, z.parts)
		} else {
			dst = append(dst, z)
		}
	}
	return dst
}

// measure brings the spans up to date, and drops the zones that are empty.
func (c *Cover) measure() {
	for i := range c.span {
		byValue := func(a, b *point) int { return cmp.Compare(a.z[i], b.z[i]) }
		c.span[i] = slices.MaxFunc(c.points, byValue).z[i] - slices.MinFunc(c.points, byValue).z[i]
	}
	c.zones = slices.DeleteFunc(c.zones, func(z *zone) bool { return c.width(z) == 0 })
}

// width returns the share of the spans by which a solution might beat a zone's bound l in every criterion. That is at
// most maxᵢ (emptyᵢ − lᵢ)/spanᵢ, and at most (idealᵢ − lᵢ)/spanᵢ for each i.
func (c *Cover) width(z *zone) float64 {
	share := func(i int, level float64) float64 {
		if margin := c.grid[i].Margin(z.Low[i], level); margin > 0 {
			return margin / c.span[i]
		}
		return 0
	}
	width := math.Inf(1)
	if z.empty != nil {
		width = 0
		for i, level := range z.empty {
			width = max(width, share(i, level))
		}
	}
	for i, ideal := range c.ideal {
		if !math.IsInf(z.Low[i], -1) {
			width = min(width, share(i, ideal+c.grid[i].Error/2))
		}
	}
	return width
}

// distance returns the share of the spans within which the points match every solution.
func (c *Cover) distance() (share float64) {
	for _, z := range c.zones {
		share = max(share, c.width(z))
	}
	return share
}

// margins returns a share of the spans.
func (c *Cover) margins(share float64) []float64 {
	margins := make([]float64, len(c.span))
	for i, span := range c.span {
		margins[i] = c.grid[i].RoundDown(share * span)
	}
	return margins
}

// Within returns the distance in the objectives' own units, or nil if there is none yet.
func (c *Cover) Within() []float64 {
	share := c.distance()
	if math.IsInf(share, 1) {
		return nil
	}
	amounts := c.margins(share)
	for i, criterion := range c.criteria {
		if c.settings.Criteria == nil && c.grid[i].Step == 0 {
			// Without a payoff table a criterion's unit may be that of a penalty, and its error no small share of the range.
			amounts[i] += 3 * c.grid[i].Error
		}
		amounts[i] *= criterion.Scale
		if c.grid[i].Step > 0 {
			step := c.problem.Spacing(i)
			amounts[i] = math.Round(amounts[i]/step) * step
		}
	}
	return amounts
}
