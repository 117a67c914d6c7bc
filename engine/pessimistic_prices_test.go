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

// shop is a leader that prices some goods for groups of buyers. Each group meets a whole demand from four sources of whole
// capacities: two of the goods, and two rivals that often cost the same. Both objectives are maximized, and the leader's rows
// have upper sides.
type shop struct {
	*models.Model
	goods  int
	groups []buyers
}

type buyers struct {
	first     int // of their variables
	responses [][4]float64
}

func newShop(r *rand.Rand, goods int, capacities bool) *shop {
	s := &shop{Model: &models.Model{Follower: &models.Objective{Name: "cost"}}, goods: goods}
	for k := range goods {
		s.Variables = append(s.Variables, models.Variable{Name: fmt.Sprint("price", k), Upper: 12})
	}
	revenue, other := models.Objective{Name: "revenue", Sense: models.Maximize}, models.Objective{Name: "other", Sense: models.Maximize}
	limit := models.Row{Name: "promise", Lower: math.Inf(-1), Upper: float64(2 + r.IntN(4))}
	for g := range 5 {
		group, demand, capacity := buyers{first: len(s.Variables)}, 2+r.IntN(2), [4]int{}
		need := models.Row{Name: fmt.Sprint("need", g), Owner: models.Follower, Lower: float64(demand), Upper: float64(demand)}
		for k := range capacity {
			y, upper := group.first+k, math.Inf(1)
			if capacity[k] = demand; capacities {
				capacity[k] = 1 + r.IntN(2)
				upper = float64(capacity[k])
			}
			s.Variables = append(s.Variables, models.Variable{Name: fmt.Sprint("y", g, "_", k), Owner: models.Follower, Upper: upper})
			s.Follower.Terms = append(s.Follower.Terms, models.Term{Var: y, Coef: float64(1 + r.IntN(2) + 2*(k/2))})
			need.Terms, other.Terms = append(need.Terms, models.Term{Var: y, Coef: 1}), append(other.Terms, models.Term{Var: y, Coef: float64(r.IntN(5) + k)})
			if k < 2 {
				s.Follower.Products = append(s.Follower.Products, models.Product{A: (g + k) % goods, B: y, Coef: 1})
			}
		}
		for code := range 4 * 4 * 4 * 4 {
			y := [4]int{code % 4, code / 4 % 4, code / 16 % 4, code / 64}
			if y[0]+y[1]+y[2]+y[3] == demand && y[0] <= capacity[0] && y[1] <= capacity[1] && y[2] <= capacity[2] && y[3] <= capacity[3] {
				group.responses = append(group.responses, [4]float64{float64(y[0]), float64(y[1]), float64(y[2]), float64(y[3])})
			}
		}
		s.groups, s.Rows = append(s.groups, group), append(s.Rows, need)
		limit.Terms = append(limit.Terms, models.Term{Var: group.first + r.IntN(3), Coef: 1})
	}
	revenue.Products = s.Follower.Products
	s.Objectives = []models.Objective{revenue, other}
	if r.IntN(2) == 0 {
		s.Rows = append(s.Rows, limit)
	}
	return s
}

// guaranteed returns the worst value of each objective at some prices, or nil if a best response breaks the last row.
func (s *shop) guaranteed(prices []float64) []float64 {
	last, point := s.Rows[len(s.Rows)-1], make([]float64, len(s.Variables))
	copy(point, prices[:s.goods])
	var total [3]float64
	for _, group := range s.groups {
		least, worst := math.Inf(1), [3]float64{}
		for _, y := range group.responses {
			copy(point[group.first:], y[:])
			cost, stakes := s.Follower.Value(point), [3]float64{s.Objectives[0].Value(point), s.Objectives[1].Value(point), -last.Value(point)}
			if cost < least-1e-7 {
				least, worst = cost, stakes
			}
			for i := range worst {
				if cost <= least+1e-7 {
					worst[i] = min(worst[i], stakes[i])
				}
			}
		}
		clear(point[group.first:])
		for i := range total {
			total[i] += worst[i]
		}
	}
	if -total[2] > last.Upper {
		return nil
	}
	return total[:2]
}

// sampledFrontier returns the nondominated guarantees of some prices on ties and beside them.
func (s *shop) sampledFrontier(r *rand.Rand) (front [][]float64) {
	for range 400 {
		prices := make([]float64, s.goods)
		for k := range prices {
			prices[k] = max(0, float64(r.IntN(5))+0.002*float64(r.IntN(7)-3))
		}
		z := s.guaranteed(prices)
		if z != nil && !slices.ContainsFunc(front, func(w []float64) bool { return w[0] >= z[0] && w[1] >= z[1] }) {
			front = append(slices.DeleteFunc(front, func(w []float64) bool { return z[0] >= w[0] && z[1] >= w[1] }), z)
		}
	}
	return front
}

// With two prices the search uses critical regions. With five it enumerates paths, or under capacities branches on vertices.
func TestPessimisticPricesMatchEnumeration(t *testing.T) {
	for seed := range uint64(modelsFor(16)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			checkShop(t, seed)
		})
	}
}

// In this model an LP with the margin's cuts is too ill-conditioned to trust, and the search must not add them for ever.
func TestPessimisticPricesSurviveAFailedLP(t *testing.T) {
	t.Parallel()
	checkShop(t, 432)
}

func checkShop(t *testing.T, seed uint64) {
	r := rand.New(rand.NewPCG(seed, 23))
	s := newShop(r, []int{2, 5}[seed%2], seed%4 < 2)
	var offered [][]float64
	for piece, err := range mustSolver(s.Model, engine.Options{Pessimistic: true}).Frontier(t.Context()) {
		if errors.Is(err, engine.ErrInfeasible) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		for _, end := range piece.Points {
			want := s.guaranteed(end.Variables)
			if want == nil || math.Abs(want[0]-end.Objectives[0])+math.Abs(want[1]-end.Objectives[1]) > 1e-6 {
				t.Fatalf("the prices %v promise %v and guarantee %v", end.Variables[:s.goods], end.Objectives, want)
			}
			offered = append(offered, end.Objectives)
		}
	}
	// The second objective is whole, so no segment has more to offer than its ends.
	for _, z := range s.sampledFrontier(r) {
		if !slices.ContainsFunc(offered, func(w []float64) bool { return w[0] >= z[0]-5e-3 && w[1] >= z[1]-1e-6 }) {
			t.Fatalf("the frontier %v misses %v", offered, z)
		}
	}
}

// Only a split among tied responses meets the row half, which no decision can guarantee. The row spare always holds.
func TestARowThatNeedsATieIsNamed(t *testing.T) {
	for _, goods := range []int{2, 5} {
		s := newShop(rand.New(rand.NewPCG(1, 23)), goods, false)
		y := []models.Term{{Var: s.groups[0].first, Coef: 1}}
		s.Rows = append(s.Rows[:len(s.groups)], models.Row{Name: "half", Terms: y, Lower: 0.5, Upper: 0.5}, models.Row{Name: "spare", Terms: y, Lower: -1, Upper: 9})
		_, err := mustSolver(s.Model, engine.Options{Pessimistic: true}).Payoff(t.Context())
		if !errors.Is(err, engine.ErrInfeasible) || !strings.HasSuffix(err.Error(), "breaks row half") {
			t.Errorf("with %d goods: %v", goods, err)
		}
	}
}

// The follower is indifferent to any amount of slack, so a leader that likes it can count on none.
func TestAPessimisticLeaderGainsNothingAlongAFreeRay(t *testing.T) {
	const toll, highway, lane, slack = 0, 1, 2, 3
	paid := []models.Product{{A: toll, B: highway, Coef: 1}}
	m := &models.Model{
		Variables:  []models.Variable{{Name: "toll", Upper: 10}},
		Objectives: []models.Objective{{Name: "revenue", Sense: models.Maximize, Terms: []models.Term{{Var: slack, Coef: 1}}, Products: paid}},
		Follower:   &models.Objective{Name: "cost", Terms: []models.Term{{Var: highway, Coef: 3}, {Var: lane, Coef: 8}}, Products: paid},
		Rows: []models.Row{
			{Name: "demand", Owner: models.Follower, Terms: []models.Term{{Var: highway, Coef: 1}, {Var: lane, Coef: 1}}, Lower: 40, Upper: 40},
			{Name: "room", Owner: models.Follower, Terms: []models.Term{{Var: slack, Coef: 1}, {Var: lane, Coef: -1}}, Upper: math.Inf(1)},
		},
	}
	for _, name := range []string{"highway", "lane", "slack"} {
		m.Variables = append(m.Variables, models.Variable{Name: name, Owner: models.Follower, Upper: math.Inf(1)})
	}
	got, err := mustSolver(m, engine.Options{Pessimistic: true}).Project(t.Context(), nil, engine.Preferences{})
	if err != nil || got.Objectives[0] >= 200 || got.Objectives[0] < 199.9 {
		t.Errorf("got %v and %v, but a toll just under 5 guarantees nearly 200", got.Objectives, err)
	}
}

// The toll is 0, or 4 and more. At 0 the roads tie, and the leader cannot move off that tie. The one stake is then at its worst
// on the highway, and the other on the lane.
func TestAPriceThatAConditionHoldsMayStayOnATie(t *testing.T) {
	m := parse(t, "max\n first: 2 lane + highway - 30 toll\n second: 2 highway + lane - 30 toll\nfollower min\n 3 highway + toll * highway + 3 lane\n"+
		"follower st\n highway + lane = 10\nfollower variables highway lane\nbounds\n 4 <= toll <= 9\nsemi toll\nend")
	table, err := mustSolver(m, engine.Options{Pessimistic: true}).Payoff(t.Context())
	if err != nil || !same(table.Ideal, []float64{10, 10}) {
		t.Errorf("got %v, %v; want 10 and 10", table.Ideal, err)
	}
}

// A whole toll enters a product by its binary digits. Whatever its range, the ideal is the best of each toll held fixed.
func TestAWholeTollGuaranteesTheBestOfItsValues(t *testing.T) {
	ideal := func(lower, upper int) float64 {
		m := parse(t, fmt.Sprintf("max\n 4 room - 4 b + 0.1 toll * a\nfollower min\n 0.1 toll * a - 0.2 a - 0.2 b\nfollower st\n 4 a + 2 b >= 3\n"+
			" b - 3 a - room >= -5\nfollower variables a b\nbounds\n %d <= toll <= %d\n room <= 3\n a <= 6\n b <= 6\ngeneral toll\nend", lower, upper))
		table, err := mustSolver(m, engine.Options{Pessimistic: true}).Payoff(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		return table.Ideal[0]
	}
	for lower := -3; lower <= 0; lower++ {
		best := ideal(lower, lower)
		for upper := lower + 1; upper <= 5; upper++ {
			best = max(best, ideal(upper, upper))
			if got := ideal(lower, upper); math.Abs(got-best) > 1e-6 {
				t.Errorf("tolls from %d to %d guarantee %v, and the best of them %v", lower, upper, got, best)
			}
		}
	}
}
