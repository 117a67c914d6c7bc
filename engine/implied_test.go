package engine_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
)

// boundsAsRows restates most bounds as rows of the variable's owner, which changes no solution. Prices keep theirs.
func boundsAsRows(r *rand.Rand, m *models.Model) {
	for j, v := range m.Variables {
		if v.Lower == v.Upper || math.IsInf(v.Upper, 1) || r.IntN(4) == 0 {
			continue
		}
		by := []float64{1, 3, 0.1, 0.37}[r.IntN(4)]
		row := models.AtMost("cap_"+v.Name, []models.Term{{Var: j, Coef: by}}, by*v.Upper)
		m.Variables[j].Upper = math.Inf(1)
		if r.IntN(2) == 0 {
			row.Lower, m.Variables[j].Lower = by*v.Lower, math.Inf(-1)
		}
		m.AddRow(v.Owner, row)
	}
}

// withWish adds a row by which the leader wants a variable of the follower below its bound. The follower does not see it.
func withWish(generate func(*rand.Rand) *models.Model) func(*rand.Rand) *models.Model {
	return func(r *rand.Rand) *models.Model {
		m := generate(r)
		if j := r.IntN(len(m.Variables)); m.Variables[j].Owner == models.Follower {
			m.AddRow(models.Leader, models.AtMost("wish", []models.Term{{Var: j, Coef: 1}}, m.Variables[j].Upper-1))
		}
		return m
	}
}

func TestBoundsInRowsEqualEnumeration(t *testing.T) {
	t.Parallel()
	for name, kind := range map[string]struct {
		generate  func(*rand.Rand) *models.Model
		enumerate func(*models.Model) [][][]float64
	}{"links": {wholeFollower(2), enumerate}, "factors": {randomIntegerFactors, enumerate}, "tariffs": {tariffModel, enumerateTariff}} {
		t.Run(name, func(t *testing.T) {
			forSeeds(t, 20, withWish(kind.generate), func(r *rand.Rand, m *models.Model) error {
				polytopes := kind.enumerate(m)
				boundsAsRows(r, m)
				return checkWhole(t.Context(), r, m, mustSolver(m, engine.Options{}), polytopes)
			})
		})
	}
}

// chargeWithCapacity has integers of the leader in the follower's rows, and counts the follower's whole payment.
func chargeWithCapacity(r *rand.Rand) *models.Model {
	integers := 1 + r.IntN(3)/2
	m := market{builder{shape{2, integers, 1, 2, 2}.random(r), r}, integers + 1, integers + 3}
	for i := range m.Rows {
		if row := &m.Rows[i]; row.Owner == models.Follower {
			row.Terms = slices.DeleteFunc(row.Terms, func(t models.Term) bool { return t.Var == integers })
		}
	}
	m.charge()
	if r.IntN(3) == 0 {
		m.price()
	}
	return m.count(m.Follower.Products)
}

func TestAChargeWithACapacityEqualsEnumeration(t *testing.T) {
	forSeeds(t, 40, chargeWithCapacity, func(r *rand.Rand, m *models.Model) error {
		polytopes := enumerate(m)
		if m.Prices == nil && r.IntN(2) == 0 {
			boundsAsRows(r, m)
		}
		s := mustSolver(m, engine.Options{})
		if r.IntN(2) == 0 {
			s.Hurry()
		}
		if _, err := s.Payoff(t.Context()); errors.Is(err, engine.ErrUnbounded) && m.Prices != nil { // enumeration knows no rays
			return nil
		}
		return checkWhole(t.Context(), r, m, s, polytopes)
	})
}

func TestBoundsThatOnlySeveralRowsImplyCount(t *testing.T) {
	for text, best := range map[string]float64{
		// Moore and Bard (1990), with free variables.
		"min\n -x - 10 y\nfollower min\n y\nfollower st\n -25 x + 20 y <= 30\n x + 2 y <= 10\n 2 x - y <= 15\n 2 x + 10 y >= 15\n" +
			"follower variables\n y\nbounds\n x free\n y free\ngeneral\n x y\nend": -22,
		"max\n x * y\nst\n x - y <= 1\n 2 y - x <= 4\ngeneral\n x\nend": 30,
	} {
		table, err := mustSolver(parse(t, text), engine.Options{}).Payoff(t.Context())
		if err != nil || !near(table.Ideal[0], best) {
			t.Errorf("the best is %v (%v), not %v, in\n%s", table.Ideal, err, best, text)
		}
	}
}

func TestAPessimisticLeaderTakesImpliedBounds(t *testing.T) {
	for _, lever := range []string{"capacity", "toll"} {
		for seed := range uint64(4) {
			t.Run(fmt.Sprint(lever, seed), func(t *testing.T) {
				s := newSupply(rand.New(rand.NewPCG(seed, 23)), lever, true, 2)
				for j := range firstSource {
					s.Variables[j].Upper = math.Inf(1)
					s.Rows = slices.Insert(s.Rows, 0, models.AtMost("cap", []models.Term{{Var: j, Coef: 1}}, 3))
				}
				checkPessimistic(t, s)
			})
		}
	}
}

func TestALeadersRowThatAloneBoundsAFactor(t *testing.T) {
	m := parse(t, "max\n x * y\nst\n wish: y <= 4\n few: x <= 5\nfollower min\n y\nfollower st\n y >= 2 x\nfollower variables\n y\ngeneral\n x\nend")
	table, err := mustSolver(m, engine.Options{}).Payoff(t.Context())
	if err != nil || !near(table.Ideal[0], 8) {
		t.Errorf("the best is %v (%v)", table.Ideal, err)
	}
	if _, err := engine.New(m, engine.Options{Pessimistic: true}); err == nil || !strings.Contains(err.Error(), "y has no bound") {
		t.Errorf("a pessimistic leader gets %v", err)
	}
}

func TestAPartialDecisionIsRefusedWhereLeadersRowsGiveBounds(t *testing.T) {
	m := parse(t, "max\n x * y\nst\n room: x + y + z <= 4\ngeneral\n x\nend")
	_, err := mustSolver(m, engine.Options{}).Evaluate(t.Context(), []engine.Fix{{Variable: 2, Value: 5}}, engine.Preferences{})
	if !errors.Is(err, engine.ErrInfeasible) || !strings.Contains(err.Error(), "room") {
		t.Errorf("got %v", err)
	}
	m = parse(t, "max\n y + z\nst\n room: x + z <= 4\nfollower min\n y\nfollower st\n y >= x\nfollower variables\n y\ngeneral\n x y\nend")
	_, err = mustSolver(m, engine.Options{}).Evaluate(t.Context(), []engine.Fix{{Variable: 1, Value: 5}}, engine.Preferences{})
	if !errors.Is(err, engine.ErrInfeasible) || !strings.Contains(err.Error(), "room") {
		t.Errorf("got %v", err)
	}
}
