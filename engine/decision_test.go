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

// randomDecision holds each of the leader's variables at a whole number.
func randomDecision(r *rand.Rand, m *models.Model) (decision []engine.Fix) {
	for j, v := range m.Variables {
		if v.Owner == models.Leader {
			decision = append(decision, engine.Fix{Variable: j, Value: v.Lower + float64(r.IntN(int(v.Upper-v.Lower)+1))})
		}
	}
	return decision
}

func TestEvaluationEqualsEnumeration(t *testing.T) {
	forSeeds(t, 400, func(r *rand.Rand) *models.Model {
		if r.IntN(4) == 0 {
			return wholeFollower(2)(r)
		}
		return smallModel(2)(r)
	}, solvable(t.Context(), func(r *rand.Rand, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
		decision := randomDecision(r, m)
		fixed, _ := engine.WithFixes(m, decision)
		got, err := s.Evaluate(t.Context(), decision, engine.Preferences{})
		if answers := enumerate(fixed); err != nil || answers == nil {
			if answers == nil && errors.Is(err, engine.ErrInfeasible) {
				return nil
			}
			return fmt.Errorf("%v has the answers %v, but gives %w", decision, answers, err)
		}
		z, truth := gains(m, got.Solution.Objectives), chordsOf(polytopes)
		if truth.dominate(z) != (got.Better != nil) {
			return fmt.Errorf("%v is beaten by %v", z, got.Better)
		}
		if b := got.Better; b != nil && (truth.dominate(gains(m, b.Objectives)) || gains(m, b.Objectives)[0] < z[0]-1e-9 || gains(m, b.Objectives)[1] < z[1]-1e-9) {
			return fmt.Errorf("%v is no Pareto optimal improvement on %v", b.Objectives, got.Solution.Objectives)
		}
		fixed.Rows = slices.DeleteFunc(slices.Clone(m.Rows), func(r models.Row) bool { return r.Owner == models.Leader })
		worst := []float64{math.Inf(1), math.Inf(1)}
		for _, z := range slices.Concat(enumerate(fixed)...) {
			worst[0], worst[1] = min(worst[0], z[0]), min(worst[1], z[1])
		}
		if !same(gains(m, got.Solution.WorstCase), worst) {
			return fmt.Errorf("%v is at worst %v, not %v", decision, gains(m, worst), got.Solution.WorstCase)
		}
		return nil
	}))
}

const rationed = `max
 a: y + z
 b: x
st
 plan: x + w <= 8
 noise: y <= 5
follower min
 cost: 3 y + 7 v
follower st
 demand: 2 y + 2 v >= 12
 quota: y - x <= 0
 import: v <= 4
follower variables
 y v z
end`

func TestADecisionWithoutASolutionIsExplained(t *testing.T) {
	m := parse(t, strings.Replace(rationed, "y + z", "y + 0 z", 1))
	x := slices.IndexFunc(m.Variables, func(v models.Variable) bool { return v.Name == "x" })
	for value, says := range map[float64]string{
		1: "the follower has no answer to this decision: rows demand, quota and import", 9: "the decision breaks a row: row plan",
		6: "best answer to this decision breaks row noise", -1: "x cannot be -1: it is at least 0",
	} {
		_, err := mustSolver(m, engine.Options{}).Evaluate(t.Context(), []engine.Fix{{Variable: x, Value: value}}, engine.Preferences{})
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("x = %g: the error is %v", value, err)
		}
	}
}

func TestShadowPricesAndAWorstCaseWithoutEnd(t *testing.T) {
	m := parse(t, strings.Replace(rationed, "y + z", "y - z", 1))
	x := slices.IndexFunc(m.Variables, func(v models.Variable) bool { return v.Name == "x" })
	got, err := mustSolver(m, engine.Options{}).Evaluate(t.Context(), []engine.Fix{{Variable: x, Value: 3}}, engine.Preferences{})
	if s := got.Solution; err != nil || !same(s.ShadowPrices, []float64{3.5, -4}) || !same(s.WorstCase, []float64{math.Inf(-1), 3}) {
		t.Errorf("the solution is %+v (%v)", s, err)
	}
}
