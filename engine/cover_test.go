package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
)

func atLeastAsGood(a, b []float64, slack float64) bool {
	for i := range a {
		if a[i] < b[i]-slack {
			return false
		}
	}
	return true
}

func gainsOfPieces(m *models.Model, pieces []engine.Piece) (points [][]float64) {
	for _, p := range pieces {
		points = append(points, gains(m, p.Points[0].Objectives))
	}
	return points
}

// checkCover checks that no point dominates another, and that they match the vertices of all solutions, and
// random mixes of those, to within some amounts.
func checkCover(r *rand.Rand, points [][]float64, amounts []float64, polytopes [][][]float64) error {
	for i, z := range points {
		for j, other := range points {
			if i != j && atLeastAsGood(other, z, 1e-12) {
				return fmt.Errorf("%v is given beside %v", z, other)
			}
		}
	}
	for _, polytope := range polytopes {
		for _, a := range polytope {
			b := polytope[r.IntN(len(polytope))]
			for _, t := range []float64{0, r.Float64()} {
				z := make([]float64, len(a))
				for i := range z {
					z[i] = a[i] + t*(b[i]-a[i]) - amounts[i]
				}
				if !slices.ContainsFunc(points, func(p []float64) bool { return atLeastAsGood(p, z, 1e-5) }) {
					return fmt.Errorf("nothing in %v comes within %v of a solution, which would take %v", points, amounts, z)
				}
			}
		}
	}
	return nil
}

// finiteModel has at most one objective with a continuous variable.
func finiteModel(r *rand.Rand) *models.Model {
	m := shape{3 + r.IntN(3), 4, 0, r.IntN(3), 2}.random(r)
	if m.Follower != nil && r.IntN(3) == 0 {
		m.Variables[3].Owner = models.Follower
	}
	for i := range m.Objectives[1:] {
		o := &m.Objectives[i+1]
		o.Terms = slices.DeleteFunc(o.Terms, func(t models.Term) bool { return !m.Variables[t.Var].Integer })
	}
	return m
}

func TestAFiniteSetIsGivenWhole(t *testing.T) {
	forSeeds(t, 100, finiteModel, solvable(t.Context(), func(r *rand.Rand, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
		pieces, err := collect(s.Frontier(t.Context()))
		if err != nil || slices.Max(s.Within()) != 0 {
			return fmt.Errorf("it is within %v (%w)", s.Within(), err)
		}
		return checkCover(r, gainsOfPieces(m, pieces), s.Within(), polytopes)
	}))
}

func anyObjectives(r *rand.Rand) *models.Model {
	if r.IntN(5) == 0 {
		return wholeFollower(2 + r.IntN(3))(r)
	}
	return smallModel(2 + r.IntN(4))(r)
}

func TestACoverMatchesEverySolution(t *testing.T) {
	forSeeds(t, 150, anyObjectives, solvable(t.Context(), func(r *rand.Rand, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
		for _, share := range []float64{0.3, 0.12} {
			pieces, err := collect(s.Cover(t.Context(), share))
			if err != nil {
				return err
			}
			points := gainsOfPieces(m, pieces)
			for i, amount := range s.Within() {
				least, most := math.Inf(1), math.Inf(-1)
				for _, z := range points {
					least, most = min(least, z[i]), max(most, z[i])
				}
				if amount > share*(most-least)+1e-9 {
					return fmt.Errorf("%v is more than %g of the ranges", s.Within(), share)
				}
			}
			if err := checkCover(r, points, s.Within(), polytopes); err != nil {
				return err
			}
		}
		return nil
	}))
}

func TestAStoppedCoverHasTheDistanceThatItStates(t *testing.T) {
	stated := 0
	forSeeds(t, 150, anyObjectives, solvable(t.Context(), func(r *rand.Rand, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
		pieces, err := collect(s.Cover(newFuse(t.Context(), int64(1+r.IntN(400))), 0.1))
		partial, stopped := errors.AsType[*engine.PartialError](err)
		if !stopped {
			return err
		}
		if partial.Within == nil {
			return nil
		}
		stated++
		points := gainsOfPieces(m, pieces)
		for _, c := range partial.Candidates {
			points = append(points, gains(m, c.Objectives))
		}
		return checkCover(r, points, partial.Within, polytopes)
	}))
	if stated < 10 {
		t.Errorf("only %d stopped runs stated a distance", stated)
	}
}

func TestACoverThatOutgrowsItsMemoryHasTheDistanceThatItStates(t *testing.T) {
	var stated atomic.Int64
	forSeeds(t, 60, anyObjectives, solvable(t.Context(), func(r *rand.Rand, m *models.Model, _ *engine.Solver, polytopes [][][]float64) error {
		pieces, err := collect(mustSolver(m, engine.Options{CoverMemory: int64(1 + r.IntN(8000))}).Cover(t.Context(), 0.1))
		partial, stopped := errors.AsType[*engine.PartialError](err)
		if !stopped || !errors.Is(err, engine.ErrCoverMemory) {
			return err
		}
		if partial.Within == nil {
			return nil
		}
		stated.Add(1)
		points := gainsOfPieces(m, pieces)
		for _, c := range partial.Candidates {
			points = append(points, gains(m, c.Objectives))
		}
		return checkCover(r, points, partial.Within, polytopes)
	}))
	if stated.Load() < 2 {
		t.Errorf("only %d runs stated a distance", stated.Load())
	}
}

func TestACoverDoesNotDependOnThreadsOrNeedMemory(t *testing.T) {
	t.Parallel()
	m := generated(t, 30, 3, 1)
	one, err := collect(mustSolver(m, engine.Options{Threads: 1}).Cover(t.Context(), 0.05))
	four, otherErr := collect(mustSolver(m, engine.Options{Threads: 4}).Cover(t.Context(), 0.05))
	if err != nil || otherErr != nil || !reflect.DeepEqual(one, four) {
		t.Errorf("one thread gives %d points (%v) and four give %d others (%v)", len(one), err, len(four), otherErr)
	}
	short := mustSolver(m, engine.Options{TreeMemory: 3000})
	pieces, err := collect(short.Cover(t.Context(), 0.1))
	var solutions [][][]float64
	for _, z := range gainsOfPieces(m, one) {
		solutions = append(solutions, [][]float64{z})
	}
	if err := errors.Join(err, checkCover(rand.New(rand.NewPCG(1, 1)), gainsOfPieces(m, pieces), short.Within(), solutions)); err != nil {
		t.Error(err)
	}
}

func TestAStoppedProjectionOffersItsBestWithAGapThatHolds(t *testing.T) {
	t.Parallel()
	m, p := generated(t, 60, 2, 2), engine.Preferences{Normalize: true}
	offered := 0
	for length := int64(1); length < 3000; length *= 3 {
		s := mustSolver(m, engine.Options{})
		table, _ := s.Payoff(t.Context())
		_, err := s.Project(newFuse(context.Background(), length), nil, p)
		if partial, ok := errors.AsType[*engine.PartialError](err); ok {
			exact, _ := s.Project(t.Context(), nil, p)
			q, w := gains(m, table.Ideal), weights(table, p)
			got, _ := achievement(q, gains(m, partial.Best.Objectives), w)
			if want, _ := achievement(q, gains(m, exact.Objectives), w); got < want-1e-9 || got-partial.Gap > want+1e-9 {
				t.Errorf("the shortfall %g with a gap of %g does not hold %g", got, partial.Gap, want)
			}
			offered++
		}
	}
	if offered == 0 {
		t.Error("no projection was stopped")
	}
}

func TestBoundsRiseAlsoWhenMemoryIsShort(t *testing.T) {
	t.Parallel()
	m := generated(t, 200, 2, 1)
	m.Objectives = m.Objectives[1:]
	for _, memory := range []int64{0, 20_000} {
		var bounds []float64
		for _, length := range []int64{2000, 20_000} {
			_, err := mustSolver(m, engine.Options{TreeMemory: memory}).Payoff(newFuse(t.Context(), length))
			partial, ok := errors.AsType[*engine.PartialError](err)
			if !ok {
				t.Fatalf("the search was not stopped: %v", err)
			}
			bounds = append(bounds, partial.Bounds[0])
		}
		if table, err := mustSolver(m, engine.Options{TreeMemory: memory}).Payoff(t.Context()); err != nil || bounds[1] >= bounds[0] || bounds[1] < table.Ideal[0] {
			t.Errorf("in %d bytes the bounds are %v, and the optimum %v (%v)", memory, bounds, table.Ideal, err)
		}
	}
}
