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

// supply is a follower that meets a demand from four sources, at costs that often tie. Its polytope has whole vertices, so
// enumerating whole responses finds the worst of an LP follower too. The leader has two variables, for the first two sources.
type supply struct {
	*models.Model
	lever    string // what the leader sets: "capacity", "toll", "market" for capacity with a price, or "switch" for a product and an indicator
	cost     [4]float64
	capacity [4]int
	tie      float64 // the difference in cost up to which responses are equal
}

const (
	supplyDemand = 4
	firstSource  = 2 // the follower's first variable
	marketPrice  = 6
)

func newSupply(r *rand.Rand, lever string, whole bool, objectives int) *supply {
	s := &supply{Model: &models.Model{Follower: &models.Objective{Name: "cost"}}, lever: lever, tie: 1e-9}
	for k := range firstSource {
		s.Variables = append(s.Variables, models.Variable{Name: fmt.Sprint("x", k), Upper: 3, Integer: lever != "toll"})
	}
	demand := models.Row{Name: "demand", Owner: models.Follower, Lower: supplyDemand, Upper: supplyDemand}
	for k := range s.cost {
		y := firstSource + k
		s.cost[k], s.capacity[k] = float64(1+r.IntN(2)+k/2), 1+r.IntN(2)+4*(k/3)
		s.Variables = append(s.Variables, models.Variable{Name: fmt.Sprint("y", k), Owner: models.Follower, Upper: float64(s.capacity[k]), Integer: whole})
		s.Follower.Terms = append(s.Follower.Terms, models.Term{Var: y, Coef: s.cost[k]})
		demand.Terms = append(demand.Terms, models.Term{Var: y, Coef: 1})
		switch {
		case k >= firstSource:
		case lever == "toll":
			s.Follower.Products = append(s.Follower.Products, models.Product{A: k, B: y, Coef: 1})
		case lever == "switch" && k == 0: // any x0 above zero allows only one unit
			s.Rows = append(s.Rows, models.Row{Name: "ration", Owner: models.Follower, Lower: math.Inf(-1), Terms: []models.Term{{Var: k, Coef: -1}}, Products: []models.Product{{A: k, B: y, Coef: 1}}})
		case lever == "switch":
			s.Variables[k].Upper = 1
			s.Rows = append(s.Rows, models.Row{Name: "ban", Owner: models.Follower, Lower: math.Inf(-1), Terms: []models.Term{{Var: y, Coef: 1}}, When: &models.Indicator{Variable: k, Value: 1}})
		default:
			s.Variables[y].Upper = math.Inf(1)
			s.Rows = append(s.Rows, models.Row{Name: fmt.Sprint("built", k), Owner: models.Follower, Lower: math.Inf(-1), Terms: []models.Term{{Var: y, Coef: 1}, {Var: k, Coef: -1}}})
		}
	}
	s.Rows = append(s.Rows, demand)
	if lever == "market" {
		s.Variables = append(s.Variables, models.Variable{Name: "price", Lower: math.Inf(-1), Upper: math.Inf(1)})
		s.Prices = []models.Price{{Variable: marketPrice, Row: len(s.Rows) - 1}}
	}
	for i := range objectives {
		o := models.Objective{Name: fmt.Sprint("F", i), Sense: models.Sense(r.IntN(2))}
		for j := range s.Variables {
			o.Terms = append(o.Terms, models.Term{Var: j, Coef: float64(r.IntN(9) - 4)})
		}
		if i == 0 && lever == "toll" {
			o.Sense, o.Products = models.Maximize, s.Follower.Products
		}
		s.Objectives = append(s.Objectives, o)
	}
	if r.IntN(2) == 0 {
		s.Rows = append(s.Rows, models.Row{Name: "promise", Lower: math.Inf(-1), Upper: 1, Terms: []models.Term{{Var: firstSource + r.IntN(3), Coef: 1}}})
	}
	return s
}

// outcomes returns the vertices of the set of best responses and their prices.
func (s *supply) outcomes(x []float64) (best [][]float64) {
	cost, capacity, least := s.cost, s.capacity, math.Inf(1)
	for k := range firstSource {
		switch {
		case s.lever == "toll":
			cost[k] += x[k]
		case s.lever != "switch":
			capacity[k] = int(math.Round(x[k]))
		case x[k] > 0.5:
			capacity[k] = 1 - k
		}
	}
	for code := range 5 * 5 * 5 * 5 {
		point, total, paid := slices.Clone(x[:firstSource]), 0, 0.0
		lowest, highest := math.Inf(-1), math.Inf(1) // of the price
		for k, y := range [4]int{code % 5, code / 5 % 5, code / 25 % 5, code / 125} {
			point, total, paid = append(point, float64(y)), total+y, paid+cost[k]*float64(y)
			switch {
			case y > capacity[k]:
				total = math.MinInt32
			case y < capacity[k]:
				highest = min(highest, cost[k])
			}
			if y > 0 {
				lowest = max(lowest, cost[k])
			}
		}
		if total != supplyDemand || paid > least+s.tie {
			continue
		}
		if paid < least-s.tie {
			best, least = nil, paid
		}
		best = append(best, slices.Concat(point, []float64{lowest}), slices.Concat(point, []float64{highest}))
	}
	return best
}

// guaranteed returns the worst value of each objective, or nil if some best response breaks a row.
func (s *supply) guaranteed(x []float64) (worst []float64) {
	for _, point := range s.outcomes(x) {
		if last := s.Rows[len(s.Rows)-1]; last.Value(point) > last.Upper {
			return nil
		}
		for i, o := range s.Objectives {
			if len(worst) == i {
				worst = append(worst, o.Value(point))
			}
			worst[i] = o.Sense.Sign() * min(o.Sense.Sign()*worst[i], o.Sense.Sign()*o.Value(point))
		}
	}
	return worst
}

// decisions returns all of them, or for tolls a grid with points on each tie and on both sides of it.
func (s *supply) decisions() (all [][]float64) {
	values := []float64{0, 1, 2, 3}
	if s.lever == "toll" {
		values = []float64{0, 0.01, 0.98, 1, 1.5, 1.99, 2, 2.02, 3}
	}
	for _, a := range values {
		for _, b := range values {
			if b <= s.Variables[1].Upper {
				all = append(all, []float64{a, b})
			}
		}
	}
	return all
}

func (s *supply) isAsGood(values, other []float64, slack float64) bool {
	for i, o := range s.Objectives {
		if values == nil || o.Sense.Sign()*(values[i]-other[i]) < -slack {
			return false
		}
	}
	return true
}

func (s *supply) checkPromise(t *testing.T, got engine.Solution) {
	t.Helper()
	want, wary := s.guaranteed(got.Variables), *s
	if s.lever == "toll" && s.HasIntegerFollower() { // there, a response that is all but tied counts as one
		wary.tie = 4e-6
	}
	least := wary.guaranteed(got.Variables)
	if !s.isAsGood(want, got.Objectives, 1e-7) || least == nil || !s.isAsGood(got.Objectives, least, 1e-7) {
		t.Fatalf("the decision %v promises %v and guarantees %v", got.Variables[:firstSource], got.Objectives, want)
	}
}

func TestPessimisticLeaderMatchesEnumeration(t *testing.T) {
	kinds := []struct {
		lever string
		whole bool
	}{{"capacity", false}, {"capacity", true}, {"toll", false}, {"toll", true}, {"market", false}, {"switch", false}, {"switch", true}}
	for _, kind := range kinds {
		for seed := range uint64(modelsFor(10)) {
			t.Run(fmt.Sprint(kind, seed), func(t *testing.T) {
				t.Parallel()
				checkPessimistic(t, newSupply(rand.New(rand.NewPCG(seed, 22)), kind.lever, kind.whole, 2+int(seed%2)))
			})
		}
	}
}

// This model has a reference point just above what a tie guarantees, which a price within 1e-6 of the tie would meet.
func TestAProjectionStandsClearOfANearTie(t *testing.T) {
	checkPessimistic(t, newSupply(rand.New(rand.NewPCG(115, 22)), "toll", true, 3))
}

func checkPessimistic(t *testing.T, s *supply) {
	solver, err := engine.New(s.Model, engine.Options{Pessimistic: true})
	if err != nil {
		t.Fatal(err)
	}
	for n, x := range s.decisions() {
		want := s.guaranteed(x)
		if n%7 == 0 {
			checkEvaluation(t, s, solver, x, want)
		}
		if want == nil {
			continue
		}
		got, err := solver.Project(t.Context(), want, engine.Preferences{})
		if err != nil {
			t.Fatalf("%v is safe, but: %v", x, err)
		}
		s.checkPromise(t, got)
		if !s.isAsGood(got.Objectives, want, 5e-3) { // the augmentation may trade a little, and a toll stands back
			t.Fatalf("%v guarantees %v, but its projection only %v", x, want, got.Objectives)
		}
	}
	if len(s.Objectives) == 2 {
		checkSafeFrontier(t, s, solver)
	}
}

func checkEvaluation(t *testing.T, s *supply, solver *engine.Solver, x, want []float64) {
	got, err := solver.Evaluate(t.Context(), []engine.Fix{{Variable: 0, Value: x[0]}, {Variable: 1, Value: x[1]}}, engine.Preferences{})
	switch {
	case want == nil && (!errors.Is(err, engine.ErrInfeasible) || !strings.Contains(err.Error(), "promise")):
		t.Fatalf("a best response to %v breaks the row promise, but the error is %v", x, err)
	case want != nil && err != nil:
		t.Fatalf("evaluating %v: %v", x, err)
	case want != nil:
		s.checkPromise(t, got.Solution)
	}
}

func checkSafeFrontier(t *testing.T, s *supply, solver *engine.Solver) {
	var offered [][]float64
	for piece, err := range solver.Frontier(t.Context()) {
		if errors.Is(err, engine.ErrInfeasible) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		from, to := piece.Points[0], piece.Points[len(piece.Points)-1]
		for step := range 201 {
			mix := func(a, b []float64) []float64 {
				share := float64(step) / 200
				return []float64{a[0] + share*(b[0]-a[0]), a[1] + share*(b[1]-a[1])}
			}
			values, x := mix(from.Objectives, to.Objectives), mix(from.Variables, to.Variables)
			if step%50 == 0 && !s.isAsGood(s.guaranteed(x), values, 1e-7) {
				t.Fatalf("%v is offered with %v, and guarantees %v", x, values, s.guaranteed(x))
			}
			offered = append(offered, values)
		}
	}
	for _, x := range s.decisions() {
		want := s.guaranteed(x)
		if want != nil && !slices.ContainsFunc(offered, func(values []float64) bool { return s.isAsGood(values, want, 0.1) }) {
			t.Fatalf("the frontier misses %v at %v", want, x)
		}
	}
}
