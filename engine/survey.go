package engine

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/corner"
	"paretowalk/engine/internal/envelope"
	"paretowalk/engine/internal/tree"
)

// survey is a set of solutions, with what is proved about the zones that they leave undominated.
type survey struct {
	*Solver
	criteria []criterion
	grid     corner.Grid
	points   []*landmark // none dominates another
	zones    []*zone     // but for those that are known to be empty
	// ideal bounds each criterion, and span is its range over the points.
	ideal, span []float64
	lanes       []*tree.Relaxation
	threads     int
}

type landmark struct {
	x, z []float64
	// While a zone below the point is open, a solution in it may dominate the point.
	waitsFor *zone
	passed   bool
}

type zone struct {
	corner.Corner
	// No solution exceeds empty in every criterion. It is nil while nothing is known.
	empty []float64
	split bool
	parts []*zone
}

// newSurvey starts from some solutions. It takes its units from the payoff table, or else from them.
func (s *Solver) newSurvey(known [][]float64, threads int) *survey {
	k := len(s.gains)
	v := &survey{
		Solver: s, threads: threads, lanes: make([]*tree.Relaxation, lanes),
		zones: []*zone{{Corner: corner.Everything(k)}}, span: make([]float64, k),
	}
	_, bounds := s.candidates.contents()
	for i, gain := range s.gains {
		least, most := math.Inf(1), math.Inf(-1)
		for _, x := range known {
			least, most = min(least, s.program.Dot(gain, x)), max(most, s.program.Dot(gain, x))
		}
		c := s.criterion(i, max(most-least, gain.Magnitude()))
		if s.table != nil {
			c = s.table.criteria[i]
		}
		axis := corner.Axis{Blur: fewestResolutions * cmp.Or(v.resolution(), envelope.Ordinary).Same()}
		if c.Whole || c.step > 4*axis.Blur {
			axis = corner.Axis{Step: c.step, Blur: min(max(axis.Blur, (1-almostAStep)*c.step), c.step/2)}
		}
		v.criteria, v.grid, v.ideal = append(v.criteria, c), append(v.grid, axis), append(v.ideal, bounds[i]/c.scale)
	}
	for _, x := range known {
		v.add(x)
	}
	v.measure()
	return v
}

// add takes in a solution, unless one as good is known.
func (v *survey) add(x []float64) {
	z := make([]float64, len(v.criteria))
	for i, c := range v.criteria {
		z[i] = v.program.Dot(c.Linear, x)
	}
	v.grid.Snap(z)
	if slices.ContainsFunc(v.points, func(p *landmark) bool { return v.grid.Matches(p.z, z) }) {
		return
	}
	v.points = append(slices.DeleteFunc(v.points, func(p *landmark) bool { return !p.passed && v.grid.Matches(z, p.z) }), &landmark{x: x, z: z})
	for _, old := range v.zones {
		if old.split = old.Holds(z); old.split {
			for _, part := range old.Split(z) {
				old.parts = append(old.parts, &zone{Corner: part, empty: old.empty})
			}
			v.zones = append(v.zones, old.parts...)
		}
	}
	v.zones = slices.DeleteFunc(v.zones, func(z *zone) bool { return z.split })
}

// measure brings the spans up to date, and drops the zones that are empty.
func (v *survey) measure() {
	for i := range v.span {
		byValue := func(a, b *landmark) int { return cmp.Compare(a.z[i], b.z[i]) }
		v.span[i] = slices.MaxFunc(v.points, byValue).z[i] - slices.MinFunc(v.points, byValue).z[i]
	}
	v.zones = slices.DeleteFunc(v.zones, func(z *zone) bool { return v.width(z) == 0 })
}

// width returns the share of the spans by which a solution might beat a zone's corner in every criterion.
func (v *survey) width(z *zone) float64 {
	share := func(i int, floor float64) float64 {
		if margin := v.grid[i].Margin(z.Low[i], floor); margin > 0 {
			return margin / v.span[i]
		}
		return 0
	}
	width := math.Inf(1)
	if z.empty != nil {
		width = 0
		for i, floor := range z.empty {
			width = max(width, share(i, floor))
		}
	}
	for i, ideal := range v.ideal {
		if !math.IsInf(z.Low[i], -1) {
			width = min(width, share(i, ideal+v.grid[i].Blur/2))
		}
	}
	return width
}

// distance returns the share of the spans within which the points match every solution.
func (v *survey) distance() (share float64) {
	for _, z := range v.zones {
		share = max(share, v.width(z))
	}
	return share
}

// margins returns a share of the spans.
func (v *survey) margins(share float64) []float64 {
	margins := make([]float64, len(v.span))
	for i, span := range v.span {
		margins[i] = v.grid[i].Whole(share * span)
	}
	return margins
}

// amounts returns the distance in the objectives' own units, or nil if there is none yet.
func (v *survey) amounts() []float64 {
	share := v.distance()
	if math.IsInf(share, 1) {
		return nil
	}
	amounts := v.margins(share)
	for i, c := range v.criteria {
		if amounts[i] *= c.scale; v.grid[i].Step > 0 {
			step := v.program.Spacing(v.searched().Objectives[i].Terms)
			amounts[i] = math.Round(amounts[i]/step) * step
		}
	}
	return amounts
}

// standing appends the zones that now stand for z.
func (z *zone) standing(dst []*zone) []*zone {
	if !z.split {
		return append(dst, z)
	}
	for _, part := range z.parts {
		dst = part.standing(dst)
	}
	return dst
}

// narrow brings the distance down to a share, level by level, so that a survey that is stopped is even. After
// each round it calls report, which may end it by returning false.
func (v *survey) narrow(ctx context.Context, share, pace float64, report func(level, done float64) bool) error {
	aim := 1 - roundedShare
	if v.table == nil {
		aim = 0.95 // the spans shrink as the outermost points improve, and that must not undo every proof
	}
	for distance := v.distance(); distance > share; distance = v.distance() {
		level := v.nextLevel(distance, share, pace)
		isOpen := func(z *zone) bool { return v.width(z) > level }
		open := slices.DeleteFunc(slices.Clone(v.zones), func(z *zone) bool { return !isOpen(z) })
		size := min(clusterSize, 1+len(open)/lanes)
		clusters := corner.Clusters(open, size, func(z *zone) []float64 { return z.Low })
		// Neighbours go into different rounds, so that the later profit from what the earlier find.
		rounds := 1 + (len(clusters)-1)/roundSize
		for round := range rounds {
			var batch [][]*zone
			for c := round; c < len(clusters); c += rounds {
				var zones []*zone
				for _, z := range clusters[c] {
					zones = z.standing(zones)
				}
				if zones = slices.DeleteFunc(zones, func(z *zone) bool { return !isOpen(z) }); len(zones) > 0 {
					batch = append(batch, zones)
				}
			}
			if err := v.search(ctx, batch, v.margins(level*aim)); err != nil || !report(level, float64(round+1)/float64(rounds)) {
				return err
			}
		}
	}
	return nil
}

// nextLevel returns the distance to prove next. It goes straight to the goal once that is near.
func (v *survey) nextLevel(distance, share, pace float64) float64 {
	const firstLevel, fewSteps = 2, 3
	level := min(distance, firstLevel) * pace
	fine := true
	for i, margin := range v.margins(level) {
		fine = fine && margin <= max(fewSteps*v.grid[i].Step, v.span[i]*finestLevel)
	}
	if level*math.Sqrt(pace) < share || fine {
		return share
	}
	return level
}
