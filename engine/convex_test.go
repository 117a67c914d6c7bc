package engine_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
)

// lopsidedLP is a packing problem whose costs and capacities span some orders of magnitude.
type lopsidedLP struct{ costs, capacities float64 }

func (l lopsidedLP) random(r *rand.Rand) *models.Model {
	const variables, rows = 30, 20
	wide := func(orders float64) float64 { return math.Pow(10, orders*r.Float64()) }
	m := &models.Model{Objectives: []models.Objective{{Name: "F1", Sense: models.Maximize}, {Name: "F2", Sense: models.Minimize}}}
	for i := range rows {
		m.Rows = append(m.Rows, models.Row{Name: fmt.Sprint("r", i), Lower: math.Inf(-1), Upper: wide(1 + (l.capacities-1)*float64(i%4/3))})
	}
	for j := range variables {
		m.Variables = append(m.Variables, models.Variable{Name: fmt.Sprint("v", j), Upper: math.Inf(1)})
		for i := range m.Objectives {
			m.Objectives[i].Terms = append(m.Objectives[i].Terms, models.Term{Var: j, Coef: wide(l.costs)})
		}
		for _, i := range r.Perm(rows)[:1+r.IntN(3)] {
			m.Rows[i].Terms = append(m.Rows[i].Terms, models.Term{Var: j, Coef: wide(1)})
		}
	}
	return m
}

func TestFrontierOfAnLPHasNoGaps(t *testing.T) {
	for l, count := range map[lopsidedLP]int{{3, 6}: 500, {9, 9}: 50} {
		t.Run(fmt.Sprint(l), func(t *testing.T) {
			forSeeds(t, count, l.random, func(_ *rand.Rand, m *models.Model) error {
				pieces, err := collect(mustSolver(m, engine.Options{}).Frontier(t.Context()))
				for i, p := range pieces {
					if len(p.Points) == 1 || p.Points[0].Open || last(p).Open || i > 0 && !slices.Equal(p.Points[0].Objectives, last(pieces[i-1]).Objectives) {
						return fmt.Errorf("the piece from %v to %v is a point, has an open end or follows a gap", p.Points[0].Objectives, last(p).Objectives)
					}
				}
				return err
			})
		})
	}
}

// continuousKnapsack has a frontier that is known in closed form: it takes the items in the order of value over weight.
// It returns the model and the corners of that frontier, as gains, from the first objective's optimum on.
func continuousKnapsack(r *rand.Rand, items int) (*models.Model, [][]float64) {
	m := &models.Model{Objectives: []models.Objective{{Name: "weight"}, {Name: "value", Sense: models.Maximize}}}
	m.Rows = []models.Row{{Name: "count", Lower: math.Inf(-1), Upper: float64(items)}}
	steps := make([][]float64, items)
	for j := range items {
		steps[j] = []float64{-typed(1+99*r.Float64(), 4), typed(1+99*r.Float64(), 4)}
		m.Variables = append(m.Variables, models.Variable{Name: fmt.Sprint("v", j), Upper: 1})
		m.Objectives[0].Terms = append(m.Objectives[0].Terms, models.Term{Var: j, Coef: -steps[j][0]})
		m.Objectives[1].Terms = append(m.Objectives[1].Terms, models.Term{Var: j, Coef: steps[j][1]})
		m.Rows[0].Terms = append(m.Rows[0].Terms, models.Term{Var: j, Coef: 1})
	}
	slices.SortFunc(steps, func(a, b []float64) int { return cmp.Compare(a[1]/a[0], b[1]/b[0]) })
	corners := [][]float64{{0, 0}}
	for i, step := range steps {
		corners = append(corners, []float64{corners[i][0] + step[0], corners[i][1] + step[1]})
	}
	return m, corners
}

// bestFirstGain returns the greatest first gain on a concave polyline at which the second reaches a level.
func bestFirstGain(corners [][]float64, level float64) float64 {
	i, _ := slices.BinarySearchFunc(corners, level, func(z []float64, level float64) int { return cmp.Compare(z[1], level) })
	if i == 0 {
		return corners[0][0]
	}
	i = min(i, len(corners)-1)
	a, b := corners[i-1], corners[i]
	return a[0] + (b[0]-a[0])*(level-a[1])/(b[1]-a[1])
}

// cornersOf returns the gains at the ends of segments that must follow one another.
func cornersOf(m *models.Model, pieces []engine.Piece) (corners [][]float64, err error) {
	corners = append(corners, gains(m, pieces[0].Points[0].Objectives))
	for _, p := range pieces {
		if !slices.Equal(gains(m, p.Points[0].Objectives), corners[len(corners)-1]) {
			return nil, fmt.Errorf("there is a gap before %v", p.Points[0].Objectives)
		}
		corners = append(corners, gains(m, last(p).Objectives))
	}
	return corners, nil
}

// checkWithin checks that the found corners lie on the true polyline, and come within some amounts of all of it.
func checkWithin(found, truth [][]float64, within []float64) error {
	const rounding = 1e-6
	for _, z := range found {
		if best := bestFirstGain(truth, z[1]); math.Abs(z[0]-best) > rounding*(1+math.Abs(best)) {
			return fmt.Errorf("%v is not on the frontier, which has %v there", z, best)
		}
	}
	for _, z := range truth {
		if bestFirstGain(found, z[1]-within[1]) < z[0]-within[0]-rounding*(1+math.Abs(z[0])) {
			return fmt.Errorf("nothing comes within %v of %v", within, z)
		}
	}
	return nil
}

func TestAFewSegmentsApproximateAnLPsFrontier(t *testing.T) {
	t.Parallel()
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 1))
		m, truth := continuousKnapsack(r, 1+r.IntN(300))
		s, end := mustSolver(m, engine.Options{}), truth[len(truth)-1]
		for _, share := range []float64{0.05, 0.001, 1e-12} {
			pieces, err := collect(s.Approximate(t.Context(), share))
			if err != nil {
				t.Fatal(err)
			}
			found, err := cornersOf(m, pieces)
			within := s.Within()
			if err = cmp.Or(err, checkWithin(found, truth, within)); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			if float64(len(pieces)) > 2/math.Sqrt(share) || within[0] > -share*end[0] || within[1] > share*end[1] {
				t.Errorf("seed %d: %d segments are within %v for a share of %v", seed, len(pieces), within, share)
			}
		}
	}
}

func TestALargeLPIsTracedAndWalkedExactly(t *testing.T) {
	t.Parallel()
	m, truth := continuousKnapsack(rand.New(rand.NewPCG(1, 1)), 1200)
	s, end := mustSolver(m, engine.Options{}), truth[len(truth)-1]
	pieces, err := collect(s.Frontier(t.Context()))
	if err != nil {
		t.Fatal(err)
	}
	found, err := cornersOf(m, pieces)
	if err = cmp.Or(err, checkWithin(found, truth, []float64{0, 0})); err != nil {
		t.Error(err)
	}
	for j := range 2 {
		path, err := collect(s.Walk(t.Context(), nil, engine.Direction{Objective: j, Step: 0.125}, engine.Preferences{}))
		if err != nil || len(path) != 9 {
			t.Fatalf("the walk has %d solutions (%v)", len(path), err)
		}
		for i, at := range path {
			z, want := gains(m, at.Objectives), []float64{end[0] * float64(8-i) / 8, end[1] * float64(i) / 8}[j]
			again, err := s.Project(t.Context(), at.Reference, engine.Preferences{})
			if err != nil || at.CrossedGap || math.Abs(z[j]-want) > 1e-3 || math.Abs(z[0]-bestFirstGain(truth, z[1])) > 1e-3 || !same(again.Objectives, at.Objectives) {
				t.Errorf("step %d ends at %v, whose reference projects to %v (%v)", i, at.Objectives, again.Objectives, err)
			}
		}
	}
}
