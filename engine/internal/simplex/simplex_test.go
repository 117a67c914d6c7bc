package simplex

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

var inf = math.Inf(1)

type problem struct {
	n                  int
	rows               [][]Entry
	lower, upper, cost []float64
}

// randomProblem has small whole coefficients, and so many ties. Most are feasible.
func randomProblem(r *rand.Rand, m, n int, density float64) problem {
	p := problem{n: n, rows: make([][]Entry, m), cost: make([]float64, n+m)}
	point := make([]float64, n+m)
	for j := range n {
		point[j], p.cost[j] = float64(r.IntN(5)-1), float64(r.IntN(9)-3)
	}
	for i := range p.rows {
		for j := range n {
			if v := float64(r.IntN(9) - 4); v != 0 && r.Float64() < density {
				p.rows[i] = append(p.rows[i], Entry{j, v})
				point[n+i] += v * point[j]
			}
		}
	}
	for _, v := range point {
		lower, upper := randomBounds(r, v)
		p.lower, p.upper = append(p.lower, lower), append(p.upper, upper)
	}
	return p
}

func randomBounds(r *rand.Rand, around float64) (lower, upper float64) {
	lower, upper = around-float64(r.IntN(3)), around+float64(r.IntN(3))
	if r.IntN(5) == 0 {
		lower = -inf
	}
	if r.IntN(3) == 0 {
		upper = inf
	}
	return lower, upper
}

func (p problem) solver(sparse bool) *Solver {
	s := New(p.n, p.rows, p.lower, p.upper)
	s.Decomposes = true
	s.chooseFactor(!sparse)
	s.Reset()
	s.SetCosts(p.cost)
	return s
}

// inRowSpace reports whether v is a combination of the equations r − Ax = 0.
func (p problem) inRowSpace(v []float64) bool {
	sum := slices.Clone(v[:p.n])
	for i, row := range p.rows {
		for _, e := range row {
			sum[e.Index] += v[p.n+i] * e.Value
		}
	}
	return floats.Norm(sum, inf) < 1e-7*(1+floats.Norm(v, inf))
}

// satisfies checks the equations r = Ax and the bounds times scale; scale 0 checks a ray.
func (p problem) satisfies(v []float64, scale float64) bool {
	for i, row := range p.rows {
		sum := 0.0
		for _, e := range row {
			sum += e.Value * v[e.Index]
		}
		if math.Abs(sum-v[p.n+i]) > 1e-7*(1+math.Abs(sum)) {
			return false
		}
	}
	for j := range v {
		if p.lower[j] > -inf && v[j] < scale*p.lower[j]-1e-7 || p.upper[j] < inf && v[j] > scale*p.upper[j]+1e-7 {
			return false
		}
	}
	return true
}

// least is the minimum of c·v over the bounds alone.
func (p problem) least(c []float64) float64 {
	sum := 0.0
	for j, v := range c {
		if v > 1e-9 {
			sum += v * p.lower[j]
		} else if v < -1e-9 {
			sum += v * p.upper[j]
		}
	}
	return sum
}

// dualValue is the value of the solver's dual solution in the dual program, or NaN if it is none.
func (p problem) dualValue(s *Solver) float64 {
	difference := slices.Clone(s.reduced)
	floats.Sub(difference, p.cost)
	if !p.inRowSpace(difference) {
		return math.NaN()
	}
	return p.least(s.reduced)
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*(1+math.Abs(a)) }

// prove checks the proof that comes with each status, from the problem's data alone.
func (p problem) prove(s *Solver, status Status, cutoff float64) error {
	point := make([]float64, len(p.cost))
	s.Point(point)
	proved := false
	switch status {
	case Optimal:
		value := floats.Dot(p.cost, point)
		proved = p.satisfies(point, 1) && near(value, s.Objective()) && near(value, p.dualValue(s))
	case CutOff:
		proved = s.Objective() >= cutoff && near(s.Objective(), p.dualValue(s))
	case Infeasible:
		certificate := slices.Clone(s.Certificate())
		floats.Scale(-1, certificate)
		proved = p.inRowSpace(certificate) && p.least(certificate) > 0
	case Unbounded:
		ray := make([]float64, len(point))
		s.Ray(ray)
		proved = p.satisfies(point, 1) && p.satisfies(ray, 0) && floats.Dot(p.cost, ray) < 0
	case Stopped, Failed:
	}
	if !proved {
		return fmt.Errorf("status %d with objective %g is not proved", status, s.Objective())
	}
	return nil
}

func TestEveryAnswerIsProvedThroughChangesAndWarmStarts(t *testing.T) {
	seen := map[Status]int{}
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 1))
		m, n, density := r.IntN(10), 1+r.IntN(10), 0.6
		if seed%25 < 2 {
			m, n, density = 60+r.IntN(60), 60+r.IntN(100), 0.08
		}
		p := randomProblem(r, m, n, density)
		s := p.solver(seed%2 == 0)
		bases := []Basis{s.Basis()}
		for change := range 12 {
			cutoff := inf
			if r.IntN(4) == 0 {
				cutoff = s.Objective() + 1
			}
			status := s.Solve(t.Context(), cutoff)
			if err := p.prove(s, status, cutoff); err != nil {
				t.Fatalf("seed %d, change %d: %v", seed, change, err)
			}
			seen[status]++
			bases = append(bases, s.Basis())
			switch j := r.IntN(n + m); r.IntN(5) {
			case 4:
				more := randomProblem(r, 1+r.IntN(2), n, density)
				s.AddRows(more.rows, more.lower[n:], more.upper[n:])
				p.rows, p.cost, p.lower, p.upper = append(p.rows, more.rows...), append(p.cost, more.cost[n:]...), s.Lower, s.Upper
				bases = []Basis{s.Basis()}
			case 0:
				p.cost[j] = float64(r.IntN(9) - 4)
				s.SetCosts(p.cost)
			case 1:
				s.Load(bases[r.IntN(len(bases))])
			default:
				p.lower[j], p.upper[j] = randomBounds(r, float64(r.IntN(7)-3))
			}
		}
	}
	for _, status := range []Status{Optimal, Infeasible, Unbounded, CutOff} {
		if seen[status] < 100 {
			t.Errorf("status %d came up only %d times", status, seen[status])
		}
	}
}

func TestAgreesWithGonum(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 2))
		const m, n = 5, 8
		p := problem{n: n, rows: make([][]Entry, m), cost: make([]float64, n+m), lower: make([]float64, n+m)}
		p.upper = slices.Repeat([]float64{inf}, n+m)
		a := mat.NewDense(m, n+m, nil)
		for i := range m {
			for j := range n {
				p.cost[j] = r.NormFloat64()
				p.rows[i] = append(p.rows[i], Entry{j, 0.1 + r.Float64()})
				a.Set(i, j, p.rows[i][j].Value)
			}
			a.Set(i, n+i, 1)
			p.upper[n+i] = 1 + r.Float64()
		}
		want, _, err := lp.Simplex(p.cost, a, p.upper[n:], 0, nil)
		s := p.solver(seed%2 == 0)
		if status := s.Solve(t.Context(), inf); err != nil || status != Optimal || !near(want, s.Objective()) {
			t.Fatalf("seed %d: status %d, objective %g; gonum has %g, %v", seed, status, s.Objective(), want, err)
		}
	}
}

func TestSensitivityAgreesWithSolvingAgain(t *testing.T) {
	checked := 0
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 3))
		p := randomProblem(r, 6, 8, 0.7)
		j := p.n
		p.lower[j], p.upper[j] = float64(r.IntN(7)-3), inf
		s := p.solver(seed%2 == 0)
		if s.Solve(t.Context(), inf) != Optimal {
			continue
		}
		checked++
		var start Snapshot
		s.Save(&start)
		base, bound, rate := s.Objective(), p.lower[j], s.ReducedCost(j)
		low, high := make([]float64, len(p.cost)), make([]float64, len(p.cost))
		s.Ranging(j, 1e-9, 5, low, high)
		for _, change := range []float64{low[j] - s.Value(j), high[j] - s.Value(j)} {
			p.lower[j] = bound + change
			pivots := s.Pivots
			if s.Solve(t.Context(), inf) != Optimal || s.Pivots != pivots || !near(s.Objective(), base+rate*change) {
				t.Fatalf("seed %d: the basis is not optimal after a change of %g", seed, change)
			}
		}
		p.lower[j] = bound
		s.Restore(&start)
		target := s.Value(0) + 0.5
		penalty := s.Penalty(0, target)
		p.lower[0] = target
		if s.Solve(t.Context(), inf) == Optimal && s.Objective() < base+penalty-1e-7 {
			t.Fatalf("seed %d: the penalty %g exceeds the rise %g", seed, penalty, s.Objective()-base)
		}
	}
	if checked < 100 {
		t.Fatalf("only %d problems had an optimum", checked)
	}
}

// boxedProblem is feasible and bounded.
func boxedProblem(m, n int, density float64) problem {
	p := randomProblem(rand.New(rand.NewPCG(1, 4)), m, n, density)
	for j := range n {
		p.lower[j], p.upper[j] = max(p.lower[j], -5), min(p.upper[j], 5)
	}
	return p
}

func TestIterationsAllocateNothing(t *testing.T) {
	for _, sparse := range []bool{false, true} {
		s := boxedProblem(60, 90, 0.1).solver(sparse)
		solve := func() {
			s.Reset()
			s.random = rand.PCG{}
			s.Solve(t.Context(), inf)
		}
		if allocations := testing.AllocsPerRun(3, solve); allocations > 0 || s.Pivots == 0 {
			t.Errorf("sparse=%v: %g allocations in %d pivots", sparse, allocations, s.Pivots)
		}
	}
}

func TestCancellationIsNoAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if status := boxedProblem(20, 30, 0.5).solver(false).Solve(ctx, inf); status != Stopped {
		t.Fatalf("status %d, want Stopped", status)
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, c := range []struct {
		name    string
		m, n    int
		density float64
		sparse  bool
	}{{"dense-40x100", 40, 100, 0.4, false}, {"sparse-1000x1500", 1000, 1500, 0.002, true}} {
		b.Run(c.name, func(b *testing.B) {
			s := boxedProblem(c.m, c.n, c.density).solver(c.sparse)
			b.ReportAllocs()
			for b.Loop() {
				s.Reset()
				if s.Solve(b.Context(), inf) != Optimal {
					b.Fatal("not optimal")
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(s.Pivots), "ns/pivot")
		})
	}
}

// Beside huge numbers a tolerance is lost to rounding, which a ratio test must survive.
func TestHugeCostsAndBoundsOnlyScaleTheOptimum(t *testing.T) {
	const huge = 3e8
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 11))
		p := randomProblem(r, 2+r.IntN(4), 3+r.IntN(5), 0.8)
		for j := range p.lower { // no ties, whose rounding error would be huge as well
			p.lower[j], p.upper[j] = p.lower[j]-r.Float64(), p.upper[j]+r.Float64()
		}
		for j := range p.n {
			p.cost[j] += r.Float64()
		}
		times := func(v []float64) []float64 { return floats.ScaleTo(make([]float64, len(v)), huge, v) }
		plain := p.solver(false)
		want := plain.Solve(t.Context(), inf)
		for _, scaled := range []problem{{p.n, p.rows, p.lower, p.upper, times(p.cost)}, {p.n, p.rows, times(p.lower), times(p.upper), p.cost}} {
			s := scaled.solver(false)
			if got := s.Solve(t.Context(), inf); got != want || want == Optimal && !near(s.Objective()/huge, plain.Objective()) {
				t.Fatalf("seed %d: status %d with %g, want %d with %g", seed, got, s.Objective()/huge, want, plain.Objective())
			}
		}
	}
}
