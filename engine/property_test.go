package engine_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine"
	"paretowalk/models"
)

func mustSolver(m *models.Model, options engine.Options) *engine.Solver {
	s, err := engine.New(m, options)
	if err != nil {
		panic(err)
	}
	// Most models here are over before a search would start cutting.
	s.CutAfter([]int{0, 0, 0, 2}[(len(m.Variables)+len(m.Rows))%4])
	return s
}

func collect[T engine.Piece | engine.Solution](results iter.Seq2[T, error]) ([]T, error) {
	var all []T
	for result, err := range results {
		if err != nil {
			return all, err
		}
		if all = append(all, result); len(all) > 5000 {
			return all[len(all)-3:], fmt.Errorf("there is no end after %v", all[len(all)-3:])
		}
	}
	return all, nil
}

func near(a, b float64) bool   { return a == b || math.Abs(a-b) <= 1e-6 }
func same(a, b []float64) bool { return slices.EqualFunc(a, b, near) }

// solvable runs a property on the models that enumeration can solve, and demands that the engine
// call the others infeasible.
func solvable(ctx context.Context, property func(*rand.Rand, *models.Model, *engine.Solver, [][][]float64) error) func(*rand.Rand, *models.Model) error {
	return func(r *rand.Rand, m *models.Model) error {
		s, polytopes := mustSolver(m, engine.Options{}), enumerate(m)
		if len(m.Rows)%2 == 0 {
			s.Hurry()
		}
		if _, err := s.Payoff(ctx); errors.Is(err, engine.ErrInfeasible) && len(polytopes) == 0 {
			return nil
		} else if err != nil || len(polytopes) == 0 {
			return fmt.Errorf("enumeration finds %d polytopes, and the payoff table says %w", len(polytopes), err)
		}
		return property(r, m, s, polytopes)
	}
}

func last(p engine.Piece) engine.End { return p.Points[len(p.Points)-1] }

func chordsOfFrontier(m *models.Model, pieces []engine.Piece) chords {
	var all chords
	for _, p := range pieces {
		all = append(all, [2][]float64{gains(m, p.Points[0].Objectives), gains(m, last(p).Objectives)})
	}
	return all
}

func TestFrontierEqualsEnumeration(t *testing.T) {
	forSeeds(t, 500, smallModel(2), solvable(t.Context(), func(_ *rand.Rand, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
		return checkFrontier(t.Context(), m, s, polytopes)
	}))
}

// checkFrontier compares a solver's frontier with all solutions.
func checkFrontier(ctx context.Context, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
	pieces, err := collect(s.Frontier(ctx))
	truth, found := chordsOf(polytopes), chordsOfFrontier(m, pieces)
	for _, chord := range slices.Concat(truth, found) {
		for _, level := range []float64{chord[0][1] - 1e-9, chord[1][1] - 1e-9, chord[1][1] + 1e-4, (chord[0][1]+chord[1][1])/2 - 1e-9} {
			if got, want := found.best(0, level), truth.best(0, level); !near(got, want) {
				return fmt.Errorf("at level %g the frontier has %g, not %g (%w)", level, got, want, err)
			}
		}
	}
	for i, p := range pieces {
		a, b := found[i][0], found[i][1]
		switch middle := []float64{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}; {
		case truth.dominate(a) != p.Points[0].Open || truth.dominate(b) != last(p).Open || truth.dominate(middle):
			return fmt.Errorf("piece %v is dominated in other places than its open ends", p)
		case len(p.Points) == 2 && (b[0] >= a[0]-1e-6 || b[1] <= a[1]+1e-6):
			return fmt.Errorf("segment %v has no trade-off", p)
		case i > 0 && (a[1] < found[i-1][1][1]-1e-6 || same(a, found[i-1][1]) && len(p.Points)+len(pieces[i-1].Points) < 4):
			return fmt.Errorf("piece %v is out of order or repeats a point", p)
		}
	}
	return err
}

// weights returns the weights of INTERFACE's projection, or nil where a zero range leaves them open.
func weights(table engine.Payoff, p engine.Preferences) []float64 {
	w := slices.Repeat([]float64{1}, len(table.Ideal))
	for i := range w {
		if span := math.Abs(table.Ideal[i] - table.Worst[i]); p.Normalize && span < 1e-6 {
			return nil
		} else if p.Normalize {
			w[i] = 1 / span
		}
	}
	return w
}

func achievement(q, z, w []float64) (shortfall, sum float64) {
	shortfall = math.Inf(-1)
	for i := range z {
		shortfall = max(shortfall, w[i]*(q[i]-z[i]))
	}
	return shortfall, floats.Dot(w, z)
}

// randomReference is whole, so that it provokes ties, and may be attainable or not.
func randomReference(r *rand.Rand, table engine.Payoff) []float64 {
	q := make([]float64, len(table.Ideal))
	for i := range q {
		q[i] = math.Round(table.Worst[i]+(table.Ideal[i]-table.Worst[i])*r.Float64()) + float64(r.IntN(7)-3)
	}
	return q
}

func TestProjectionEqualsEnumeration(t *testing.T) {
	forSeeds(t, 300, smallModel(2), solvable(t.Context(), func(r *rand.Rand, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
		return checkProjections(t.Context(), r, m, s, polytopes)
	}))
}

// checkProjections compares a solver's projections of some random points with all solutions.
func checkProjections(ctx context.Context, r *rand.Rand, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
	table, _ := s.Payoff(ctx)
	truth, p := chordsOf(polytopes), engine.Preferences{Normalize: r.IntN(3) == 0}
	for range 6 {
		q, w := randomReference(r, table), weights(table, p)
		got, err := s.Project(ctx, q, p)
		if err != nil || w == nil {
			return err
		}
		shortfall, sum := achievement(gains(m, q), gains(m, got.Objectives), w)
		if wantShortfall, wantSum := truth.project(gains(m, q), w); !near(shortfall, wantShortfall) || !near(sum, wantSum) {
			return fmt.Errorf("%v gives shortfall %g and sum %g, not %g and %g", q, shortfall, sum, wantShortfall, wantSum)
		}
	}
	return nil
}

// checkWalk checks what every walk promises: only q[j] rises, objective j with it, and each
// solution is the projection of its reference point on a new tree.
func checkWalk(ctx context.Context, m *models.Model, path []engine.Solution, j int, p engine.Preferences) error {
	cold := mustSolver(m, engine.Options{Cold: true})
	for i, at := range path {
		if projected, err := cold.Project(ctx, at.Reference, p); err != nil || !same(projected.Objectives, at.Objectives) {
			return fmt.Errorf("step %d is %v, but %v projects to %v (%w)", i, at.Objectives, at.Reference, projected.Objectives, err)
		}
		if i == 0 {
			continue
		}
		rise := gains(m, floats.SubTo(make([]float64, len(at.Reference)), at.Reference, path[i-1].Reference))
		if rise[j] <= 0 || floats.Norm(rise, 1) != rise[j] || gains(m, at.Objectives)[j] <= gains(m, path[i-1].Objectives)[j]+1e-9 {
			return fmt.Errorf("step %d goes from %v to %v, with the reference moved by %v", i, path[i-1].Objectives, at.Objectives, rise)
		}
	}
	return nil
}

func TestWalkFollowsTheFrontier(t *testing.T) {
	forSeeds(t, 250, smallModel(2), solvable(t.Context(), func(r *rand.Rand, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
		d, p := engine.Direction{Objective: r.IntN(2), Step: []float64{0.05, 0.125, 0.3}[r.IntN(3)]}, engine.Preferences{Normalize: r.IntN(2) == 0}
		j, truth := d.Objective, chordsOf(polytopes)
		table, _ := s.Payoff(t.Context())
		pieces, _ := collect(s.Frontier(t.Context()))
		path, err := collect(s.Walk(t.Context(), nil, d, p))
		if err != nil || !same(path[0].Objectives, table.Rows[1-j].Objectives) || !same(path[len(path)-1].Objectives, table.Rows[j].Objectives) {
			return fmt.Errorf("the walk %v does not join the payoff rows (%w)", path, err)
		}
		for i, at := range path[1:] {
			from, to := gains(m, path[i].Objectives)[j], gains(m, at.Objectives)[j]
			passed := 0.0
			for _, c := range chordsOfFrontier(m, pieces) {
				low, high := min(c[0][j], c[1][j]), max(c[0][j], c[1][j])
				if low == high && low > from+1e-6 && low < to-1e-6 {
					return fmt.Errorf("step %d passes over the point %v", i, c[0])
				}
				passed += max(0, min(to, high)-max(from, low))
			}
			switch step := d.Step * math.Abs(table.Ideal[j]-table.Worst[j]); {
			case truth.dominate(gains(m, at.Objectives)):
				return fmt.Errorf("step %d ends at %v, which is dominated", i, at.Objectives)
			case passed > step+1e-6 || !at.CrossedGap && !near(passed, to-from):
				return fmt.Errorf("step %d from %g to %g passes %g of the frontier; gap: %v", i, from, to, passed, at.CrossedGap)
			}
		}
		return checkWalk(t.Context(), m, path, j, p)
	}))
}

// projectPoints returns the points that are best for q.
func projectPoints(points [][]float64, q []float64) [][]float64 {
	w := slices.Repeat([]float64{1}, len(q))
	compare := func(a, b []float64) int {
		shortfallA, sumA := achievement(q, a, w)
		shortfallB, sumB := achievement(q, b, w)
		return cmp.Or(cmp.Compare(shortfallA, shortfallB), cmp.Compare(sumB, sumA))
	}
	best := slices.MinFunc(points, compare)
	return slices.DeleteFunc(slices.Clone(points), func(z []float64) bool { return compare(z, best) != 0 })
}

func TestWalkWithManyObjectivesMeetsEveryPointOnItsWay(t *testing.T) {
	generate := func(r *rand.Rand) *models.Model {
		return shape{objectives: 3 + r.IntN(2), integers: 4, rows: 2}.random(r)
	}
	forSeeds(t, 150, generate, solvable(t.Context(), func(r *rand.Rand, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
		table, _ := s.Payoff(t.Context())
		points, reference, j := slices.Concat(polytopes...), randomReference(r, table), r.IntN(len(m.Objectives))
		path, err := collect(s.Walk(t.Context(), reference, engine.Direction{Objective: j}, engine.Preferences{}))
		if err != nil || !near(path[len(path)-1].Objectives[j], table.Ideal[j]) {
			return fmt.Errorf("the walk %v does not reach the optimum (%w)", path, err)
		}
		for _, at := range path {
			q := gains(m, at.Reference)
			q[j] = math.Round(q[j])
			if !slices.ContainsFunc(projectPoints(points, q), func(z []float64) bool { return same(z, gains(m, at.Objectives)) }) {
				return fmt.Errorf("%v is no projection of %v", at.Objectives, at.Reference)
			}
		}
		// All values are whole, so half steps of the reference meet every projection.
		for q, end := gains(m, reference), gains(m, path[len(path)-1].Reference)[j]; q[j] <= end; q[j] += 0.5 {
			best := projectPoints(points, q)
			met := func(z []float64) bool {
				return slices.ContainsFunc(path, func(at engine.Solution) bool { return near(gains(m, at.Objectives)[j], z[j]) })
			}
			if !slices.ContainsFunc(best, met) {
				return fmt.Errorf("the walk along %d from %v passes over %v", j, reference, best)
			}
		}
		return checkWalk(t.Context(), m, path, j, engine.Preferences{})
	}))
}

// mediumModel is too large to enumerate, and large enough to need a real tree.
func mediumModel(objectives int, r *rand.Rand) *models.Model {
	return shape{objectives, r.IntN(4), 1 + r.IntN(4), r.IntN(7), 4 + r.IntN(5)}.random(r)
}

func randomPreferences(r *rand.Rand, table engine.Payoff) engine.Preferences {
	p := engine.Preferences{Normalize: r.IntN(2) == 0, Rho: []float64{0, 0, 0, 1e-3}[r.IntN(4)]}
	if i := r.IntN(2 * len(table.Ideal)); i < len(table.Ideal) {
		p.Limits = []engine.Limit{{Objective: i, Value: table.Worst[i] + (table.Ideal[i]-table.Worst[i])*float64(r.IntN(5))/4}}
	}
	return p
}

func sameAnswer(m *models.Model, reused, fresh engine.Solution, limits []engine.Limit) error {
	if !same(reused.Objectives, fresh.Objectives) || reused.CrossedGap != fresh.CrossedGap {
		return fmt.Errorf("the reused tree gives %v and a new one %v", reused, fresh)
	}
	for _, l := range limits {
		if m.Objectives[l.Objective].Sense.Sign()*(reused.Objectives[l.Objective]-l.Value) < -1e-6 {
			return fmt.Errorf("%v breaks the limit", reused.Objectives)
		}
	}
	return nil
}

func TestReusedTreeAgreesWithNewTree(t *testing.T) {
	generate := func(r *rand.Rand) *models.Model { return mediumModel(2+r.IntN(3), r) }
	forSeeds(t, 150, generate, func(r *rand.Rand, m *models.Model) error {
		ctx := t.Context()
		// A tree of a few leaves keeps running out of memory.
		reused := mustSolver(m, engine.Options{TreeMemory: []int64{0, 0, 2000}[r.IntN(3)]})
		table, err := reused.Payoff(ctx)
		if errors.Is(err, engine.ErrInfeasible) {
			return nil
		}
		var history []engine.Solution
		var p engine.Preferences
		for action := 0; action < 25 && err == nil; action++ {
			if r.IntN(12) == 0 {
				p, history = randomPreferences(r, table), nil
			}
			fresh := mustSolver(m, engine.Options{})
			var got, want engine.Solution
			var wantErr error
			if len(history) == 0 || r.IntN(4) == 0 {
				q := randomReference(r, table)
				got, err = reused.Project(ctx, q, p)
				want, wantErr = fresh.Project(ctx, q, p)
			} else {
				from := history[max(0, len(history)-1-r.IntN(8)/6*r.IntN(5))]
				d := engine.Direction{Objective: r.IntN(len(m.Objectives)), Step: 0.01 + 0.2*r.Float64()}
				got, err = reused.Step(ctx, from, d, p)
				if want, wantErr = fresh.Step(ctx, from, d, p); errors.Is(err, engine.ErrAtOptimum) && errors.Is(wantErr, err) {
					err = nil
					continue
				} else if err == nil {
					err = checkWalk(ctx, m, []engine.Solution{from, got}, d.Objective, p)
				}
			}
			if err == nil {
				err = errors.Join(wantErr, sameAnswer(m, got, want, p.Limits))
			}
			if history = append(history, got); err != nil {
				err = fmt.Errorf("action %d under %+v: %w", action, p, err)
			}
		}
		return err
	})
}
