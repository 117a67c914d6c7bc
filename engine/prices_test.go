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
	"paretowalk/engine/internal/bilevel"
	"paretowalk/models"
)

// market is a random model that is being given products and prices.
type market struct {
	builder
	first, last int // the follower's variables are from first to before last
}

func newMarket(r *rand.Rand, integers int) market {
	leader := max(0, 1+r.IntN(2)-integers)
	m := shape{2, integers, leader, 2 + r.IntN(2)*(2-max(1, leader)), 2}.random(r)
	return market{builder{m, r}, integers + leader, len(m.Variables)}
}

// charge makes the follower's costs depend on the leader.
func (m market) charge() {
	for j := range m.first {
		for _, t := range m.terms(m.first, m.last, -1, 1) {
			m.Follower.Products = append(m.Follower.Products, models.Product{A: j, B: t.Var, Coef: t.Coef})
		}
	}
}

// price prices each row of the follower, and puts some of the prices into the objectives.
func (m market) price() {
	for i, r := range m.Rows {
		if r.Owner == models.Follower {
			j := m.variable(math.Inf(1), false, models.Leader)
			m.Variables[j].Lower, m.Prices = math.Inf(-1), append(m.Prices, models.Price{Variable: j, Row: i})
			o := &m.Objectives[m.IntN(2)]
			o.Terms = append(o.Terms, m.terms(j, j+1, -1, 1)...)
		}
	}
}

// count adds a multiple of a payment to each objective.
func (m market) count(payment []models.Product) *models.Model {
	for i := range m.Objectives {
		times := m.between(-2, 2)
		for _, p := range payment {
			p.Coef *= times
			m.Objectives[i].Products = append(m.Objectives[i].Products, p)
		}
	}
	return m.Model
}

func randomTolls(r *rand.Rand) *models.Model {
	m := newMarket(r, r.IntN(3)/2)
	for i := range m.Rows {
		if row := &m.Rows[i]; row.Owner == models.Follower {
			row.Terms = slices.DeleteFunc(row.Terms, func(t models.Term) bool { return t.Var < m.first })
		}
	}
	if m.charge(); r.IntN(2) == 0 {
		m.price()
	}
	return m.count(m.Follower.Products)
}

// randomSales pays the leader the price of each row for what it puts in.
func randomSales(r *rand.Rand) *models.Model {
	m := newMarket(r, r.IntN(3)/2)
	m.price()
	var income []models.Product
	for _, p := range m.Prices {
		for _, t := range m.Rows[p.Row].Terms {
			if t.Var < m.first {
				income = append(income, models.Product{A: p.Variable, B: t.Var, Coef: t.Coef})
			}
		}
	}
	return m.count(income)
}

// randomIntegerFactors reaches the follower through its costs and its rows, and counts any product of an integer.
func randomIntegerFactors(r *rand.Rand) *models.Model {
	m := newMarket(r, 1+r.IntN(2))
	if r.IntN(4) > 0 {
		m.charge()
	}
	var products []models.Product
	for _, t := range m.terms(0, m.last, -1, 1) {
		products = append(products, models.Product{A: 0, B: t.Var, Coef: t.Coef})
	}
	return m.count(products)
}

func TestPricesEqualEnumerationOfBases(t *testing.T) {
	t.Parallel()
	for name, generate := range map[string]func(*rand.Rand) *models.Model{
		"tolls": randomTolls, "sales": randomSales, "integer factors": randomIntegerFactors,
	} {
		t.Run(name, func(t *testing.T) {
			compared := map[bilevel.Strategy]int{}
			forSeeds(t, 60, generate, func(r *rand.Rand, m *models.Model) error {
				s := mustSolver(m, engine.Options{})
				way, forced := bilevel.ExplicitKKT, false
				if r.IntN(3) > 0 {
					s.Hurry()
					way = []bilevel.Strategy{bilevel.ExplicitKKT, bilevel.PrimalDualRegions}[r.IntN(2)]
					forced = s.Use(way) // a model whose products need no multipliers suits neither
				}
				_, err := s.Payoff(t.Context())
				if errors.Is(err, engine.ErrUnbounded) && len(m.Prices) > 0 { // enumeration knows no rays
					return nil
				}
				polytopes := enumerate(m)
				if errors.Is(err, engine.ErrInfeasible) && polytopes == nil {
					return nil
				} else if err != nil || polytopes == nil {
					return fmt.Errorf("enumeration finds %d polytopes, and the payoff table says %w", len(polytopes), err)
				}
				err = errors.Join(checkFrontier(t.Context(), m, s, polytopes), checkProjections(t.Context(), r, m, s, polytopes))
				if forced {
					compared[way]++
					return errors.Join(err, s.Used(way))
				}
				return err
			})
			if 10*(compared[bilevel.ExplicitKKT]+compared[bilevel.PrimalDualRegions]) < modelsFor(60) || len(compared) < 2 && !testing.Short() {
				t.Errorf("too few frontiers were compared in each way: %v", compared)
			}
		})
	}
}

func TestWorstCaseUnderTollsEqualsEnumeration(t *testing.T) {
	forSeeds(t, 120, randomTolls, func(_ *rand.Rand, m *models.Model) error {
		if m.Prices != nil { // worstAt knows no multipliers; TestPessimisticLeaderMatchesEnumeration has the worst prices
			return nil
		}
		at, err := mustSolver(m, engine.Options{}).Project(t.Context(), nil, engine.Preferences{})
		if _, none := errors.AsType[*engine.NoSolutionError](err); none {
			return nil
		} else if err != nil {
			return err
		}
		got, err := engine.WorstCase(t.Context(), m, at)
		want := worstAt(m, at.Variables)
		if err != nil || !same(gains(m, got), want) {
			return fmt.Errorf("%v is at worst %v, not %v (%w)", at.Variables, gains(m, want), got, err)
		}
		return nil
	})
}

// worstAt goes through the vertices of the follower's own problem at a decision.
func worstAt(m *models.Model, point []float64) []float64 {
	own := *m
	own.Variables = slices.Clone(m.Variables)
	own.Rows = slices.DeleteFunc(slices.Clone(m.Rows), func(r models.Row) bool { return r.Owner == models.Leader })
	for j, v := range m.Variables {
		if v.Owner == models.Leader {
			own.Variables[j] = models.Variable{Lower: point[j], Upper: point[j]}
		}
	}
	worst := []float64{math.Inf(1), math.Inf(1)}
	for _, vertex := range vertices(&own, halfspaces(&own))[0] {
		if z := gainsAt(m, vertex); near(m.Follower.Value(vertex), m.Follower.Value(point)) {
			worst[0], worst[1] = min(worst[0], z[0]), min(worst[1], z[1])
		}
	}
	return worst
}

const toll = `max
 revenue: toll * highway
min
 bills: 40 spot
follower min
 cost: 3 highway + toll * highway + 8 lane
follower st
 demand: highway + lane = 40
follower prices
 spot: demand
follower variables
 highway lane
bounds
`

func TestBoundsOfAPriceAndRowsOfProductsBindTheLeader(t *testing.T) {
	for more, revenue := range map[string]float64{"": 200, "spot <= 6": 120, "st\n toll * highway <= 70": 70} {
		table, err := mustSolver(parse(t, toll+more+"\nend"), engine.Options{}).Payoff(t.Context())
		if err != nil || !same(table.Ideal, []float64{revenue, 120}) {
			t.Errorf("with %q the ideal is %v (%v)", more, table.Ideal, err)
		}
	}
}

func TestEndlessPricesAreExplained(t *testing.T) {
	for text, says := range map[string]string{
		"max\n spot - 2 spot * x - 3 rent * x\nfollower max\n y + z\nfollower st\n room: 3 z - 3 x - 2 y <= 9\n need: 3 y - 2 x >= -6\nfollower prices\n spot: need\n rent: room\n" +
			"follower variables\n y z\nbounds\n x <= 4\n z <= 3\n -2 <= y <= 0\ngeneral\n x\nend": "spot",
		toll + "lane <= 30\nend": "the follower has no other way, and so bears any toll",
		"max\n a: spot\n b: x\nfollower min\n y\nfollower st\n need: y + x >= 5\nfollower prices\n spot: need\n" +
			"follower variables\n y\nbounds\n y <= 3\n x <= 9\nend": "the price spot has no limit",
	} {
		_, err := mustSolver(parse(t, text), engine.Options{}).Payoff(t.Context())
		if !errors.Is(err, engine.ErrUnbounded) || !strings.Contains(err.Error(), says) {
			t.Errorf("the error is %v, not that %s", err, says)
		}
	}
}
