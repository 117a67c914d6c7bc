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
		1: "the follower has no response to this decision: rows demand, quota and import", 9: "the decision breaks a row: row plan",
		6: "best response to this decision breaks row noise", -1: "x cannot be -1: it is at least 0",
	} {
		_, err := mustSolver(m, engine.Options{}).Evaluate(t.Context(), []engine.Fix{{Variable: x, Value: value}}, engine.Preferences{})
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("x = %g: the error is %v", value, err)
		}
	}
}

func TestADecisionThatBreaksAConditionNamesIt(t *testing.T) {
	const leader = `max
 a: out + road + rail + kiln + top
st
 shut: open = 0 -> out <= 2
 full: open = 1 -> out >= 1
bounds
 out <= 9
 road <= 9
 rail <= 9
 8 <= kiln <= 20
 day <= 5
 night <= 5
binary
 open
semi-continuous
 kiln
sos
 pick: S1:: road:1 rail:2
general constraints
 peak: top = MAX ( day , night )
`
	const follower = "follower max\n f: y\nfollower st\n y <= out\nfollower variables\n y\n"
	for _, text := range []string{leader, leader + follower} {
		m := parse(t, text+"end")
		for says, values := range map[string]map[string]float64{
			"breaks row shut, which counts where open is 0": {"open": 0, "out": 5},
			"breaks row full, which counts where open is 1": {"open": 1, "out": 0},
			"breaks the semi-continuous condition kiln":     {"kiln": 3},
			"breaks the SOS1 condition pick":                {"road": 1, "rail": 1},
			"breaks the MAX condition peak":                 {"top": 1, "day": 3},
		} {
			var decision []engine.Fix
			for j, v := range m.Variables {
				if value, held := values[v.Name]; held {
					decision = append(decision, engine.Fix{Variable: j, Value: value})
				}
			}
			_, err := mustSolver(m, engine.Options{}).Evaluate(t.Context(), decision, engine.Preferences{})
			if !errors.Is(err, engine.ErrInfeasible) || !strings.HasSuffix(err.Error(), "the decision "+says) {
				t.Errorf("%v: the error is %v", values, err)
			}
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

func fixes(m *models.Model, values map[string]float64) (decision []engine.Fix) {
	for j, v := range m.Variables {
		if value, ok := values[v.Name]; ok {
			decision = append(decision, engine.Fix{Variable: j, Value: value})
		}
	}
	return decision
}

// The penalty on p either sets the range of a, or stands in for a range that the payoff table does not show.
func TestASmallGainBesideALargePenaltyBeatsADecision(t *testing.T) {
	for _, other := range []string{"x", "x + p"} {
		for _, penalty := range []float64{1e3, 1e6, 1e9} {
			m := parse(t, fmt.Sprintf("max\n a: 0.01 y - %g p\n b: %s\nst\n r: x + y + p <= 5\nbounds\n x <= 1\n y <= 1\n p <= 1\nend", penalty, other))
			for _, y := range []float64{0, 0.9, 1} {
				got, err := mustSolver(m, engine.Options{}).Evaluate(t.Context(), fixes(m, map[string]float64{"x": 1, "y": y, "p": 0}), engine.Preferences{})
				if err != nil || (got.Better != nil) != (y < 1) {
					t.Errorf("with b = %s and a penalty of %g, y = %g is beaten by %v (%v)", other, penalty, y, got.Better, err)
				}
			}
		}
	}
}

func TestADecisionMayMissARowByRoundingErrorOnly(t *testing.T) {
	for name, rows := range map[string]string{
		"a row of the decision": "st\n r: x - w = 0\nfollower st\n",
		"a row with the answer": "st\n r: y - w >= 0\nfollower st\n",
		"a row of the follower": "follower st\n r: y - w >= 0\n",
	} {
		m := parse(t, "max\n a: y\n b: - w\nfollower max\n f: y\n"+rows+" q: y - x <= 0\nfollower variables\n y\nbounds\n x <= 9\n w <= 9\nend")
		for miss, passes := range map[float64]bool{1e-13: true, 1e-10: true, 1e-6: false} {
			got, err := mustSolver(m, engine.Options{}).Evaluate(t.Context(), fixes(m, map[string]float64{"x": 0.345, "w": 0.345 + miss}), engine.Preferences{})
			if passes && (err != nil || !same(got.Solution.Objectives, []float64{0.345, -0.345})) || !passes && !errors.Is(err, engine.ErrInfeasible) {
				t.Errorf("missing %s by %g gives %v (%v)", name, miss, got.Solution.Objectives, err)
			}
		}
	}
}

func TestAStoppedEvaluationListsNothingThatTheDecisionMatches(t *testing.T) {
	t.Parallel()
	m := generated(t, 40, 2, 1)
	good, err := mustSolver(m, engine.Options{}).Project(t.Context(), nil, engine.Preferences{})
	if err != nil {
		t.Fatal(err)
	}
	var decision []engine.Fix
	for j, v := range m.Variables {
		if v.Owner == models.Leader {
			decision = append(decision, engine.Fix{Variable: j, Value: good.Variables[j]})
		}
	}
	stopped := 0
	for length := int64(10); length < 5000; length += length / 3 {
		got, err := mustSolver(m, engine.Options{Threads: 1}).Evaluate(newFuse(t.Context(), length), decision, engine.Preferences{})
		partial, ok := errors.AsType[*engine.PartialError](err)
		if !ok || got.Solution.Objectives == nil {
			continue
		}
		stopped++
		for _, c := range partial.Candidates {
			if atLeastAsGood(gains(m, got.Solution.Objectives), gains(m, c.Objectives), 0) {
				t.Errorf("%v is listed beside %v", c.Objectives, got.Solution.Objectives)
			}
		}
		if partial.Best != nil {
			t.Errorf("%v is offered in place of the Pareto optimal %v", partial.Best.Objectives, got.Solution.Objectives)
		}
	}
	if stopped == 0 {
		t.Error("no search for a better decision was stopped")
	}
}

// A row of held variables that is met only to rounding gets a tiny side, and its variables tiny units. They must not blind the check.
func TestTiesAreFoundHoweverHeldValuesAreScaled(t *testing.T) {
	for _, toll := range []float64{300, math.Nextafter(300, 0), math.Nextafter(300, 400)} {
		m := &models.Model{
			Variables: []models.Variable{
				{Name: "toll", Upper: 1e5}, {Name: "rebate", Lower: -300, Upper: 1000},
				{Name: "road", Owner: models.Follower, Upper: 20}, {Name: "rail", Owner: models.Follower, Upper: 20},
			},
			Rows: []models.Row{
				{Name: "neutral", Terms: []models.Term{{Var: 0, Coef: 1}, {Var: 1, Coef: 1}}},
				{Name: "demand", Owner: models.Follower, Lower: 4, Upper: 4, Terms: []models.Term{{Var: 2, Coef: 1}, {Var: 3, Coef: 1}}},
			},
			Objectives: []models.Objective{{Name: "traffic", Terms: []models.Term{{Var: 2, Coef: 1}}}},
			Follower: &models.Objective{
				Name: "cost", Terms: []models.Term{{Var: 2, Coef: 700}, {Var: 3, Coef: 1000}}, Products: []models.Product{{A: 0, B: 2, Coef: 1}},
			},
		}
		held, err := engine.WithFixes(m, []engine.Fix{{Variable: 0, Value: toll}, {Variable: 1, Value: -300}})
		if err != nil {
			t.Fatal(err)
		}
		worst, err := engine.WorstCase(t.Context(), held, engine.Solution{Objectives: []float64{0}, Variables: []float64{toll, -300, 0, 4}})
		if err != nil || math.Abs(worst[0]-4) > 1e-9 {
			t.Errorf("at a toll of %v the worst traffic is 4, not %v (%v)", toll, worst, err)
		}
	}
}
