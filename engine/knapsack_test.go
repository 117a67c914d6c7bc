package engine_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
)

// knapsackGame has a leader who weighs its effort against what the follower packs. Few distinct numbers make many items
// equal or dominated. Some leaders also want a certain item packed, which rules out dominance.
func knapsackGame(r *rand.Rand) *models.Model {
	const items = 8
	b, most := newBuilder(r), 2+7*r.IntN(2)
	for range items {
		b.variable(1, true, models.Leader)
	}
	for j := range items {
		y := b.variable(1, true, models.Follower)
		b.row(models.Follower, math.Inf(-1), 1, models.Term{Var: j, Coef: 1}, models.Term{Var: y, Coef: 1})
	}
	for range 1 + b.IntN(2) {
		b.row(models.Follower, math.Inf(-1), b.between(most, 3*most), b.terms(items, 2*items, 0, most)...)
	}
	b.row(models.Leader, math.Inf(-1), b.between(2*most, 4*most), b.terms(0, items, 1, most)...)
	b.Follower.Sense, b.Follower.Terms = models.Maximize, b.terms(items, 2*items, 1, most)
	b.Objectives = []models.Objective{
		{Name: "packed", Sense: models.Minimize, Terms: b.Follower.Terms},
		{Name: "effort", Sense: models.Minimize, Terms: b.terms(0, items, 1, 2)},
	}
	if b.IntN(4) == 0 {
		b.Objectives[1].Terms = append(b.Objectives[1].Terms, models.Term{Var: items, Coef: -3})
	}
	return b.Model
}

// enumerateGame tries every response to every decision of a knapsackGame.
func enumerateGame(m *models.Model) (polytopes [][][]float64) {
	items, point := len(m.Variables)/2, make([]float64, len(m.Variables))
	for x := range 1 << items {
		most, best := math.Inf(-1), [][][]float64{}
		for y := range 1 << items {
			feasible := x&y == 0
			for j := 0; feasible && j < len(point); j++ {
				point[j] = float64((x | y<<items) >> j & 1)
			}
			for _, r := range m.Rows[items:] {
				feasible = feasible && r.Value(point) <= r.Upper
			}
			if feasible && m.Follower.Value(point) > most {
				most, best = m.Follower.Value(point), nil
			}
			if feasible && m.Follower.Value(point) == most {
				best = append(best, [][]float64{gainsAt(m, point)})
			}
		}
		polytopes = append(polytopes, best...)
	}
	return polytopes
}

func TestKnapsackGamesEqualEnumeration(t *testing.T) {
	forSeeds(t, 32, knapsackGame, func(r *rand.Rand, m *models.Model) error {
		polytopes := enumerateGame(m)
		if r.IntN(2) == 0 {
			*m = *withFractions(r, m)
		}
		return checkWhole(t.Context(), r, m, mustSolver(m, engine.Options{}), polytopes)
	})
}
