package engine_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/internal/bilevel"
	"paretowalk/models"
)

// penalizedTolls is groups of travellers under one toll, which may be a subsidy. Each group has a range row, and
// pays a penalty, which the leader counts too, for the demand that it leaves unmet.
func penalizedTolls(r *rand.Rand) *models.Model {
	b := newBuilder(r)
	toll, penalty, none := b.variable(10, false, models.Leader), []float64{1e4, 1e6}[r.IntN(2)], math.Inf(1)
	b.Variables[toll].Lower = -3
	revenue, noise := models.Objective{Name: "revenue", Sense: models.Maximize}, models.Objective{Name: "noise", Sense: models.Minimize}
	b.Follower.Sense = models.Minimize
	route := func(upper, cost float64) int {
		j := b.variable(upper, false, models.Follower)
		b.Follower.Terms = append(b.Follower.Terms, models.Term{Var: j, Coef: cost})
		return j
	}
	for range 7 {
		demand, unmet := 10*b.between(1, 5), route(none, penalty)
		revenue.Terms = append(revenue.Terms, models.Term{Var: unmet, Coef: -penalty})
		flows, shares := []models.Term{{Var: unmet, Coef: 1}}, []models.Term(nil)
		if r.IntN(4) > 0 {
			flows = append(flows, models.Term{Var: route(none, b.between(8, 16)), Coef: 1})
		}
		for range 2 {
			j := route([]float64{none, demand / 5}[r.IntN(2)], 1+2*b.between(1, 4))
			paid := models.Product{A: toll, B: j, Coef: []float64{0.5, 1, 2}[r.IntN(3)]}
			b.Follower.Products, revenue.Products = append(b.Follower.Products, paid), append(revenue.Products, paid)
			flows = append(flows, models.Term{Var: j, Coef: 1})
			if shares == nil {
				shares = []models.Term{{Var: j, Coef: b.between(1, 4) / 2}}
			}
		}
		for _, flow := range flows[1:] {
			noise.Terms = append(noise.Terms, models.Term{Var: flow.Var, Coef: b.between(1, 6)})
		}
		b.row(models.Follower, demand, []float64{demand, none}[r.IntN(2)], flows...)
		b.row(models.Follower, demand/20, demand, shares...)
	}
	b.Objectives = []models.Objective{revenue, noise}
	return b.Model
}

// allowances is farms that share two allowances, each bounded by the given value. From 100 on, no farm has a use for more.
func allowances(r *rand.Rand, bound float64) *models.Model {
	b := newBuilder(r)
	b.variable(bound, false, models.Leader)
	b.variable(bound, false, models.Leader)
	b.Follower.Sense = models.Maximize
	for range 16 {
		first := len(b.Variables)
		for range 3 {
			b.variable(math.Inf(1), false, models.Follower)
		}
		b.Follower.Terms = append(b.Follower.Terms, b.terms(first, first+3, 1, 20)...)
		b.row(models.Follower, math.Inf(-1), b.between(2, 5), b.terms(first, first+3, 1, 1)...)
		for link := range 2 {
			b.row(models.Follower, math.Inf(-1), 0, append(b.terms(link, link+1, -4, -2), b.terms(first, first+3, 1, 9)...)...)
		}
	}
	b.Objectives = []models.Objective{
		{Name: "work", Sense: models.Maximize, Terms: b.terms(2, len(b.Variables), 1, 9)},
		{Name: "harm", Sense: models.Minimize, Terms: b.terms(r.IntN(3), len(b.Variables), 1, 9)},
	}
	return b.Model
}

// matches checks that a solver keeps to a way by its own choice, and finds the frontier that another finds. The
// tolerance is a share of each objective's range, which penalties make narrow beside its values.
func matches(t *testing.T, m *models.Model, way bilevel.Strategy, truth *engine.Solver, least float64) error {
	s := mustSolver(m, engine.Options{})
	got, err := collect(s.Frontier(t.Context()))
	want, truthErr := collect(truth.Frontier(t.Context()))
	if err := errors.Join(err, truthErr, s.Used(way)); err != nil {
		return err
	}
	found, all := chordsOfFrontier(m, got), chordsOfFrontier(m, want)
	first, final := all[0][0], all[len(all)-1][1]
	slack := []float64{1e-6 * (1 + first[0] - final[0]), 1e-6 * (1 + final[1] - first[1])}
	for _, pair := range [2][2]chords{{found, all}, {all, found}} {
		for _, c := range pair[0] {
			for _, z := range [][]float64{c[0], c[1], {(c[0][0] + c[1][0]) / 2, (c[0][1] + c[1][1]) / 2}} {
				if z[1] >= least && pair[1].best(0, z[1]-slack[1]) < z[0]-slack[0] {
					return fmt.Errorf("only one of the two frontiers reaches %v", z)
				}
			}
		}
	}
	return nil
}

func TestCriticalRegionsHoldUnderPenaltiesAndRangeRows(t *testing.T) {
	forSeeds(t, 10, penalizedTolls, func(_ *rand.Rand, m *models.Model) error {
		truth := mustSolver(m, engine.Options{})
		truth.Use(bilevel.ExplicitKKT)
		return errors.Join(matches(t, m, bilevel.PrimalDualRegions, truth, math.Inf(-1)), truth.Used(bilevel.ExplicitKKT))
	})
}

func TestLooseBoundsKeepCriticalRegions(t *testing.T) {
	forSeeds(t, 6, func(r *rand.Rand) *models.Model { return allowances(r, 100) }, func(r *rand.Rand, m *models.Model) error {
		loose := *m
		loose.Variables = append([]models.Variable(nil), m.Variables...)
		loose.Variables[r.IntN(2)].Upper = []float64{1e6, 1e9, math.Inf(1)}[r.IntN(3)]
		return matches(t, &loose, bilevel.CriticalRegions, mustSolver(m, engine.Options{}), math.Inf(-1))
	})
}

// A limit just inside an end of the frontier leaves the objectives a range that is narrow beside their values.
func TestLimitsKeepCriticalRegions(t *testing.T) {
	forSeeds(t, 6, func(r *rand.Rand) *models.Model { return allowances(r, 100) }, func(r *rand.Rand, m *models.Model) error {
		m.Objectives[0].Terms = append(m.Objectives[0].Terms, models.Term{Var: len(m.Variables), Coef: 1e5})
		m.Variables = append(m.Variables, models.Variable{Name: "one", Lower: 1, Upper: 1})
		truth := mustSolver(m, engine.Options{})
		table, err := truth.Payoff(t.Context())
		if err != nil {
			return err
		}
		limit := table.Ideal[1] + (table.Worst[1]-table.Ideal[1])*math.Pow(r.Float64(), 3)
		limited, _ := engine.WithLimits(m, []engine.Limit{{Objective: 1, Value: limit}})
		return matches(t, limited, bilevel.CriticalRegions, truth, -limit)
	})
}

func regionsModel(t *testing.T, name string) *models.Model {
	t.Helper()
	text, err := os.ReadFile("testdata/regions/" + name + ".lp")
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, string(text))
}

// In the first two, a toll cancels a cost at a vertex. In the third, the revenue has a fixed part of 4e7.
func TestRoundedVerticesGiveNoVerdict(t *testing.T) {
	for _, name := range []string{"toll-penalty-a", "toll-penalty-b", "toll-penalty-c"} {
		m := regionsModel(t, name)
		truth := mustSolver(m, engine.Options{})
		truth.Use(bilevel.ExplicitKKT)
		if err := matches(t, m, bilevel.PrimalDualRegions, truth, math.Inf(-1)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestASegmentEndsAtALimit(t *testing.T) {
	const limit = 95689950.28191589
	m := regionsModel(t, "limit-on-blocks")
	limited, _ := engine.WithLimits(m, []engine.Limit{{Objective: 1, Value: limit}})
	if err := matches(t, limited, bilevel.CriticalRegions, mustSolver(m, engine.Options{}), -limit); err != nil {
		t.Error(err)
	}
}

func TestStrategySaysWhyAFasterOneIsNotUsed(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	rewarded := allowances(r, 1e9)
	rewarded.Objectives[0].Terms = append(rewarded.Objectives[0].Terms, models.Term{Var: 1, Coef: 1})
	for says, m := range map[string]*models.Model{
		"complementarity branching, since critical regions need tighter bounds on v1":     rewarded,
		"complementarity branching, since critical regions take up to 8 linking":          blockShape{links: 12, blocks: 20, size: 3}.random(r),
		"complementarity branching, since with prices, critical regions need more than 3": parse(t, toll+"end"),
		"branching on linking variables, since value-function cuts need":                  blockShape{links: 8, blocks: 20, size: 3, whole: true}.random(r),
		"value-function cuts": roadShape{junctions: 8, roads: 24, closable: 20, trips: 3}.random(r),
	} {
		s := mustSolver(m, engine.Options{})
		s.Structure()
		if got := s.Strategy().String(); !strings.HasPrefix(got, says) {
			t.Errorf("the strategy is %q, not %q", got, says)
		}
	}
}

func TestAnIntegerFollowerUnderPricesGetsCuts(t *testing.T) {
	s := mustSolver(example(t, "tariff"), engine.Options{})
	s.Structure()
	if got := s.Strategy().Name; got != "value-function cuts" {
		t.Errorf("the strategy is %q", got)
	}
}

// A row c·y ≤ φ(x) of this dispatch model is tight along a segment of the frontier, which lies on a facet between regions.
func TestATightValueFunctionRowHidesNoSegment(t *testing.T) {
	m := regionsModel(t, "tight-cost-row")
	s := mustSolver(m, engine.Options{})
	pieces, err := collect(s.Frontier(t.Context()))
	if err = errors.Join(err, s.Used(bilevel.CriticalRegions)); err != nil {
		t.Fatal(err)
	}
	for _, p := range pieces {
		middle := halfway(p.Points[0].Objectives, last(p).Objectives)
		best, err := s.Project(t.Context(), middle, engine.Preferences{Normalize: true})
		if err != nil || math.Abs(best.Objectives[0]/middle[0]-1) > 1e-7 {
			t.Errorf("%v is on the frontier, and projects to %v (%v)", middle, best.Objectives, err)
		}
	}
}
