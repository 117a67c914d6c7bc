package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/tree"
)

// Walk yields the projection of a reference point and then every step up to the optimum
// of the direction's objective. A nil reference starts at the other objective's optimum
// when there are two, else at the ideal point. An error is the last value yielded.
func (s *Solver) Walk(ctx context.Context, reference []float64, d Direction, p Preferences) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		at, err := s.startWalk(ctx, reference, d, p)
		for yield(at, err) && err == nil {
			if at, err = s.Step(ctx, at, d, p); errors.Is(err, ErrAtOptimum) {
				return
			}
		}
	}
}

func (s *Solver) startWalk(ctx context.Context, reference []float64, d Direction, p Preferences) (Solution, error) {
	if err := errors.Join(d.validate(len(s.gains)), p.validate(len(s.gains))); err != nil {
		return Solution{}, err
	}
	if s, p = s.within(ctx, p); reference == nil && len(s.gains) == 2 {
		table, err := s.Payoff(ctx)
		if err != nil {
			return Solution{}, err
		}
		reference = table.Rows[1-d.Objective].Objectives
	}
	return s.Project(ctx, reference, p)
}

func (d Direction) validate(objectives int) error {
	if d.Objective < 0 || d.Objective >= objectives {
		return fmt.Errorf("objective %d cannot be improved: the model has %d", d.Objective+1, objectives)
	}
	if d.Step < 0 || !finite(d.Step) {
		return fmt.Errorf("the step must be a positive share of the range, not %g", d.Step)
	}
	return nil
}

// Step returns the next solution in a direction, or ErrAtOptimum. It reads only the
// Objectives and Reference of from, which may come from any earlier call or a stored
// study; a nil Reference stands for from's own objectives.
func (s *Solver) Step(ctx context.Context, from Solution, d Direction, p Preferences) (Solution, error) {
	reference := from.Reference
	if reference == nil {
		reference = from.Objectives
	}
	if err := cmp.Or(d.validate(len(s.gains)), p.validate(len(s.gains)),
		s.validatePoint("the solution", from.Objectives), s.validatePoint("the reference point", reference)); err != nil {
		return Solution{}, err
	}
	s, p = s.within(ctx, p)
	return persist(s, func() (Solution, error) { return s.stepFrom(ctx, from.Objectives, slices.Clone(reference), d, p) })
}

// stepFrom takes a step from some objectives, and moves the reference point along.
func (s *Solver) stepFrom(ctx context.Context, from, reference []float64, d Direction, p Preferences) (Solution, error) {
	e, err := s.explore(ctx, p)
	if err != nil {
		return Solution{}, s.explain(ctx, err)
	}
	// A step must be large enough for its end to be told from its start.
	j, scale := d.Objective, s.table.criteria[d.Objective].scale
	rounding := e.rounding(from)
	size := max(cmp.Or(d.Step, DefaultStep)*s.table.span[j]/scale, fewestResolutions*max(s.resolution().Same(), rounding[j]))
	q := e.criteria(reference)
	x, gap, err := e.step(ctx, q, e.criteria(from), rounding, j, size)
	reference[j] = s.fromGain(j, q[j]*scale)
	next, err := e.answer(ctx, x, reference, err)
	if err == nil && s.toGain(j, next.Objectives[j]) <= s.toGain(j, from[j]) {
		return Solution{}, s.inDoubt() // what the sweep saw as a rise was rounding error
	}
	next.CrossedGap = gap && err == nil
	return next, err
}

// rounding bounds the error in the criteria that are worked out from some objective values. Each value was rounded at
// the size that it has with its constant, which may dwarf the objective's range. Whole numbers are exact.
func (e *explorer) rounding(values []float64) []float64 {
	rounding := make([]float64, len(values))
	for i, c := range e.table.criteria {
		if constant := e.model.Objectives[i].Constant; constant != 0 && (!c.Integral || constant != math.Round(constant)) {
			rounding[i] = 0x1p-52 * max(math.Abs(values[i]), math.Abs(constant)) / c.scale
		}
	}
	return rounding
}

// step finds the solution after z along criterion j, and raises q[j] to where it projects to it.
func (e *explorer) step(ctx context.Context, q, z, rounding []float64, j int, size float64) (x []float64, gap bool, err error) {
	if len(q) == 1 || z[j]+rounding[j] > e.ideal[j]-e.leastRise(j) {
		return nil, false, ErrAtOptimum
	}
	move, err := e.move(ctx, q, z, rounding, j, size)
	if errors.Is(err, ErrAtOptimum) && e.table.criteria[j].Integral && e.preferences.Rho == 0 {
		// The last few whole steps are too fine for a sweep. From far enough away, only j counts.
		q[j] = e.ideal[j] + 1 + max(0, e.largestShortfall(q, e.tree.Criteria(e.best[j].X), j))/e.weight[j]
		best, err := e.project(ctx, q)
		return best.X, true, err
	}
	if err != nil {
		return nil, false, err
	}
	shortfall := e.largestShortfall(q, e.tree.Criteria(move.To.X), j)
	raise := func(level float64) { q[j] = level + shortfall/e.weight[j] }
	raise(move.To.Level)
	if len(q) == 2 || e.preferences.Rho > 0 {
		return move.To.X, move.Gap, nil
	}
	// With three objectives or more, many solutions may share the shortfall and the level.
	if move.Leap {
		raise(move.Left)
		inner, err := e.stepAmongTies(ctx, q, j, z[j]+rounding[j], move.To, size)
		if err != nil {
			return nil, false, err
		}
		raise(inner.To.Level)
		move = inner
	}
	best, err := e.project(ctx, q)
	if err == nil && e.tree.Criteria(best.X)[j] <= z[j]+rounding[j]+e.leastRise(j)/2 && move.To.Level > z[j] && move.To.Level < z[j]+size/2 {
		// The move was too short for a projection to tell its ends apart, so it does not count.
		x, gap, err = e.step(ctx, q, e.tree.Criteria(move.To.X)[:len(z)], rounding, j, size)
		return x, gap || move.Gap, err
	}
	return best.X, move.Gap, err
}

// move finds where a step along criterion j leads, before any ties are broken.
func (e *explorer) move(ctx context.Context, q, z, rounding []float64, j int, size float64) (envelope.Move, error) {
	if e.hasFineSteps() && e.preferences.Rho == 0 {
		next, err := e.climb(ctx, e.tree.NewScratchTree(), z[j]-rounding[j], j, e.best[j])
		return envelope.Move{To: envelope.Point{Level: e.tree.Criteria(next.X)[j], X: next.X}, Gap: true}, err
	}
	w, err := e.walkerFor(ctx, q, j)
	if err != nil {
		return envelope.Move{}, err
	}
	return w.nextAfter(ctx, z, rounding, size)
}

// stepAmongTies takes a step where raising q[j] leaves the shortfall as it is, because another
// objective sets it. What j gains then costs only weighted sum, and the step follows that
// trade-off from the given level. It ends at last.
func (e *explorer) stepAmongTies(ctx context.Context, q []float64, j int, level float64, last envelope.Point, size float64) (envelope.Move, error) {
	floor, ties, known, err := e.minimizeShortfall(ctx, q)
	if err != nil {
		return envelope.Move{}, err
	}
	for i, z := range e.tree.Criteria(last.X) {
		floor[i] = min(floor[i], z)
	}
	first, err := e.breakTies(ctx, ties, floor, 0, known)
	if err != nil {
		return envelope.Move{}, err
	}
	lean := unit(len(floor), j)
	lean[e.sum()], floor[e.sum()] = 1, 0
	w := &walker{Sweep: ties.NewSweep(tree.Query{Reference: floor, Direction: lean}, j)}
	start := w.Seed(first)
	w.end = w.Seed(tree.Solution{X: last.X}).Position() + w.Lookahead()
	if start.Level > level+w.Same() {
		return envelope.Move{To: start, Gap: true}, nil
	}
	return w.next(ctx, start, 0, 0, size)
}
