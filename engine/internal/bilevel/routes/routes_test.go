package routes_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/bilevel/bileveltest"
	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/kkt"
	"paretowalk/engine/internal/bilevel/routes"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

const nodes, prices, highestToll = 5, 3, 3

// road is an arc of a test network. Its price is the index of its toll, or −1.
type road struct {
	tail, head, price int
	cost, harm        float64
}

type trip struct {
	from, to int
	demand   float64
}

// town is a toll model whose small integer costs make many ties. Its objectives are revenue and −harm.
type town struct {
	roads []road
	trips []trip
	money float64 // the unit of costs and tolls
}

// newTown returns a ring of free roads, so that every trip has a route, and shortcuts that may share a toll.
func newTown(r *rand.Rand, trips int) town {
	w := town{money: 1}
	for i := range nodes {
		w.roads = append(w.roads, road{i, (i + 1) % nodes, -1, float64(1 + r.IntN(3)), float64(r.IntN(3))})
	}
	for k := range 5 {
		tail := r.IntN(nodes)
		w.roads = append(w.roads, road{tail, (tail + 1 + r.IntN(nodes-1)) % nodes, k%(prices+1) - 1, float64(1 + r.IntN(2)), float64(r.IntN(6))})
	}
	for range trips {
		from := r.IntN(nodes)
		w.trips = append(w.trips, trip{from, (from + 2 + r.IntN(nodes-2)) % nodes, float64(1 + r.IntN(3))})
	}
	return w
}

// model states the town in the ways that people do: some rows are negated, one may be left out, and flows may have bounds.
func (w town) model(r *rand.Rand, price models.Variable) *models.Model {
	m := &models.Model{
		Follower:   &models.Objective{Name: "cost", Sense: models.Minimize},
		Objectives: []models.Objective{{Name: "revenue", Sense: models.Maximize}, {Name: "harm", Sense: models.Minimize}},
	}
	for k := range prices {
		price.Name = fmt.Sprint("toll", k)
		m.Variables = append(m.Variables, price)
	}
	for _, t := range w.trips {
		rows, upper := make([]models.Row, nodes), []float64{t.demand, math.Inf(1)}[r.IntN(2)]
		for _, a := range w.roads {
			j := len(m.Variables)
			m.Variables = append(m.Variables, models.Variable{Name: fmt.Sprint("flow", j), Owner: models.Follower, Upper: upper})
			rows[a.tail].Terms = append(rows[a.tail].Terms, models.Term{Var: j, Coef: 1})
			rows[a.head].Terms = append(rows[a.head].Terms, models.Term{Var: j, Coef: -1})
			m.Follower.Terms = append(m.Follower.Terms, models.Term{Var: j, Coef: a.cost * w.money})
			m.Objectives[1].Terms = append(m.Objectives[1].Terms, models.Term{Var: j, Coef: a.harm})
			if a.price >= 0 {
				m.Follower.Products = append(m.Follower.Products, models.Product{A: a.price, B: j, Coef: 1})
				m.Objectives[0].Products = append(m.Objectives[0].Products, models.Product{A: a.price, B: j, Coef: 1 / w.money})
			}
		}
		rows[t.from].Lower, rows[t.to].Lower = t.demand, -t.demand
		for _, row := range rows[r.IntN(2):] {
			sign := float64(1 - 2*r.IntN(2))
			for k := range row.Terms {
				row.Terms[k].Coef *= sign
			}
			m.Rows = append(m.Rows, models.Row{Name: fmt.Sprint("node", len(m.Rows)), Owner: models.Follower, Terms: row.Terms, Lower: sign * row.Lower, Upper: sign * row.Lower})
		}
	}
	return m
}

// outcomes returns the objectives of all choices of shortest paths under some tolls, by trying every path.
func (w town) outcomes(tolls []float64) [][2]float64 {
	sums := [][2]float64{{}}
	for _, t := range w.trips {
		byCost, least := map[float64][][2]float64{}, math.Inf(1)
		var walk func(at, visited int, cost float64, z [2]float64)
		walk = func(at, visited int, cost float64, z [2]float64) {
			if at == t.to {
				byCost[cost], least = append(byCost[cost], z), min(least, cost)
				return
			}
			for _, a := range w.roads {
				if toll := tolls[a.price+1]; a.tail == at && visited>>a.head&1 == 0 {
					walk(a.head, visited|1<<a.head, cost+a.cost+toll, [2]float64{z[0] + t.demand*toll, z[1] - t.demand*a.harm})
				}
			}
		}
		walk(t.from, 1<<t.from, 0, [2]float64{})
		var next [][2]float64
		for _, sum := range sums {
			for _, z := range byCost[least] {
				next = append(next, [2]float64{sum[0] + z[0], sum[1] + z[1]})
			}
		}
		sums = next
	}
	return sums
}

// shortfall returns the least α with z + α ≥ q over all whole tolls and all mixtures of two outcomes.
func (w town) shortfall(q []float64) float64 {
	const values = highestToll + 1
	least := math.Inf(1)
	for code := range values * values * values {
		outcomes := w.outcomes([]float64{0, float64(code % values), float64(code / values % values), float64(code / values / values)})
		for _, a := range outcomes {
			least = min(least, max(q[0]-a[0], q[1]-a[1]))
			for _, b := range outcomes {
				below, above := q[0]-a[0]-q[1]+a[1], q[0]-b[0]-q[1]+b[1]
				if below < 0 && above > 0 {
					least = min(least, q[0]-a[0]-(b[0]-a[0])*below/(below-above))
				}
			}
		}
	}
	return least
}

func newTree(d *block.Decomposition, handlers ...tree.Handler) *tree.Tree {
	setup := tree.Setup{Program: d.Program, Resolution: 1e-8, Memory: 1 << 24, Meter: new(tree.Meter)}
	setup.Handlers = slices.Concat([]tree.Handler{mip.Integrality(d.Program)}, handlers, []tree.Handler{kkt.NewExplicit(d, false)})
	for _, gain := range d.Gains {
		setup.Criteria = append(setup.Criteria, tree.Criterion{Linear: gain})
	}
	return tree.NewRelaxation(setup).NewTree()
}

// compare requires that a tree over routes finds the wanted α for some reference points, at solutions of the whole
// primal-dual program.
func compare(t *testing.T, r *rand.Rand, d *block.Decomposition, want func(tree.Query) float64) {
	t.Helper()
	f := routes.Formulate(d)
	if f == nil {
		t.Fatal("the blocks are not taken for networks")
	}
	search := newTree(d, routes.NewHandler(f))
	for range 4 {
		q := tree.Query{Reference: []float64{30 * r.Float64(), -20 * r.Float64()}, Direction: []float64{1, 1}}
		alpha := want(q)
		got, err := search.Minimize(t.Context(), q, 0)
		if errors.Is(err, tree.ErrInfeasible) && math.IsInf(alpha, 1) {
			return
		}
		if err != nil || math.Abs(got.Value-alpha) > 1e-6 {
			t.Fatalf("reference %v: α is %g (%v), not %g", q.Reference, got.Value, err, alpha)
		}
		expectSolution(t, d, got.X)
	}
}

func expectSolution(t *testing.T, d *block.Decomposition, x []float64) {
	t.Helper()
	p := d.Program
	for _, row := range p.Rows {
		x = append(x, simplex.Dot(row, x))
	}
	for j, v := range x {
		if v < p.Lower[j]-1e-7 || v > p.Upper[j]+1e-7 {
			t.Errorf("variable %d is %g, outside [%g, %g]", j, v, p.Lower[j], p.Upper[j])
		}
	}
	for _, b := range d.Blocks {
		for _, pair := range b.Pairs {
			if min(pair[0].Slack(x), pair[1].Slack(x)) > 1e-7 {
				t.Errorf("%s and its multiplier both have slack", d.Name(pair[0].Variable))
			}
		}
	}
}

func TestWholeTollsEqualEnumeration(t *testing.T) {
	for seed := range uint64(60) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(seed, 1))
			w := newTown(r, 4)
			d := bileveltest.Decompose(t, w.model(r, models.Variable{Upper: highestToll, Integer: true}))
			compare(t, r, d, func(q tree.Query) float64 { return w.shortfall(q.Reference) })
		})
	}
}

// The models have real units, tolls that are loose, unbounded or negative, capacities that the leader must keep, and
// sometimes a block that is no network.
func TestRoutesEqualComplementarityBranching(t *testing.T) {
	for seed := range uint64(80) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(seed, 2))
			w := newTown(r, 3)
			w.money = []float64{1, 0.07, 1300}[r.IntN(3)]
			price := models.Variable{Lower: []float64{0, 0, 0.5, -0.5}[r.IntN(4)] * w.money, Upper: []float64{2, 1000, math.Inf(1)}[r.IntN(3)] * w.money}
			m := w.model(r, price)
			for range r.IntN(4) {
				row, first := models.Row{Name: fmt.Sprint("capacity", len(m.Rows)), Lower: math.Inf(-1), Upper: 2.5}, prices+nodes+r.IntN(5)
				for j := first; j < len(m.Variables); j += len(w.roads) {
					row.Terms = append(row.Terms, models.Term{Var: j, Coef: 1})
				}
				m.Rows = append(m.Rows, row)
			}
			if seed%4 == 0 {
				m.Variables[prices+nodes+1].Upper = 0.5
			}
			d := bileveltest.Decompose(t, m)
			truth := newTree(d)
			compare(t, r, d, func(q tree.Query) float64 {
				best, err := truth.Minimize(t.Context(), q, 0)
				if err != nil && !errors.Is(err, tree.ErrInfeasible) {
					t.Fatal(err)
				}
				return best.Value
			})
		})
	}
}

func TestOtherBlocksAreLeftAlone(t *testing.T) {
	for name, change := range map[string]func(m *models.Model){
		"a capacity":           func(m *models.Model) { m.Variables[prices].Upper = 0.5 },
		"a least flow":         func(m *models.Model) { m.Variables[prices].Lower = 0.5 },
		"a gain":               func(m *models.Model) { m.Rows[1].Terms[0].Coef *= 2 },
		"cycles without cost":  func(m *models.Model) { m.Follower.Terms = nil },
		"an unbounded subsidy": func(m *models.Model) { m.Variables[0].Lower = math.Inf(-1) },
		"a shadow price": func(m *models.Model) {
			m.Prices = []models.Price{{Variable: len(m.Variables), Row: 1}}
			m.Variables = append(m.Variables, models.Variable{Name: "price", Lower: math.Inf(-1), Upper: math.Inf(1)})
		},
	} {
		r := rand.New(rand.NewPCG(1, 3))
		m := newTown(r, 1).model(r, models.Variable{Upper: highestToll})
		change(m)
		if routes.Formulate(bileveltest.Decompose(t, m)) != nil {
			t.Errorf("a block with %s is taken for a shortest path problem", name)
		}
	}
}
