package presolve_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/rational"
	"paretowalk/models"
	"paretowalk/models/format"
)

// example is a model, and what Reduce should leave of it.
type example struct {
	name, text string
	left       string // the names of the variables, then those of the rows
}

func read(t *testing.T, text string) *models.Model {
	t.Helper()
	loaded, err := format.Read(strings.NewReader(strings.ReplaceAll(text, "; ", "\n")+"\nend"), "test.lp", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return loaded.Model
}

func reduce(t *testing.T, m *models.Model) *presolve.Reduction {
	t.Helper()
	r, err := presolve.Reduce(t.Context(), m)
	if r == nil {
		t.Fatalf("no reduction: %v", err)
	}
	return r
}

// checkExamples compares what is left of each example, and that it is equivalent.
func checkExamples(t *testing.T, examples ...example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			m := read(t, e.text)
			r := reduce(t, m)
			var names []string
			for _, v := range r.Model.Variables {
				names = append(names, v.Name)
			}
			for _, row := range r.Model.Rows {
				names = append(names, row.Name)
			}
			if left := strings.Join(names, " "); left != e.left {
				t.Errorf("left are %q, want %q", left, e.left)
			}
			checkEquivalent(t, m, r)
		})
	}
}

// checkPlanted reduces random models into which plant has put a structure, and compares each with the unreduced one.
func checkPlanted(t *testing.T, plant func(g *generator)) {
	t.Helper()
	const seeds = 12
	shrunk := 0
	for seed := range uint64(seeds) {
		g := newGenerator(seed)
		plant(g)
		r, _ := presolve.Reduce(t.Context(), g.Model)
		if r == nil {
			if len(solve(g.Model)) > 0 {
				t.Errorf("seed %d: a model with solutions was found infeasible", seed)
			}
			continue
		}
		if len(r.Model.Variables)+len(r.Model.Rows) < len(g.Variables)+len(g.Rows) {
			shrunk++
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { checkEquivalent(t, g.Model, r) })
	}
	if shrunk < seeds/4 {
		t.Errorf("only %d of %d models were reduced", shrunk, seeds)
	}
}

// checkEquivalent compares scalarizing programs over both models in exact arithmetic, and postsolves feasible points.
func checkEquivalent(t *testing.T, m *models.Model, r *presolve.Reduction) {
	t.Helper()
	original, reduced := solve(m), solve(r.Model)
	random, k := rand.New(rand.NewPCG(1, 2)), len(m.Objectives)
	for range 6 {
		var weights rational.Vector
		var levels []rational.Condition
		for i := range k {
			weights = append(weights, rational.Binary(float64(random.IntN(4))/8))
			levels = append(levels, rational.Condition{
				Normal: rational.Unit(k, i), Lean: rational.Binary(1), Floor: rational.Binary(float64(random.IntN(40) - 15)),
			})
		}
		want, exists := original.Best(weights, levels)
		got, found := reduced.Best(weights, levels)
		if found != exists || found && got.Cmp(want.Rat) != 0 {
			t.Fatalf("the reduced model has the optimum %v, and the original %v", got.Rat, want.Rat)
		}
	}
	for range 200 {
		x := make([]float64, len(r.Model.Variables))
		for j, v := range r.Model.Variables {
			x[j] = min(max(float64(random.IntN(9)-2), v.Lower), v.Upper)
		}
		if !isFeasible(r.Model, x) {
			continue
		}
		point := r.Postsolve(x)
		if !isFeasible(m, point) {
			t.Fatalf("%v is postsolved to %v, which is infeasible", x, point)
		}
		for i, o := range m.Objectives {
			if math.Abs(o.Value(point)-r.Model.Objectives[i].Value(x)) > 1e-9 {
				t.Fatalf("objective %d differs between %v and %v", i, x, point)
			}
		}
	}
}

func isFeasible(m *models.Model, x []float64) bool {
	for j, v := range m.Variables {
		if x[j] < v.Lower || x[j] > v.Upper || v.Integer && x[j] != math.Round(x[j]) {
			return false
		}
	}
	return !slices.ContainsFunc(m.Rows, func(r models.Row) bool { return r.Value(x) < r.Lower-1e-9 || r.Value(x) > r.Upper+1e-9 })
}

// solve enumerates a model, after putting its variables in the order that package rational asks for. One more variable,
// fixed at zero, keeps its matrices from being empty.
func solve(m *models.Model) rational.Solutions {
	sorted := models.Model{}
	place := make([]int, len(m.Variables))
	take := func(integer bool, owner models.Player) {
		for j, v := range m.Variables {
			if v.Integer == integer && v.Owner == owner {
				place[j], sorted.Variables = len(sorted.Variables), append(sorted.Variables, v)
			}
		}
	}
	take(true, models.Leader)
	take(false, models.Leader)
	take(false, models.Follower)
	if len(sorted.Variables) == 0 || sorted.Variables[len(sorted.Variables)-1].Integer {
		sorted.Variables = append(sorted.Variables, models.Variable{})
	}
	moved := func(terms []models.Term) (result []models.Term) {
		for _, term := range terms {
			result = append(result, models.Term{Var: place[term.Var], Coef: term.Coef})
		}
		return result
	}
	for _, r := range m.Rows {
		r.Terms = moved(r.Terms)
		sorted.Rows = append(sorted.Rows, r)
	}
	for _, o := range m.Objectives {
		o.Terms = moved(o.Terms)
		sorted.Objectives = append(sorted.Objectives, o)
	}
	if sorted.Variables[len(sorted.Variables)-1].Owner == models.Follower {
		sorted.Follower = &models.Objective{Sense: m.Follower.Sense, Terms: moved(m.Follower.Terms)}
	}
	return rational.Enumerate(&sorted)
}

// generator holds a random model of three variables and two rows, with a follower for every other seed. All rows hold
// at the point of ones.
type generator struct {
	*models.Model
	*rand.Rand
}

func newGenerator(seed uint64) *generator {
	g := &generator{&models.Model{}, rand.New(rand.NewPCG(seed, 19))}
	g.Objectives = []models.Objective{{Sense: models.Maximize}, {Sense: models.Minimize}}
	if seed%2 == 1 {
		g.Follower = &models.Objective{Sense: models.Maximize}
	}
	g.variable(models.Leader, true)
	g.Variables[0].Integer = g.IntN(3) == 0
	g.variable(g.player(), true)
	g.variable(models.Follower, true)
	g.row(models.Follower, 0, 1, 0, 1, 2)
	g.row(g.player(), math.Inf(1), 2, g.IntN(2), 2)
	return g
}

func (g *generator) player() models.Player { return models.Player(g.IntN(2)) }

// coefficient includes numbers by which no decimal can be divided.
func (g *generator) coefficient() float64 {
	return []float64{1, 1, 1, -1, -1, 2, -2, 0.5, 3, -0.7, 0.1}[g.IntN(11)]
}

func (g *generator) variable(owner models.Player, costs bool) int {
	j := len(g.Variables)
	if g.Follower == nil {
		owner = models.Leader
	}
	g.Variables = append(g.Variables, models.Variable{Lower: float64(1 - g.IntN(3)), Upper: float64(2 + g.IntN(2)), Owner: owner})
	for _, o := range []*models.Objective{&g.Objectives[0], &g.Objectives[1], g.Follower} {
		if costs && (o != g.Follower || owner == models.Follower) && g.IntN(4) > 0 {
			o.Terms = append(o.Terms, models.Term{Var: j, Coef: g.coefficient()})
		}
	}
	return j
}

// row adds a row whose sides lie some way below and above its value at the point of ones.
func (g *generator) row(owner models.Player, below, above float64, columns ...int) *models.Row {
	r, sum := models.Row{Owner: owner}, 0.0
	if g.Follower == nil {
		r.Owner = models.Leader
	}
	for _, j := range columns {
		c := g.coefficient()
		r.Terms, sum = append(r.Terms, models.Term{Var: j, Coef: c}), sum+c
	}
	r.Lower, r.Upper = tidy(sum-below), tidy(sum+above)
	g.Rows = append(g.Rows, r)
	return &g.Rows[len(g.Rows)-1]
}

// enter puts variable j into row i.
func (g *generator) enter(i, j int) {
	g.Rows[i].Terms = append(g.Rows[i].Terms, models.Term{Var: j, Coef: g.coefficient()})
}

func tidy(v float64) float64 { return math.Round(v*1000) / 1000 }

// chain is x₀ = x₁ = … = xₙ, with all of them in one row and in two opposed objectives.
func chain(n int) *models.Model {
	m := &models.Model{}
	var all []models.Term
	for j := range n + 1 {
		m.Variables, all = append(m.Variables, models.Variable{Upper: 5}), append(all, models.Term{Var: j, Coef: 1})
		if j > 0 {
			m.Rows = append(m.Rows, models.Row{Terms: []models.Term{{Var: j - 1, Coef: 1}, {Var: j, Coef: -1}}})
		}
	}
	m.Rows = append(m.Rows, models.Row{Terms: all, Upper: float64(2 * (n + 1))})
	m.Objectives = []models.Objective{{Sense: models.Maximize, Terms: all}, {Terms: all}}
	return m
}

// The work is capped at a multiple of the nonzeros, so a quadratic method would stop short.
func TestALongChainCollapsesWithinTheWorkLimit(t *testing.T) {
	r := reduce(t, chain(20_000))
	if len(r.Model.Variables) != 1 || len(r.Model.Rows) != 0 || r.Model.Variables[0].Upper != 2 {
		t.Fatalf("%d variables and %d rows are left", len(r.Model.Variables), len(r.Model.Rows))
	}
	if x := r.Postsolve([]float64{1.5}); slices.Min(x) != 1.5 || slices.Max(x) != 1.5 {
		t.Errorf("the chain runs from %g to %g", slices.Min(x), slices.Max(x))
	}
}

func TestReduceStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r, err := presolve.Reduce(ctx, chain(10)); r != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestInfeasibilityIsLeftToTheSearch(t *testing.T) {
	if r, err := presolve.Reduce(t.Context(), read(t, "max; x; st; a: x + y >= 5; bounds; x <= 2; y <= 2")); r != nil || err != nil {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestARayIsPostsolvedWithoutSidesAndBounds(t *testing.T) {
	r := reduce(t, read(t, "max; y; st; a: y - 2 x = 7; b: f = 3; c: y - z - f <= 1"))
	if len(r.Model.Variables) != 2 {
		t.Fatalf("left are %v", r.Model.Variables)
	}
	if ray := r.PostsolveRay([]float64{2, 2}); !slices.Equal(ray, []float64{2, 1, 0, 2}) {
		t.Errorf("the ray is %v", ray)
	}
}
