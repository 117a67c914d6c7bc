package simplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

// Powers of two change no solution, so a solver that always refines must find the same in any such units.
func TestRefinedAnswersDoNotDependOnUnits(t *testing.T) {
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 9))
		p := randomProblem(r, 5, 6, 0.7)
		p.lower[p.n] += float64(r.IntN(2) * 6)
		p.upper[p.n] = max(p.upper[p.n], p.lower[p.n])
		plain := p.solver(false)
		want := plain.Solve(t.Context(), inf)
		units := make([]float64, len(p.cost))
		for j := range units {
			units[j] = math.Ldexp(1, r.IntN(33)-16)
			p.lower[j], p.upper[j], p.cost[j] = p.lower[j]/units[j], p.upper[j]/units[j], p.cost[j]*units[j]
		}
		for i, row := range p.rows {
			for k := range row {
				row[k].Value *= units[row[k].Index] / units[p.n+i]
			}
		}
		s := p.solver(seed%2 == 0)
		s.AlwaysRefine()
		if got := s.Solve(t.Context(), inf); got != want || got == Optimal && math.Abs(s.Objective()-plain.Objective()) > 1e-10 {
			t.Fatalf("seed %d: status %d and value %g, not %d and %g", seed, got, s.Objective(), want, plain.Objective())
		}
	}
}

func TestRefinementExcusesRoundingAndNothingMore(t *testing.T) {
	for _, c := range []struct {
		a, b, side float64
		origin     Origin
		want       Status
	}{
		{0.1, 0.2, 0.3, Typed, Optimal},
		{0.1, 0.2, 0.3 - 1e-14, Typed, Infeasible},
		{1000, 0x1p-60, 1000, Typed, Infeasible},
		{1 << 52, 1, 1 << 52, Integral, Infeasible},
	} {
		s := New(2, [][]Entry{{{0, c.a}, {1, c.b}}}, []float64{1, 1, -inf}, []float64{1, 1, c.side})
		s.AlwaysRefine()
		s.Origins = []Origin{c.origin}
		if got := s.Solve(t.Context(), inf); got != c.want {
			t.Errorf("%g + %g ≤ %.17g has status %d", c.a, c.b, c.side, got)
		}
	}
}

// Rows in fractions that all pass through one point miss it by rounding errors, which no pivot can mend once the
// variables are fixed there.
func TestRefinementEndsWhereRoundedRowsMeet(t *testing.T) {
	const n, m = 4, 3
	for seed := range uint64(30000) {
		r := rand.New(rand.NewPCG(seed, 14))
		lower, upper, costs, point := make([]float64, n+m), make([]float64, n+m), make([]float64, n), make([]float64, n)
		for j := range n {
			upper[j], point[j], costs[j] = 3, float64(r.IntN(4)), float64(r.IntN(7)-3)
		}
		rows := make([][]Entry, m)
		for i := range rows {
			by, side := []float64{0.1, 0.37, math.Pi}[r.IntN(3)], 0.0
			for j := range n {
				if c := float64(r.IntN(7) - 3); c != 0 {
					rows[i], side = append(rows[i], Entry{j, by * c}), side+c*point[j]
				}
			}
			lower[n+i], upper[n+i] = []float64{-inf, by * side}[r.IntN(2)], by*side
		}
		s := New(n, rows, lower, upper)
		s.AlwaysRefine()
		s.SetCosts(costs)
		for j := range n {
			if got := s.Solve(t.Context(), inf); got != Optimal {
				t.Fatalf("seed %d: status %d with %d variables fixed", seed, got, j)
			}
			s.Lower[j], s.Upper[j] = point[j], point[j]
		}
	}
}

// A pivot on rounding error can leave an inverse that is singular, and so blind to some residuals.
func TestRefinementNoticesASingularInverse(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 15))
		s := randomProblem(r, 5, 6, 0.7).solver(false)
		s.AlwaysRefine()
		status := s.Solve(t.Context(), inf)
		f, ok := s.factor.(*inverse)
		if !ok {
			t.Fatal("the factor is no inverse")
		}
		if want := s.Objective(); status == Optimal {
			clear(f.columns)
			f.updates++
			if status = s.Refine(t.Context(), inf); status != Optimal || math.Abs(s.Objective()-want) > 1e-12 {
				t.Fatalf("seed %d: status %d and value %g, not %g", seed, status, s.Objective(), want)
			}
		}
	}
}
