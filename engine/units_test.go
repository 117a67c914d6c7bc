package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine"
	"paretowalk/engine/internal/rational"
	"paretowalk/models"
	"paretowalk/models/format"
)

// TestAnswersInRealUnitsAreExact allows no wrong answer, and an admission of doubt in one run of 1,000.
func TestAnswersInRealUnitsAreExact(t *testing.T) {
	var runs, doubts atomic.Int64
	t.Cleanup(func() {
		if t.Logf("%d runs, %d in doubt", runs.Load(), doubts.Load()); 1000*doubts.Load() > runs.Load() {
			t.Fail()
		}
	})
	for name, family := range realUnits {
		t.Run(name, func(t *testing.T) {
			forSeeds(t, 12, inRealUnits(family), func(r *rand.Rand, m *models.Model) error {
				truth := newTruth(m)
				for _, run := range truth.runs(r) {
					runs.Add(1)
					ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // a hang is a failure of this seed
					err := run(ctx, mustSolver(m, engine.Options{}))
					cancel()
					if errors.Is(err, engine.ErrNumerical) {
						doubts.Add(1)
						var text strings.Builder
						_ = format.WriteLP(&text, m)
						t.Logf("%v\n%s", err, &text)
					} else if err != nil {
						return err
					}
				}
				return nil
			})
		})
	}
}

// truth judges answers by exact arithmetic.
type truth struct {
	*models.Model
	rational.Solutions
	ideal, worst []float64 // gains, in the payoff table
	// An answer may be off by tolerance, and is taken to have been rounded by dust.
	tolerance, dust []float64
}

func newTruth(m *models.Model) *truth {
	k := len(m.Objectives)
	tr := &truth{Model: m, Solutions: rational.Enumerate(m), tolerance: make([]float64, k), dust: make([]float64, k)}
	vertices := slices.Concat(tr.Solutions...)
	if len(vertices) == 0 {
		return tr
	}
	tr.worst = slices.Repeat([]float64{math.Inf(1)}, k)
	for i := range k {
		ones := rational.Binaries(slices.Repeat([]float64{1}, k))
		row := slices.MaxFunc(vertices, func(a, b rational.Vector) int {
			return 2*a[i].Cmp(b[i].Rat) + ones.Dot(a).Cmp(ones.Dot(b).Rat)
		}).Floats()
		tr.ideal = append(tr.ideal, row[i])
		for c, z := range row {
			tr.worst[c] = min(tr.worst[c], z)
		}
	}
	for i, o := range m.Objectives {
		if slices.ContainsFunc(o.Terms, func(t models.Term) bool { return !m.Variables[t.Var].Integer || t.Coef != math.Round(t.Coef) }) {
			size := 0.0
			for _, z := range vertices { // with many objectives, a solution may lie far outside the table
				size = max(size, math.Abs(z[i].Float()-o.Sense.Sign()*o.Constant))
			}
			for _, t := range o.Terms {
				size += math.Abs(t.Coef) * max(1, m.Variables[t.Var].Lower)
			}
			tr.dust[i] = 4e-16 * size
			tr.tolerance[i] = 1e-7*(tr.ideal[i]-tr.worst[i]) + 1e-11*size + 4e-15*math.Abs(o.Constant)
		}
	}
	return tr
}

type run func(context.Context, *engine.Solver) error

// runs returns a question of each kind, with its judgement.
func (tr *truth) runs(r *rand.Rand) []run {
	if len(tr.Solutions) == 0 {
		return []run{func(ctx context.Context, s *engine.Solver) error {
			if _, err := s.Payoff(ctx); !errors.Is(err, engine.ErrInfeasible) {
				return fmt.Errorf("the model is infeasible, but the payoff table says %w", err)
			}
			return nil
		}}
	}
	all := []run{tr.payoff, tr.walk(r), tr.walk(r), tr.augmentedWalk(r)}
	for range 5 {
		all = append(all, tr.projection(r))
	}
	if len(tr.Objectives) == 2 {
		all = append(all, tr.frontier)
	}
	return all
}

// atLeast says that each gain reaches that of z, less a margin.
func atLeast(z, margin []float64) (conditions []rational.Condition) {
	for i := range z {
		conditions = append(conditions, rational.Condition{Normal: rational.Unit(len(z), i), Floor: rational.Binary(z[i]).Minus(rational.Binary(margin[i]))})
	}
	return conditions
}

// checkPareto checks that the objectives of a solution can be reached, and that none dominates them unless it is open.
func (tr *truth) checkPareto(s engine.Solution, open bool) error {
	z := gains(tr.Model, s.Objectives)
	if _, ok := tr.Best(rational.Unit(len(z), 0), atLeast(z, tr.tolerance)); !ok {
		return fmt.Errorf("no solution is as good as %v", s.Objectives)
	}
	// The variables give back the digits that a value lost when its constant was added.
	margins := func(dusts float64) []float64 {
		margin := floats.ScaleTo(make([]float64, len(z)), dusts, tr.dust)
		for i, o := range tr.Objectives {
			if constant := o.Constant; constant != 0 {
				o.Constant = 0
				margin[i] += o.Sense.Sign() * (s.Objectives[i] - constant - o.Value(s.Variables))
			}
		}
		return margin
	}
	for i := range z {
		best, ok := tr.Best(rational.Unit(len(z), i), atLeast(z, margins(1)))
		if !ok || open || best.Float() <= z[i]+tr.tolerance[i] {
			continue
		}
		// A steep trade-off makes much of the dust by which z is lowered.
		if more, _ := tr.Best(rational.Unit(len(z), i), atLeast(z, margins(4))); best.Float() > z[i]+tr.tolerance[i]+more.Minus(best).Float() {
			return fmt.Errorf("%v is dominated: gain %d could be %v", s.Objectives, i, best.Float())
		}
	}
	return nil
}

func (tr *truth) payoff(ctx context.Context, s *engine.Solver) error {
	table, err := s.Payoff(ctx)
	for i, row := range table.Rows {
		if got := gains(tr.Model, row.Objectives)[i]; math.Abs(got-tr.ideal[i]) > tr.tolerance[i] {
			return fmt.Errorf("payoff row %d gains %v, not %v", i, got, tr.ideal[i])
		}
		err = errors.Join(err, tr.checkPareto(row, false))
	}
	return err
}

// weights returns those of a projection, or nil where a range of zero leaves them open.
func (tr *truth) weights(normalize bool) []float64 {
	w := slices.Repeat([]float64{1}, len(tr.ideal))
	for i := range w {
		if span := tr.ideal[i] - tr.worst[i]; normalize && span <= tr.tolerance[i] {
			return nil
		} else if normalize {
			w[i] = 1 / span
		}
	}
	return w
}

// checkProjection checks that a solution has the least shortfall from its reference point.
func (tr *truth) checkProjection(got engine.Solution, normalize bool, limits []rational.Condition) error {
	const far = 1 << 70 // added to each shortfall, to keep it positive
	w := tr.weights(normalize)
	if normalize {
		// Rows that tie in their sums may give other ranges, and the weights are rounded.
		table, _ := mustSolver(tr.Model, engine.Options{}).Payoff(context.Background())
		for i := range w {
			if w[i] = 1 / math.Abs(table.Ideal[i]-table.Worst[i]); math.IsInf(w[i], 0) {
				return nil
			}
		}
	}
	q, z, conditions := rational.Binaries(gains(tr.Model, got.Reference)), gains(tr.Model, got.Objectives), slices.Clone(limits)
	for i := range w {
		lean := rational.Binary(1).Over(rational.Binary(w[i]))
		conditions = append(conditions, rational.Condition{Normal: rational.Unit(len(z), i), Lean: lean, Floor: q[i].Plus(lean.Times(rational.Binary(far)))})
	}
	alpha, _ := tr.Best(rational.Binaries(make([]float64, len(z))), conditions)
	rounding := 0.0
	for i := range w {
		rounding = max(rounding, 2e-14*w[i]*max(math.Abs(z[i]), math.Abs(q[i].Float()), math.Abs(tr.ideal[i])))
	}
	for i, c := range conditions[len(limits):] {
		if floor := c.Floor.Plus(c.Lean.Times(alpha)).Float(); z[i] < floor-tr.tolerance[i]-rounding/w[i] {
			return fmt.Errorf("%v projects to %v, but gain %d should reach %v (normalized: %v)", got.Reference, got.Objectives, i, floor, normalize)
		}
	}
	return tr.checkPareto(got, false)
}

func (tr *truth) projection(r *rand.Rand) run {
	k, vertices := len(tr.ideal), slices.Concat(tr.Solutions...)
	q, p := make([]float64, k), engine.Preferences{Normalize: r.IntN(3) == 0}
	for i := range q {
		q[i] = tr.ideal[i] - (tr.ideal[i]-tr.worst[i])*[]float64{0, 1, r.Float64(), math.Pow(10, -6*r.Float64())}[r.IntN(4)]
	}
	var limits []rational.Condition
	if i := r.IntN(2 * k); i < k {
		floor := vertices[r.IntN(len(vertices))][i] // exactly on a solution
		if r.IntN(2) == 0 {
			floor = rational.Binary(tr.worst[i] + (tr.ideal[i]-tr.worst[i])*0.99*r.Float64() - tr.tolerance[i])
		}
		limits = []rational.Condition{{Normal: rational.Unit(k, i), Floor: floor}}
		p.Limits = []engine.Limit{{Objective: i, Value: tr.Objectives[i].Sense.Sign() * floor.Float()}}
	}
	return func(ctx context.Context, s *engine.Solver) error {
		got, err := s.Project(ctx, gains(tr.Model, q), p)
		for _, l := range p.Limits {
			if err == nil && gains(tr.Model, got.Objectives)[l.Objective] < limits[0].Floor.Float()-tr.tolerance[l.Objective] {
				err = fmt.Errorf("%v breaks the limit", got.Objectives)
			}
		}
		if err == nil {
			err = tr.checkProjection(got, p.Normalize, limits)
		}
		if err != nil {
			return fmt.Errorf("projecting %v under %+v: %w", gains(tr.Model, q), p, err)
		}
		return nil
	}
}

func (tr *truth) walk(r *rand.Rand) run {
	d, p := engine.Direction{Objective: r.IntN(len(tr.ideal)), Step: 0.2}, engine.Preferences{Normalize: r.IntN(3) == 0}
	return func(ctx context.Context, s *engine.Solver) error {
		path, err := collect(s.Walk(ctx, nil, d, p))
		table, _ := s.Payoff(ctx)
		j, level := d.Objective, math.Inf(1)
		for _, at := range path {
			z := gains(tr.Model, at.Objectives)[j]
			if span := math.Abs(table.Ideal[j] - table.Worst[j]); span > tr.tolerance[j] && !at.CrossedGap && z-level > d.Step*span*(1+1e-3)+tr.tolerance[j] {
				err = errors.Join(err, fmt.Errorf("a step goes from %v to %v", level, z))
			}
			level, err = z, errors.Join(err, tr.checkProjection(at, p.Normalize, nil))
		}
		if err == nil && level < tr.ideal[j]-tr.tolerance[j] {
			err = fmt.Errorf("it ends at %v, not %v", level, tr.ideal[j])
		}
		if err != nil {
			return fmt.Errorf("walking %+v under %+v: %w", d, p, err)
		}
		return nil
	}
}

// augmentedWalk is a walk on program (7) as the paper states it, with a tiny ρ. It goes at least as far as a
// solution at which z[j] + ρ·Σ z is greatest.
func (tr *truth) augmentedWalk(r *rand.Rand) run {
	k := len(tr.ideal)
	d, p := engine.Direction{Objective: r.IntN(k), Step: 0.2}, engine.Preferences{Rho: math.Pow(10, -float64(3+r.IntN(4)))}
	reward := slices.Repeat([]float64{p.Rho}, k)
	reward[d.Objective]++
	best, _ := tr.Best(rational.Binaries(reward), nil)
	nearlyBest := rational.Condition{Normal: rational.Binaries(reward), Floor: best.Minus(rational.Binary(floats.Dot(reward, tr.tolerance) + 1e-9*math.Abs(best.Float())))}
	least, _ := tr.Best(rational.Binaries(floats.ScaleTo(make([]float64, k), -1, rational.Unit(k, d.Objective).Floats())), []rational.Condition{nearlyBest})
	end := -least.Float()
	return func(ctx context.Context, s *engine.Solver) error {
		path, err := collect(s.Walk(ctx, nil, d, p))
		for _, at := range path {
			if _, ok := tr.Best(rational.Unit(k, 0), atLeast(gains(tr.Model, at.Objectives), tr.tolerance)); !ok {
				err = errors.Join(err, fmt.Errorf("no solution is as good as %v", at.Objectives))
			}
		}
		if j := d.Objective; err == nil && gains(tr.Model, path[len(path)-1].Objectives)[j] < end-tr.tolerance[j] {
			err = fmt.Errorf("it ends at %v, short of a gain of %v", path[len(path)-1].Objectives, end)
		}
		if err != nil {
			return fmt.Errorf("walking %+v under %+v: %w", d, p, err)
		}
		return nil
	}
}

func (tr *truth) frontier(ctx context.Context, s *engine.Solver) error {
	pieces, err := collect(s.Frontier(ctx))
	if err != nil {
		return fmt.Errorf("the frontier: %w", err)
	}
	var found rational.Solutions
	for i, p := range pieces {
		a, b := p.Points[0], last(p)
		err = errors.Join(err, tr.checkPareto(a.Solution, a.Open), tr.checkPareto(b.Solution, b.Open),
			tr.checkPareto(engine.Solution{Objectives: halfway(a.Objectives, b.Objectives), Variables: halfway(a.Variables, b.Variables)}, false))
		if len(tr.Solutions) == 1 && (a.Open || b.Open || i > 0 && !same(a.Objectives, last(pieces[i-1]).Objectives)) {
			err = errors.Join(err, fmt.Errorf("a convex frontier is broken at %v", a.Objectives))
		}
		found = append(found, rational.Polytope{rational.Binaries(gains(tr.Model, a.Objectives)), rational.Binaries(gains(tr.Model, b.Objectives))})
	}
	for _, z := range slices.Concat(tr.Solutions...) {
		if _, ok := found.Best(rational.Unit(2, 0), atLeast(z.Floats(), tr.tolerance)); !ok {
			return fmt.Errorf("the frontier misses the gains %v", z.Floats())
		}
	}
	return err
}

func halfway(a, b []float64) []float64 {
	sum := floats.AddTo(make([]float64, len(a)), a, b)
	return floats.ScaleTo(sum, 0.5, sum)
}
