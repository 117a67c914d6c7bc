package integer

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// In every generated model, the leader's variables come first and the follower has three integers.
const followers = 3

func between(r *rand.Rand, low, high int) float64 { return float64(low + r.IntN(high-low+1)) }

func randomTerms(r *rand.Rand, from, to, low, high int) (terms []models.Term) {
	for j := from; j < to; j++ {
		terms = append(terms, models.Term{Var: j, Coef: between(r, low, high)})
	}
	return terms
}

func newModel(r *rand.Rand, leaders int, leaderUpper float64) *models.Model {
	m := &models.Model{
		Objectives: []models.Objective{{Sense: models.Maximize, Terms: randomTerms(r, 0, leaders+followers, -5, 5)}},
		Follower:   &models.Objective{Sense: models.Maximize, Terms: randomTerms(r, leaders, leaders+followers, -1, 3)},
	}
	for range leaders {
		m.Variables = append(m.Variables, models.Variable{Upper: leaderUpper, Integer: true})
	}
	for range followers {
		m.Variables = append(m.Variables, models.Variable{Upper: 2, Integer: true, Owner: models.Follower})
	}
	return m
}

func addRow(m *models.Model, owner models.Player, terms []models.Term, upper float64) {
	m.Rows = append(m.Rows, models.Row{Owner: owner, Terms: terms, Lower: math.Inf(-1), Upper: upper})
}

// general has dense rows and a row of the leader on the follower's variables. Its small costs make ties common.
func general(r *rand.Rand) *models.Model {
	m := newModel(r, 2, 3)
	for _, owner := range []models.Player{models.Follower, models.Follower, models.Leader} {
		addRow(m, owner, randomTerms(r, 0, len(m.Variables), -3, 4), between(r, 0, 9))
	}
	return m
}

// soft lets the follower exceed its first row by a continuous slack, the last variable, at a penalty.
func soft(r *rand.Rand) *models.Model {
	m := general(r)
	slack := len(m.Variables)
	m.Variables = append(m.Variables, models.Variable{Upper: math.Inf(1), Owner: models.Follower})
	m.Rows[0].Terms = append(m.Rows[0].Terms, models.Term{Var: slack, Coef: -1})
	m.Follower.Terms = append(m.Follower.Terms, models.Term{Var: slack, Coef: -[]float64{0.5, 7, 1e4}[r.IntN(3)]})
	m.Objectives[0].Terms = append(m.Objectives[0].Terms, models.Term{Var: slack, Coef: between(r, -2, 2)})
	return m
}

// knapsack lets the leader take items away from the follower, within a budget.
func knapsack(r *rand.Rand) *models.Model {
	m := newModel(r, followers, 1)
	for j := range followers {
		addRow(m, models.Follower, []models.Term{{Var: j, Coef: 2}, {Var: followers + j, Coef: 1}}, 2)
	}
	addRow(m, models.Follower, randomTerms(r, followers, 2*followers, 1, 5), between(r, 3, 12))
	addRow(m, models.Leader, randomTerms(r, 0, followers, 1, 3), between(r, 1, 4))
	if r.IntN(2) == 0 {
		m.Objectives[0] = models.Objective{Sense: models.Minimize, Terms: m.Follower.Terms}
	}
	return m
}

func satisfies(m *models.Model, owner models.Player, point []float64) bool {
	return !slices.ContainsFunc(m.Rows, func(r models.Row) bool { return r.Owner == owner && r.Value(point) > r.Upper })
}

// grid returns each way to extend some points by the values of the integers from..to−1.
func grid(m *models.Model, points [][]float64, from, to int) [][]float64 {
	for _, v := range m.Variables[from:to] {
		var longer [][]float64
		for _, point := range points {
			for value := range int(v.Upper) + 1 {
				longer = append(longer, append(slices.Clone(point), float64(value)))
			}
		}
		points = longer
	}
	return points
}

// forDecisions visits each decision with its best responses and its other feasible ones, found by enumeration.
func forDecisions(m *models.Model, visit func(best, worse [][]float64)) {
	leaders := slices.IndexFunc(m.Variables, func(v models.Variable) bool { return v.Owner == models.Follower })
	for _, x := range grid(m, [][]float64{nil}, 0, leaders) {
		var best, worse [][]float64
		for _, point := range grid(m, [][]float64{x}, leaders, leaders+followers) {
			if len(point) < len(m.Variables) { // the least slack of a soft row
				point = append(point, 0)
				point[len(point)-1] = max(0, m.Rows[0].Value(point)-m.Rows[0].Upper)
			}
			switch {
			case !satisfies(m, models.Follower, point):
			case best == nil || m.Follower.Value(point) > m.Follower.Value(best[0]):
				best, worse = [][]float64{point}, append(worse, best...)
			case m.Follower.Value(point) == m.Follower.Value(best[0]):
				best = append(best, point)
			default:
				worse = append(worse, point)
			}
		}
		visit(best, worse)
	}
}

// leaderGain is the leader's objective, signed so that more is better.
func leaderGain(m *models.Model, point []float64) float64 {
	return m.Objectives[0].Sense.Sign() * m.Objectives[0].Value(point)
}

// search returns the leader's optimal gain by branch and bound, or −∞ if there is no solution.
func search(t *testing.T, m *models.Model, enumerate, refined bool) float64 {
	t.Helper()
	s := State(m)
	s.Enumerate = enumerate
	p := presolve.Tighten(program.New(s.Model))
	p.Refined = refined
	setup := tree.Setup{
		Program: p, Handlers: []tree.Handler{s.Handler(p)}, Criteria: []tree.Criterion{{Linear: p.Gain(m.Objectives[0])}},
		Resolution: 1e-8, Memory: treeMemory, Meter: new(tree.Meter),
	}
	query := tree.Query{Reference: []float64{math.Inf(-1)}, Augmentation: []float64{1}}
	result, err := tree.NewRelaxation(setup).NewTree().Minimize(t.Context(), query, 0)
	if errors.Is(err, tree.ErrInfeasible) {
		return math.Inf(-1)
	} else if err != nil {
		t.Fatal(err)
	}
	return leaderGain(m, p.Unscale(result.X))
}

func TestTheOptimumEqualsEnumeration(t *testing.T) {
	for name, generate := range map[string]func(*rand.Rand) *models.Model{"general": general, "soft": soft, "knapsack": knapsack} {
		for seed := range uint64(150) {
			m, want := generate(rand.New(rand.NewPCG(seed, 1))), math.Inf(-1)
			forDecisions(m, func(best, _ [][]float64) {
				for _, point := range best {
					if satisfies(m, models.Leader, point) {
						want = max(want, leaderGain(m, point))
					}
				}
			})
			for _, enumerate := range []bool{false, true} {
				got := search(t, m, enumerate, seed%2 == 0)
				if got != want && !(math.Abs(got-want) < 1e-6) {
					t.Errorf("%s, seed %d, enumerating %t: the optimum is %g, want %g", name, seed, enumerate, got, want)
				}
			}
		}
	}
}
