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
