package engine_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
)

// The variables of a tariffModel: an integer of the leader, the follower's choice of one in three and a quantity, then
// two prices and a continuous variable of the follower.
const (
	tariffLink, tariffChoice, tariffQuantity, tariffPrice, tariffSpill = 0, 1, 4, 5, 7
)

// tariffModel has an integer follower under continuous prices, with small whole numbers and so with many ties. Its
// link and its continuous variable are often fixed, and it has one block or two.
func tariffModel(r *rand.Rand) *models.Model {
	b := newBuilder(r)
	b.variable(b.between(0, 2), true, models.Leader)
	for range 3 {
		b.variable(1, true, models.Follower)
	}
	b.variable(b.between(1, 2), true, models.Follower)
	for range 2 {
		price := b.variable(b.between(2, 6), false, models.Leader)
		b.Variables[price].Lower = b.between(-1, 1)
	}
	b.variable(b.between(0, 1)*2, false, models.Follower)
	b.row(models.Follower, b.between(0, 1), 1, b.terms(tariffChoice, tariffQuantity, 1, 1)...)
	shared := b.terms(tariffChoice+3*b.IntN(2), tariffPrice, 0, 2)
	b.row(models.Follower, math.Inf(-1), b.between(1, 3), append(shared, models.Term{Var: tariffLink, Coef: b.between(-1, 1)}, models.Term{Var: tariffSpill, Coef: -1})...)
	if b.IntN(2) == 0 {
		b.row(models.Leader, math.Inf(-1), b.between(5, 9), b.terms(tariffQuantity, tariffSpill, 1, 2)...)
	}
	b.Follower.Sense = models.Minimize
	b.Follower.Terms = append(b.terms(tariffChoice, tariffPrice, -6, 1), models.Term{Var: tariffSpill, Coef: b.between(0, 2)})
	for y := tariffChoice; y < tariffPrice; y++ {
		for _, t := range b.terms(tariffPrice, tariffSpill, 0, 1+b.IntN(2)) {
			b.Follower.Products = append(b.Follower.Products, models.Product{A: t.Var, B: y, Coef: t.Coef})
		}
	}
	if b.Follower.Products == nil {
		return tariffModel(r)
	}
	b.Objectives = []models.Objective{
		{Name: "profit", Sense: models.Maximize, Terms: b.terms(0, len(b.Variables), -1, 1), Products: b.Follower.Products},
		{Name: "burden", Sense: models.Minimize, Terms: b.terms(0, len(b.Variables), 0, 3), Products: b.Follower.Products[:min(b.IntN(3), len(b.Follower.Products))]},
	}
	return b.Model
}

// verticesAt returns the vertices of a tariffModel's continuous variables, with its integers as in a point. Each
// condition is a further function that must not be positive, and is linear once the integers are fixed.
func verticesAt(m *models.Model, at []float64, conditions ...func([]float64) float64) (points [][]float64) {
	free := &models.Model{Variables: m.Variables[tariffPrice:]}
	all := halfspaces(free)
	for _, r := range m.Rows {
		conditions = append(conditions, func(p []float64) float64 { return r.Value(p) - r.Upper }, func(p []float64) float64 { return r.Lower - r.Value(p) })
	}
	whole := func(rest []float64) []float64 { return slices.Concat(at[:tariffPrice], rest) }
	for _, f := range conditions {
		h := halfspace{level: -f(whole([]float64{0, 0, 0}))}
		for _, unit := range [][]float64{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}} {
			h.normal = append(h.normal, f(whole(unit))+h.level)
		}
		isImplied := func(g halfspace) bool { return slices.Equal(g.normal, h.normal) && g.level <= h.level }
		if !math.IsInf(h.level, 1) && !slices.ContainsFunc(all, isImplied) {
			all = append(all, h)
		}
	}
	for _, rest := range vertices(free, all)[0] {
		points = append(points, whole(rest))
	}
	return points
}

// enumerateTariff returns a polytope for each choice of the integers: the points that no other response beats.
func enumerateTariff(m *models.Model) (polytopes [][][]float64) {
	own := *m
	own.Rows = slices.DeleteFunc(slices.Clone(m.Rows), func(r models.Row) bool { return r.Owner == models.Leader })
	choices, _ := assignments(m)
	choices = slices.DeleteFunc(choices, func(at []float64) bool { return m.Rows[0].Value(at) > 1 })
	rivals := map[float64][]func([]float64) float64{} // by the link's value
	for _, at := range choices {
		for _, rival := range verticesAt(&own, at) {
			rivals[at[tariffLink]] = append(rivals[at[tariffLink]], func(p []float64) float64 {
				copy(rival[tariffPrice:tariffSpill], p[tariffPrice:])
				return m.Follower.Value(p) - m.Follower.Value(rival)
			})
		}
	}
	for _, at := range choices {
		var polytope [][]float64
		for _, point := range verticesAt(m, at, slices.Clip(rivals[at[tariffLink]])...) {
			polytope = append(polytope, gainsAt(m, point))
		}
		if polytope != nil {
			polytopes = append(polytopes, polytope)
		}
	}
	return polytopes
}

// inMoney returns a tariffModel with its prices and its follower's costs in other units. The objectives keep their values.
func inMoney(r *rand.Rand, m *models.Model) *models.Model {
	factor := func() float64 { return []float64{0.001, 0.1, 0.37, 1.0 / 3, 25, 1200}[r.IntN(6)] }
	units := slices.Repeat([]float64{1}, len(m.Variables))
	scaled := *m
	scaled.Variables, scaled.Rows, scaled.Objectives = slices.Clone(m.Variables), slices.Clone(m.Rows), slices.Clone(m.Objectives)
	for j := tariffPrice; j < tariffSpill; j++ {
		units[j] = factor()
		scaled.Variables[j].Lower, scaled.Variables[j].Upper = m.Variables[j].Lower/units[j], m.Variables[j].Upper/units[j]
	}
	restate := func(o models.Objective, by float64) models.Objective {
		o.Terms, o.Products = slices.Clone(o.Terms), slices.Clone(o.Products)
		for k, t := range o.Terms {
			o.Terms[k].Coef *= by * units[t.Var]
		}
		for k, p := range o.Products {
			o.Products[k].Coef *= by * units[p.A]
		}
		return o
	}
	for i, o := range m.Objectives {
		scaled.Objectives[i] = restate(o, 1)
	}
	for i, row := range m.Rows {
		scaled.Rows[i].Terms = restate(models.Objective{Terms: row.Terms}, 1).Terms
	}
	scaled.Follower = new(restate(*m.Follower, factor()))
	return &scaled
}

func TestTariffsEqualEnumeration(t *testing.T) {
	forSeeds(t, 48, tariffModel, func(r *rand.Rand, m *models.Model) error {
		polytopes := enumerateTariff(m)
		if r.IntN(2) == 0 {
			*m = *inMoney(r, m)
		}
		s := mustSolver(m, engine.Options{})
		if r.IntN(2) == 0 {
			s.Hurry()
		}
		return checkWhole(t.Context(), r, m, s, polytopes)
	})
}

// worstOfTariff returns the least gains over the best responses to the decision in a point.
func worstOfTariff(m *models.Model, point []float64) []float64 {
	own := *m
	own.Rows = slices.DeleteFunc(slices.Clone(m.Rows), func(r models.Row) bool { return r.Owner == models.Leader })
	choices, _ := assignments(m)
	worst := gainsAt(m, point)
	for _, at := range slices.DeleteFunc(choices, func(at []float64) bool { return at[tariffLink] != point[tariffLink] }) {
		for _, rival := range verticesAt(&own, at) {
			copy(rival[tariffPrice:tariffSpill], point[tariffPrice:])
			if m.Follower.Value(rival) <= m.Follower.Value(point)+1e-9 {
				z := gainsAt(m, rival)
				worst = []float64{min(worst[0], z[0]), min(worst[1], z[1])}
			}
		}
	}
	return worst
}

// A best price is computed, and makes the follower indifferent only up to rounding error.
func TestATariffsTiesOutlastRounding(t *testing.T) {
	forSeeds(t, 32, tariffModel, func(r *rand.Rand, whole *models.Model) error {
		m := inMoney(r, whole)
		s := mustSolver(m, engine.Options{})
		table, err := s.Payoff(t.Context())
		if errors.Is(err, engine.ErrInfeasible) {
			return nil
		}
		for _, row := range table.Rows {
			point, decision := slices.Clone(row.Variables), []engine.Fix{{Variable: tariffLink, Value: row.Variables[tariffLink]}}
			for j := tariffPrice; j < tariffSpill; j++ {
				decision = append(decision, engine.Fix{Variable: j, Value: point[j]})
				point[j] *= whole.Variables[j].Upper / m.Variables[j].Upper
			}
			tried, err := s.Evaluate(t.Context(), decision, engine.Preferences{})
			if err != nil {
				return err
			}
			if want := gains(m, worstOfTariff(whole, point)); !same(tried.Solution.WorstCase, want) {
				return fmt.Errorf("at %v the worst case is %v, not %v", row.Variables, tried.Solution.WorstCase, want)
			}
			if z := gains(m, tried.Solution.Objectives); z[0] < row.Objectives[0]-1e-6 && z[1] < -row.Objectives[1]+1e-6 {
				return fmt.Errorf("the decision of %v is evaluated as %v", row.Objectives, tried.Solution.Objectives)
			}
		}
		return err
	})
}
