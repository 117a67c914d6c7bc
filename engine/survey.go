package engine

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/cover/region"
	"paretowalk/engine/internal/tree"
)

// survey is a set of solutions, with what is proved about the zones that they leave undominated.
type survey struct {
	*Solver
	criteria []criterion
	grid     region.Grid
	points   []*landmark // none dominates another
	zones    []*zone     // but for those that are known to be empty
	// ideal bounds each criterion, and span is its range over the points.
	ideal, span []float64
	lanes       []*tree.Relaxation
	threads     int
	// retired counts the zones that have been split in this level. Its clusters still refer to them.
	retired int
	// overtime counts the comparisons since the context ended.
	overtime int
	full     bool // see isFull
}

type landmark struct {
	x, z    []float64
	checked *Solution // nil until it has passed its check, and again once it is yielded
	// While a zone below the point is open, a solution in it may dominate the point.
	waitsFor *zone
	passed   bool
}

type zone struct {
	region.LocalBound
	// No solution exceeds empty in every criterion. It is nil while nothing is known.
	empty []float64
	split bool
	parts []*zone
}

// newSurvey starts from some solutions. It takes its units from the payoff table, or else from them.
func (s *Solver) newSurvey(ctx context.Context, known [][]float64, threads int) *survey {
	k := len(s.gains)
	v := &survey{
		Solver: s, threads: threads, lanes: make([]*tree.Relaxation, lanes),
		zones: []*zone{{LocalBound: region.Everything(k)}}, span: make([]float64, k),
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
		axis := region.Axis{Error: fewestResolutions * cmp.Or(v.resolution(), envelope.Ordinary).Same()}
		if c.Integral || c.step > 4*axis.Error {
			axis = region.Axis{Step: c.step, Error: min(max(axis.Error, (1-almostAStep)*c.step), c.step/2)}
		}
		v.criteria, v.grid, v.ideal = append(v.criteria, c), append(v.grid, axis), append(v.ideal, bounds[i]/c.scale)
	}
	v.add(known[0])
	_ = v.addAll(ctx, known[1:]) // fewer will do for a start, and narrow meets the same error
	v.measure()
	return v
}

// spend is due before some comparisons of zones or points. Once the context has ended it allows about a tenth of
// a second's worth, so that a stopped survey can still take in what its searches have found.
func (v *survey) spend(ctx context.Context, comparisons int) error {
	const mostOvertime = 1_000_000
	err := ctx.Err()
	if err == nil {
		v.overtime = 0
		return nil
	}
	v.overtime += comparisons
	if v.overtime > mostOvertime {
		return err
	}
	return nil
}

// isFull reports whether the survey has ever outgrown its memory. With k criteria, n points can leave on the order of n^⌊k/2⌋ zones.
func (v *survey) isFull() bool {
	const perRecord, perAxis, perColumn = 160, 40, 16 // a zone has a value, a wall and a proof on each axis
	zoneBytes, pointBytes := perRecord+perAxis*len(v.grid), 2*perRecord+perColumn*(v.program.Columns+len(v.grid))
	bytes := int64(len(v.zones))*int64(zoneBytes) + int64(v.retired)*perRecord + int64(len(v.points))*int64(pointBytes)
	v.full = v.full || bytes > v.options.CoverMemory
	return v.full
}

// addAll takes in solutions, until the time or the memory runs out. Those that it leaves out do no harm: the
// zones that they would have split only stay wider.
func (v *survey) addAll(ctx context.Context, solutions [][]float64) error {
	for _, x := range solutions {
		if v.isFull() {
			return ErrCoverMemory
		}
		if err := v.spend(ctx, len(v.zones)+len(v.points)); err != nil {
			return err
		}
		v.add(x)
	}
	return nil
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
				old.parts = append(old.parts, &zone{LocalBound: part, empty: old.empty})
			}
			v.zones = append(v.zones, old.parts...)
			old.LocalBound, old.empty = region.LocalBound{}, nil
			v.retired++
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
			width = min(width, share(i, ideal+v.grid[i].Error/2))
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
		margins[i] = v.grid[i].RoundDown(share * span)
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

// standing appends the zones that now stand for some.
func standing(dst, zones []*zone) []*zone {
	for _, z := range zones {
		if z.split {
			dst = standing(dst, z.parts)
		} else {
			dst = append(dst, z)
		}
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
		v.retired = 0
		if v.isFull() {
			return ErrCoverMemory
		}
		level := v.nextLevel(distance, share, pace)
		isProved := func(z *zone) bool { return v.width(z) <= level }
		open := slices.DeleteFunc(slices.Clone(v.zones), isProved)
		size := min(clusterSize, 1+len(open)/lanes)
		clusters, err := region.Clusters(ctx, open, size, func(z *zone) []float64 { return z.Low })
		if err != nil {
			return err
		}
		// Neighbours go into different rounds, so that the later profit from what the earlier find.
		rounds := 1 + (len(clusters)-1)/roundSize
		for round := range rounds {
			batch := batchOf(clusters[round:], rounds, isProved)
			if err := v.search(ctx, batch, v.margins(level*aim)); err != nil || !report(level, float64(round+1)/float64(rounds)) {
				return err
			}
		}
	}
	return nil
}

// batchOf returns the unproved zones that now stand for the first cluster, and for every stride-th after it.
func batchOf(clusters [][]*zone, stride int, isProved func(*zone) bool) (batch [][]*zone) {
	for c := 0; c < len(clusters); c += stride {
		zones := slices.DeleteFunc(standing(nil, clusters[c]), isProved)
		if len(zones) > 0 {
			batch = append(batch, zones[:min(len(zones), largestCluster)])
		}
	}
	return batch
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
