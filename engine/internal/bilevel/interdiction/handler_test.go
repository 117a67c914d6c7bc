package interdiction

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"paretowalk/engine/internal/bilevel/bileveltest"
	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/valuefunction"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/rational"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
	"paretowalk/models/format"
)

func handlers(d *block.Decomposition, integrality tree.Handler) []tree.Handler {
	return []tree.Handler{New(d), integrality, valuefunction.NewBranching(d)}
}

// The budgets count ones or zeros, with unequal weights. Half of the leaders oppose the follower.
func TestEqualsRationalEnumeration(t *testing.T) {
	for _, soft := range []bool{false, true} {
		bileveltest.Compare(t, func(r *rand.Rand) bileveltest.Case {
			m := bileveltest.Shape{Links: 4, Blocks: 2, Upper: 1, Integer: true, Soft: soft}.Random(r)
			budget := models.Row{Name: "budget", Lower: math.Inf(-1), Upper: float64(2 + r.IntN(2))}
			for j := range 4 {
				weight := float64(1 + r.IntN(2))
				if r.IntN(3) == 0 {
					weight, budget.Upper = -weight, budget.Upper-weight
				}
				budget.Terms = append(budget.Terms, models.Term{Var: j, Coef: weight})
			}
			m.Rows = append(m.Rows, budget)
			if r.IntN(2) == 0 {
				m.Objectives[0].Terms = m.Follower.Terms
			}
			return bileveltest.Case{Model: m, Solutions: rational.Enumerate(m)}
		}, handlers)
	}
}

// grid returns an attack on a ring of buses with chords, in megawatts and radians. The operator sheds as little as it
// can, and is indifferent to which plants run. The attacker wants load shed, few lines cut, and the first plant to run.
func grid(t *testing.T, r *rand.Rand, buses, lines, budget int) *models.Model {
	t.Helper()
	var shed, cut, rows, variables, bounds strings.Builder
	balance := make([]string, buses)
	for l := range lines {
		from, to := l%buses, (l+1+l/buses*(1+r.IntN(buses-2)))%buses
		susceptance, limit := 100*(4+r.IntN(60)), 50*(1+r.IntN(4))
		ohm := fmt.Sprintf("flow%d - %d angle%d + %[2]d angle%[4]d", l, susceptance, from, to)
		fmt.Fprintf(&rows, " %s - %d out%d <= 0\n %[1]s + %[2]d out%[3]d >= 0\n", ohm, 2*susceptance, l)
		fmt.Fprintf(&rows, " flow%d + %d out%[1]d <= %[2]d\n flow%[1]d - %[2]d out%[1]d >= -%[2]d\n", l, limit)
		fmt.Fprintf(&cut, " + out%d", l)
		fmt.Fprintf(&variables, " flow%d", l)
		fmt.Fprintf(&bounds, " flow%d free\n", l)
		balance[from] += fmt.Sprint(" - flow", l)
		balance[to] += fmt.Sprint(" + flow", l)
	}
	for b, flows := range balance {
		load, plant := 10*r.IntN(10), 0
		if b%3 == 0 {
			plant = 100 * (1 + r.IntN(3))
		}
		fmt.Fprintf(&shed, " + shed%d", b)
		fmt.Fprintf(&rows, " shed%d + plant%[1]d%s = %d\n", b, flows, load)
		fmt.Fprintf(&variables, " shed%d plant%[1]d angle%[1]d", b)
		fmt.Fprintf(&bounds, " shed%d <= %d\n plant%[1]d <= %[3]d\n -1 <= angle%[1]d <= 1\n", b, load, plant)
	}
	text := fmt.Sprintf("Maximize\n shed:%s\n run: plant0\nMinimize\n lines:%s\nSubject To\n%[2]s <= %d\nFollower Minimize\n lost:%[1]s\n"+
		"Follower Subject To\n%[4]sFollower Variables\n%s\nBounds\n%sBinary\n%s\nEnd\n",
		&shed, &cut, budget, &rows, &variables, &bounds, strings.ReplaceAll(cut.String(), "+", ""))
	loaded, err := format.Read(strings.NewReader(text), "grid.lp", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return loaded.Model
}

func relax(d *block.Decomposition, meter *tree.Meter) *tree.Relaxation {
	setup := tree.Setup{Program: d.Program, Handlers: handlers(d, mip.Integrality(d.Program)), Resolution: 1e-8, Memory: 1 << 26, Meter: meter}
	for _, gain := range d.Gains {
		setup.Criteria = append(setup.Criteria, tree.Criterion{Linear: gain.Times(1 / gain.Magnitude())})
	}
	return tree.NewRelaxation(setup)
}

// faces lists the best responses to each decision that takes at most k links from the first on, beside those of x.
func faces(t *testing.T, d *block.Decomposition, responder *block.Responder, x []float64, first, k int) []tree.Domain {
	t.Helper()
	var fixed tree.Domain
	for _, j := range d.Links {
		fixed = fixed.Fix(j, x[j])
	}
	face, ok := responder.OptimalFace(t.Context(), x, fixed)
	if !ok {
		t.Fatal("shedding all load is always a response")
	}
	all := []tree.Domain{face}
	for i := first; i < len(d.Links) && k > 0; i++ {
		j := d.Links[i]
		x[j] = d.Program.Upper[j]
		all = append(all, faces(t, d, responder, x, i+1, k-1)...)
		x[j] = 0
	}
	return all
}

// One tree answers all the queries, so what was screened for one must hold for the next.
func TestAttacksEqualTheBestOfAllDecisions(t *testing.T) {
	none := math.Inf(-1)
	for seed := range uint64(3) {
		r := rand.New(rand.NewPCG(seed, 2))
		budget := 2 + int(seed%3)
		d := bileveltest.Decompose(t, grid(t, r, 7, 11, budget))
		all := faces(t, d, block.NewResponder(d.Blocks), make([]float64, d.Program.Columns), 0, budget)
		truth, search := relax(d, new(tree.Meter)), relax(d, new(tree.Meter)).NewTree()
		queries := []tree.Query{{Reference: []float64{none, none, none}, Augmentation: []float64{1, 0, 0}}}
		for range 5 {
			queries = append(queries, tree.Query{Reference: []float64{4 * r.Float64(), 2 * r.Float64(), -3 * r.Float64()}, Direction: []float64{1, 1, 1}})
		}
		for _, q := range queries {
			want := math.Inf(1)
			for _, face := range all {
				s, err := truth.SolveFace(t.Context(), q, face)
				if err != nil || s.X == nil {
					t.Fatal(errors.Join(err, errors.New("a face has no solution")))
				}
				want = min(want, q.Achievement(truth.Criteria(s.X)))
			}
			got, err := search.Minimize(t.Context(), q, 0)
			if err != nil || math.Abs(got.Value-want) > 1e-7 {
				t.Errorf("seed %d, query %v: the optimum is %g (%v), and by enumeration %g", seed, q, got.Value, err, want)
			}
		}
	}
}

func TestBudgetCountsDecisionsInEitherOrientation(t *testing.T) {
	m := grid(t, rand.New(rand.NewPCG(1, 1)), 7, 11, 2)
	for _, sides := range [][2]float64{{math.Inf(-1), 2}, {9, math.Inf(1)}, {2, 2}} {
		m.Rows[0].Lower, m.Rows[0].Upper = sides[0], sides[1]
		bits := NewBudget(bileveltest.Decompose(t, m)).Bits
		if math.Abs(bits-math.Log2(1+11+55)) > 1e-12 {
			t.Errorf("a budget between %v leaves %g decisions, not 67", sides, math.Exp2(bits))
		}
	}
}
