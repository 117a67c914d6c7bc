package engine_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/internal/bilevel/bileveltest"
	"paretowalk/models"
)

// followerValue solves the follower's LP alone, at a solution's decision and with one row's sides moved.
func followerValue(t *testing.T, m *models.Model, s engine.Solution, row int, by float64) float64 {
	t.Helper()
	goal := models.Objective{Name: "f", Sense: m.Follower.Sense}
	own := &models.Model{Variables: slices.Clone(m.Variables)}
	for j, v := range m.Variables {
		own.Variables[j].Owner = models.Leader
		if v.Owner == models.Leader {
			own.Variables[j].Lower, own.Variables[j].Upper = s.Variables[j], s.Variables[j]
			continue
		}
		point := slices.Clone(s.Variables)
		point[j]++
		goal.Terms = append(goal.Terms, models.Term{Var: j, Coef: m.Follower.Value(point) - m.Follower.Value(s.Variables)})
	}
	for i, r := range m.Rows {
		if i == row {
			r.Lower, r.Upper = r.Lower+by, r.Upper+by
		}
		if r.Owner == models.Follower {
			r.Owner = models.Leader
			own.Rows = append(own.Rows, r)
		}
	}
	own.Objectives = []models.Objective{goal}
	table, err := mustSolver(own, engine.Options{}).Payoff(t.Context())
	if errors.Is(err, engine.ErrInfeasible) {
		return math.Inf(-1) * goal.Sense.Sign()
	} else if err != nil {
		t.Fatal(err)
	}
	return table.Ideal[0]
}

// The corners of a frontier are where the follower's LP is degenerate.
func TestShadowPricesEqualFiniteDifferences(t *testing.T) {
	const step = 1e-4
	all := []*models.Model{example(t, "quotas"), example(t, "example1"), example(t, "dispatch"), example(t, "tolls"), example(t, "carbon")}
	r := rand.New(rand.NewPCG(21, 1))
	for i := range 30 {
		all = append(all, bileveltest.Shape{Links: 2, Blocks: 2, Upper: 3, Soft: i%2 == 0}.Random(r))
	}
	near := func(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-4*(1+min(math.Abs(a), math.Abs(b))) }
	kinks, walls := 0, 0
	for n, m := range all {
		pieces, err := collect(mustSolver(m, engine.Options{}).Frontier(t.Context()))
		if err != nil {
			t.Fatal(err)
		}
		for _, piece := range pieces {
			s := piece.Points[0].Solution
			prices, err := engine.ShadowPrices(t.Context(), m, s)
			if err != nil {
				t.Fatal(err)
			}
			byRow, value := make([]engine.ShadowPrice, len(m.Rows)), followerValue(t, m, s, -1, 0)
			for _, price := range prices {
				byRow[price.Row] = price
			}
			for i, got := range byRow {
				up, down := (followerValue(t, m, s, i, step)-value)/step, (value-followerValue(t, m, s, i, -step))/step
				if !near(got.Up, up) || !near(got.Down, down) {
					t.Errorf("model %d at %v, row %s: %+v, want %g and %g", n, s.Objectives, m.Rows[i].Name, got, up, down)
				}
				if math.IsInf(up-down, 0) {
					walls++
				} else if !near(up, down) {
					kinks++
				}
			}
		}
	}
	if kinks < 10 || walls == 0 {
		t.Errorf("only %d kinks and %d infinite slopes were tried", kinks, walls)
	}
}
