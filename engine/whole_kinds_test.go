package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
)

// softRows lets the follower break its rows at a penalty, by slacks that have no upper bound.
func softRows(r *rand.Rand) *models.Model {
	m := wholeFollower(2)(r)
	for len(m.Variables) > 5 { // enumeration is slow beyond
		m = wholeFollower(2)(r)
	}
	penalty := []float64{7, 100, 1e4}[r.IntN(3)]
	for _, i := range r.Perm(len(m.Rows))[:1+r.IntN(2)] {
		row, slack, sign := &m.Rows[i], len(m.Variables), -1.0
		if row.Owner != models.Follower {
			continue
		}
		if math.IsInf(row.Upper, 1) {
			sign = 1
		}
		m.Variables = append(m.Variables, models.Variable{Name: fmt.Sprint("over", i), Upper: math.Inf(1), Owner: models.Follower})
		row.Terms = append(slices.Clip(row.Terms), models.Term{Var: slack, Coef: sign})
		m.Follower.Terms = append(slices.Clip(m.Follower.Terms), models.Term{Var: slack, Coef: -m.Follower.Sense.Sign() * penalty})
		o := &m.Objectives[r.IntN(2)]
		o.Terms = append(slices.Clip(o.Terms), models.Term{Var: slack, Coef: float64(r.IntN(5) - 2)})
	}
	return m
}

func TestAnIntegerFollowerWithSoftRowsEqualsEnumeration(t *testing.T) {
	forSeeds(t, 40, softRows, func(r *rand.Rand, m *models.Model) error {
		return checkWhole(t.Context(), r, m, mustSolver(m, engine.Options{}), enumerate(m))
	})
}

func TestEnumeratedDecisionsEqualEnumeration(t *testing.T) {
	t.Parallel()
	for name, generate := range map[string]func(*rand.Rand) *models.Model{"any": wholeFollower(2), "ties": indifferent, "soft": softRows} {
		t.Run(name, func(t *testing.T) {
			forSeeds(t, 20, generate, func(r *rand.Rand, m *models.Model) error {
				polytopes := enumerate(m)
				*m = *withFractions(r, m)
				s := mustSolver(m, engine.Options{})
				s.Enumerate()
				return checkWhole(t.Context(), r, m, s, polytopes)
			})
		})
	}
}

// zeroSides is a wholeFollower in which each row has an integer, and about half have a side of zero.
func zeroSides(r *rand.Rand) *models.Model {
	m := wholeFollower(2)(r)
	isInteger := func(t models.Term) bool { return m.Variables[t.Var].Integer }
	m.Rows = slices.DeleteFunc(m.Rows, func(row models.Row) bool { return !slices.ContainsFunc(row.Terms, isInteger) })
	for i := range m.Rows {
		switch row := &m.Rows[i]; r.IntN(4) {
		case 0:
			row.Lower, row.Upper = math.Inf(-1), 0
		case 1:
			row.Lower, row.Upper = 0, math.Inf(1)
		}
	}
	return m
}

// withNoise returns the model with its rows in cents, and each side of zero off by a rounding error.
func withNoise(r *rand.Rand, m *models.Model) *models.Model {
	noisy := *m
	noisy.Rows = slices.Clone(m.Rows)
	for i := range noisy.Rows {
		row, noise := &noisy.Rows[i], float64(r.IntN(9)-4)*0x1p-59
		row.Terms = slices.Clone(row.Terms)
		for k := range row.Terms {
			row.Terms[k].Coef /= 100
		}
		row.Lower, row.Upper = row.Lower/100+noise, row.Upper/100+noise
	}
	return &noisy
}

func TestNoiseOnASideOfZeroChangesNothing(t *testing.T) {
	forSeeds(t, 100, zeroSides, func(r *rand.Rand, m *models.Model) error {
		polytopes := enumerate(m)
		*m = *withNoise(r, m)
		return checkWhole(t.Context(), r, m, mustSolver(m, engine.Options{}), polytopes)
	})
}

// fleet has a firm that buys three kinds of vehicle by the dozen, under a grant, a quota and a tax in steps.
// All its numbers are whole, so that enumerateFleet rounds nothing.
func fleet(r *rand.Rand) *models.Model {
	b := newBuilder(r)
	grant, quota, tax := b.variable(3, true, models.Leader), b.variable(4, true, models.Leader), b.variable(3, true, models.Leader)
	budget, dirt := []models.Term{{Var: grant, Coef: -b.between(1000, 2000)}}, []models.Term{}
	b.Objectives = []models.Objective{{Name: "service", Sense: models.Maximize}, {Name: "dirt", Sense: models.Minimize}}
	b.Follower.Sense = models.Maximize
	for range 3 {
		y, emits := b.variable(30, true, models.Follower), b.between(50, 200)
		budget, dirt = append(budget, models.Term{Var: y, Coef: b.between(200, 700)}), append(dirt, models.Term{Var: y, Coef: emits})
		b.Follower.Terms = append(b.Follower.Terms, models.Term{Var: y, Coef: b.between(400, 800)})
		b.Follower.Products = append(b.Follower.Products, models.Product{A: tax, B: y, Coef: -emits})
		b.Objectives[0].Terms = append(b.Objectives[0].Terms, models.Term{Var: y, Coef: b.between(100, 220)})
	}
	b.Objectives[1].Terms = dirt
	b.row(models.Follower, math.Inf(-1), b.between(12000, 16000), budget...)
	b.row(models.Follower, math.Inf(-1), 0, append([]models.Term{{Var: quota, Coef: -b.between(1000, 1400)}}, dirt...)...)
	return b.Model
}

// enumerateFleet tries every answer to every decision of a fleet, and returns each best one as a polytope.
func enumerateFleet(m *models.Model) (polytopes [][][]float64) {
	decisions, _ := assignments(&models.Model{Variables: m.Variables[:3]})
	answers, _ := assignments(&models.Model{Variables: m.Variables[3:]})
	for _, x := range decisions {
		point, most, best := make([]float64, len(m.Variables)), math.Inf(-1), [][][]float64{}
		copy(point, x)
		for _, y := range answers {
			copy(point[len(x):], y)
			if m.Rows[1].Value(point) > m.Rows[1].Upper || m.Rows[0].Value(point) > m.Rows[0].Upper {
				continue
			}
			gain := m.Follower.Value(point)
			if gain > most {
				most, best = gain, nil
			}
			if gain == most {
				best = append(best, [][]float64{gainsAt(m, point)})
			}
		}
		polytopes = append(polytopes, best...)
	}
	return polytopes
}

func TestFewDecisionsOverAHardFollowerTakeFewNodes(t *testing.T) {
	const mostNodes = 5000
	forSeeds(t, 3, fleet, func(_ *rand.Rand, m *models.Model) error {
		s := mustSolver(m, engine.Options{})
		err := checkFrontier(t.Context(), m, s, enumerateFleet(m))
		if nodes := s.Stats().Nodes; err == nil && nodes > mostNodes {
			return fmt.Errorf("the frontier took %d nodes", nodes)
		}
		return err
	})
}

// The follower pays a penalty of 1e5 at x = 0. Its rounding error must not let z, which costs 1, leave zero and so
// beat the end of the segment at x = 4.
func TestAPaidPenaltyDoesNotBlurSmallCosts(t *testing.T) {
	m := parse(t, "Maximize\n a: - 2 x - y + 3 w + 0 z - 2 t\nMinimize\n b: - 2 x - 2 y + 2 w - z + 0 s + 1\n"+
		"Follower Maximize\n f: 2 y - z - 10000 t - 10000 s\n"+
		"Follower Subject To\n r0: - 2 x + y - s <= -8\n r1: - 3 x - 3 y + z - t <= -4\nFollower Variables\n y z t s\n"+
		"Bounds\n x <= 4\n y, w, z <= 2\nGeneral\n x y\nEnd")
	if err := checkFrontier(t.Context(), m, mustSolver(m, engine.Options{}), enumerate(m)); err != nil {
		t.Error(err)
	}
}
