package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// valueAt solves a problem anew with variable j fixed.
func (p problem) valueAt(t *testing.T, j int, value float64) (float64, Status) {
	t.Helper()
	p.lower, p.upper = slices.Clone(p.lower), slices.Clone(p.upper)
	p.lower[j], p.upper[j] = value, value
	s := p.solver(false)
	status := s.Solve(t.Context(), inf)
	return s.Objective(), status
}

// checkPath follows a path from the solver's optimum, and compares the middle and the end of each piece with Solve.
func (p problem) checkPath(t *testing.T, s *Solver, j int, to float64) (pieces int, status Status) {
	t.Helper()
	path := s.Parametric(t.Context(), j, to)
	point, read := make([]float64, len(p.cost)), make([]float64, len(p.cost))
	s.Point(point)
	for ; path.Next(t.Context()); pieces++ {
		from, before := point[j], floats.Dot(p.cost, point)
		for _, e := range path.Changes() {
			point[e.Index] = e.Value
		}
		s.Point(read)
		after := floats.Dot(p.cost, point)
		middle, _ := p.valueAt(t, j, (from+point[j])/2)
		if !slices.Equal(read, point) || !p.satisfies(point, 1) || !near(after, s.Objective()) || !near(middle, (before+after)/2) ||
			!near(after, before+path.Slope()*math.Abs(point[j]-from)) {
			t.Fatalf("piece %d goes from %g to %g at the slope %g, and its middle should be %g", pieces, before, after, path.Slope(), middle)
		}
	}
	beyond, want := point[j]+math.Copysign(1e-3, to-point[j]), path.Status()
	if want == Unbounded {
		want = Optimal
	}
	if _, got := p.valueAt(t, j, beyond); path.Status() == Optimal && math.Abs(point[j]-to) > 1e-13 || path.Status() != Optimal && got != want {
		t.Fatalf("the path ends at %g of %g with status %d, and Solve has %d beyond that", point[j], to, path.Status(), got)
	}
	return pieces, path.Status()
}

func TestParametricAgreesWithSolvingAgain(t *testing.T) {
	seen, pieces := map[Status]int{}, 0
	for seed := range uint64(900) {
		r := rand.New(rand.NewPCG(seed, 21))
		p := randomProblem(r, 1+r.IntN(9), 1+r.IntN(12), 0.6)
		if seed%100 == 0 {
			p = boxedProblem(30+r.IntN(20), 50, 0.1)
		}
		if seed%4 < 2 { // decimals, whose ties are broken by rounding
			for i, row := range p.rows {
				for k := range row {
					row[k].Value *= 0.1
				}
				p.lower[p.n+i], p.upper[p.n+i] = 0.1*p.lower[p.n+i], 0.1*p.upper[p.n+i]
			}
		}
		s := p.solver(seed%2 == 0)
		if seed%3 == 0 {
			s.AlwaysRefine()
		}
		if s.Solve(t.Context(), inf) != Optimal {
			continue
		}
		j := r.IntN(len(p.cost))
		count, status := p.checkPath(t, s, j, s.Value(j)+[]float64{-inf, -2.5, 1, inf}[r.IntN(4)])
		seen[status]++
		pieces += count
		if err := p.prove(s, s.Solve(t.Context(), inf), inf); err != nil {
			t.Fatalf("seed %d, after the path: %v", seed, err)
		}
	}
	if seen[Optimal] < 50 || seen[Infeasible] < 50 || seen[Unbounded] < 10 || pieces < 500 {
		t.Errorf("%d pieces, and the ends %v", pieces, seen)
	}
}
