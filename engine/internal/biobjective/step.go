package biobjective

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/biobjective/sweep"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/scalarize"
	"paretowalk/engine/internal/tree"
)

// ErrAtOptimum says that a step cannot improve its objective any further.
var ErrAtOptimum = errors.New("the objective is at its optimum")

// Stepper takes steps on a projector's tree. What it has proved for one step serves the next.
type Stepper struct {
	projector *scalarize.Projector
	table     *scalarize.Table
	// ahead is how far to prove beyond what a step needs. A wider window costs less for each step, unless the tree's
	// branches last anyway.
	ahead  float64
	walker *walker // for the latest direction
}

// NewStepper returns a stepper. If it is for a single step, it proves no more than that needs.
func NewStepper(p *scalarize.Projector, single bool) *Stepper {
	s := &Stepper{projector: p, table: p.Table}
	if !single && !p.Table.Problem.HasStableBranching() && !isLargeLP(p.Table) {
		s.ahead = windowAhead
	}
	return s
}

// Step is where a step ends.
type Step struct {
	problem.Solution
	Reference  []float64 // which projects to the solution
	CrossedGap bool
}

// Step improves objective j by at most a share of its range, or else across one gap. It starts from some objective
// values, which are the projection of a reference point.
func (s *Stepper) Step(ctx context.Context, from, reference []float64, j int, share float64) (Step, error) {
	p, scale := s.table.Problem, s.table.Criteria[j].Scale
	start := origin{z: s.table.Levels(from), rounding: s.rounding(from)}
	// A step must be large enough for its end to be told from its start.
	size := max(share*s.table.Range[j]/scale, fewestResolutions*max(p.Resolution.Same(), start.rounding[j]))
	q := s.table.Levels(reference)
	x, gap, err := s.step(ctx, q, start, j, size)
	if err != nil {
		return Step{}, err
	}
	next, err := p.Check(ctx, x)
	if err != nil {
		return Step{}, err
	}
	if p.Gain(j, next.Objectives[j]) <= p.Gain(j, from[j]) {
		return Step{}, tree.ErrNumerical // what the sweep saw as a rise was rounding error
	}
	reference = slices.Clone(reference)
	reference[j] = p.Value(j, q[j]*scale)
	return Step{next, reference, gap}, nil
}

// origin is the start of a step: criteria z, each of which may be off by some rounding error.
type origin struct{ z, rounding []float64 }

// rounding bounds the error in the criteria that are worked out from some objective values. Each value was rounded at
// the size that it has with its constant, which may dwarf the objective's range. Integers are exact.
func (s *Stepper) rounding(values []float64) []float64 {
	rounding := make([]float64, len(values))
	for i, c := range s.table.Criteria {
		constant := s.table.Problem.Model.Objectives[i].Constant
		if constant != 0 && (!c.Integral || constant != math.Round(constant)) {
			rounding[i] = 0x1p-52 * max(math.Abs(values[i]), math.Abs(constant)) / c.Scale
		}
	}
	return rounding
}

// step finds the next solution along criterion j, and raises qⱼ to where q projects to it.
func (s *Stepper) step(ctx context.Context, q []float64, from origin, j int, size float64) (x []float64, gap bool, err error) {
	p, level := s.projector, from.z[j]+from.rounding[j]
	if len(q) == 1 || level > p.Ideal[j]-s.table.LeastRise(j) {
		return nil, false, ErrAtOptimum
	}
	move, err := s.move(ctx, q, from, j, size)
	if errors.Is(err, ErrAtOptimum) && s.table.Criteria[j].Integral && p.Preferences.Rho == 0 {
		// The last few integral steps are too fine for a sweep. From far enough away, only j counts.
		q[j] = p.Ideal[j] + 1 + max(0, p.Distance(q, p.Tree.Criteria(p.Optima[j].X), j))/p.Weight[j]
		best, err := p.Project(ctx, q)
		return best.X, true, err
	}
	if err != nil {
		return nil, false, err
	}
	// A solution with the loss L is the projection of qⱼ = zⱼ + L/wⱼ.
	loss := p.Distance(q, p.Tree.Criteria(move.To.X), j)
	raise := func(level float64) { q[j] = level + loss/p.Weight[j] }
	raise(move.To.Level)
	if len(q) == 2 || p.Preferences.Rho > 0 {
		return move.To.X, move.Gap, nil
	}
	// With three objectives or more, many solutions may share the loss and the level.
	if move.Leap {
		raise(move.Left)
		move, err = s.stepAmongTies(ctx, q, j, level, move.To, size)
		if err != nil {
			return nil, false, err
		}
		raise(move.To.Level)
	}
	best, err := p.Project(ctx, q)
	if err == nil && p.Tree.Criteria(best.X)[j] <= level+s.table.LeastRise(j)/2 && move.To.Level > from.z[j] && move.To.Level < from.z[j]+size/2 {
		// The move was too short for a projection to tell its ends apart, so it does not count.
		from.z = p.Tree.Criteria(move.To.X)[:len(q)]
		x, gap, err = s.step(ctx, q, from, j, size)
		return x, gap || move.Gap, err
	}
	return best.X, move.Gap, err
}

// move finds where a step along criterion j leads, before any ties are broken.
func (s *Stepper) move(ctx context.Context, q []float64, from origin, j int, size float64) (envelope.Move, error) {
	p := s.projector
	if needsEpsilon(s.table) && p.Preferences.Rho == 0 {
		next, err := nextAbove(ctx, s.table, p.Tree.NewScratchTree(), from.z[j]-from.rounding[j], j, p.Optima[j])
		return envelope.Move{To: envelope.Point{Level: p.Tree.Criteria(next.X)[j], X: next.X}, Gap: true}, err
	}
	if isLargeLP(s.table) && len(q) == 2 && p.Preferences.Rho == 0 {
		return s.moveAlongConvex(ctx, from, from.z[j]+size, j)
	}
	if err := s.aim(ctx, q, j); err != nil {
		return envelope.Move{}, err
	}
	return s.walker.nextAfter(ctx, from, size)
}

// moveAlongConvex is a move to a level of criterion j on the frontier of an LP. That has no gap and no level stretch, so
// one ε-constraint LP finds the end, where a sweep would stop at each breakpoint on the way.
func (s *Stepper) moveAlongConvex(ctx context.Context, from origin, level float64, j int) (envelope.Move, error) {
	p, end := s.projector, s.projector.Optima[j]
	if level < p.Ideal[j]-fewestResolutions*s.table.Problem.Resolution.Same() {
		// A start below the frontier's own may leave the other objective at its optimum, where only its payoff row is efficient.
		end = p.Optima[1-j]
		if level > p.Tree.Criteria(end.X)[j] {
			var err error
			if end, err = s.solveAtLevel(ctx, from, level, j); err != nil {
				return envelope.Move{}, err
			}
		}
	}
	return envelope.Move{To: envelope.Point{Level: p.Tree.Criteria(end.X)[j], X: end.X}}, nil
}

// solveAtLevel is the ε-constraint LP max { zₒ : zⱼ ≥ level }. It is stated with the α of a projection, so that the last
// basis stays dual feasible. A first solve has a soft level and a slight augmentation, because the simplex crawls
// through LPs that may be infeasible, and through the ties that one criterion alone leaves.
func (s *Stepper) solveAtLevel(ctx context.Context, from origin, level float64, j int) (tree.Solution, error) {
	hard := tree.Query{Reference: scalarize.NoLevels(3), Direction: scalarize.Unit(3, 1-j)}
	hard.Reference[j], hard.Reference[1-j] = level, from.z[1-j]
	soft := tree.Query{Reference: hard.Reference, Direction: slices.Clone(hard.Direction), Augmentation: []float64{softness, softness, 0}}
	soft.Direction[j] = softness
	t := s.projector.Tree.NewScratchTree()
	best, err := t.Minimize(ctx, soft, 0)
	if err == nil {
		best, err = t.Minimize(ctx, hard, 0)
	}
	return best.Solution, err
}

// isLargeLP reports whether a problem is an LP with so many breakpoints that passing each one by a sweep is slow.
func isLargeLP(t *scalarize.Table) bool {
	return t.Problem.IsConvex() && len(t.Problem.Program.Lower) > largeLP
}

// stepAmongTies takes a step where raising qⱼ leaves α as it is, because another objective sets it. What j gains then
// costs only weighted sum, so a second sweep follows that trade-off, from a level up to the solution last.
func (s *Stepper) stepAmongTies(ctx context.Context, q []float64, j int, level float64, last envelope.Point, size float64) (envelope.Move, error) {
	p := s.projector
	ties, err := p.Nearest(ctx, q)
	if err != nil {
		return envelope.Move{}, err
	}
	for i, z := range p.Tree.Criteria(last.X) {
		ties.Levels[i] = min(ties.Levels[i], z)
	}
	first, err := p.BreakTies(ctx, ties)
	if err != nil {
		return envelope.Move{}, err
	}
	query := tree.Query{Reference: ties.Levels, Direction: scalarize.Unit(len(ties.Levels), j)}
	query.Direction[p.Sum()], query.Reference[p.Sum()] = 1, 0
	w := &walker{Sweep: sweep.New(ties.Tree, query, j)}
	start := w.Seed(first)
	w.end = w.Seed(tree.Solution{X: last.X}).Position() + w.Lookahead()
	if start.Level > level+w.Same() {
		return envelope.Move{To: start, Gap: true}, nil
	}
	return w.next(ctx, start, 0, 0, size)
}
