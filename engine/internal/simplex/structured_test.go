package simplex

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// builder collects the columns and rows of a problem in any order.
type builder struct {
	problem
	rowLower, rowUpper []float64
}

func (b *builder) column(cost, upper float64) int {
	b.cost, b.lower, b.upper = append(b.cost, cost), append(b.lower, 0), append(b.upper, upper)
	b.n++
	return b.n - 1
}

func (b *builder) row(lower, upper float64, entries ...Entry) {
	b.rows, b.rowLower, b.rowUpper = append(b.rows, entries), append(b.rowLower, lower), append(b.rowUpper, upper)
}

func (b *builder) finish() problem {
	return problem{b.n, b.rows, append(b.lower, b.rowLower...), append(b.upper, b.rowUpper...), append(b.cost, make([]float64, len(b.rows))...)}
}

// lotSizing meets a demand in each period from two plants and from stock. Its last row measures the emissions.
func lotSizing(periods int) problem {
	r, b := rand.New(rand.NewPCG(1, 31)), new(builder)
	var carried, emissions []Entry
	for range periods {
		dirty, clean, stock := b.column(1+3*r.Float64(), 8), b.column(4+5*r.Float64(), inf), b.column(0.1, 6)
		demand := float64(2 + r.IntN(8))
		b.row(demand, demand, append(carried, Entry{dirty, 1}, Entry{clean, 1}, Entry{stock, -1})...)
		b.row(-inf, 12, Entry{dirty, 1}, Entry{clean, 1})
		carried, emissions = []Entry{{stock, 1}}, append(emissions, Entry{dirty, 0.5 + r.Float64()})
	}
	b.row(-inf, inf, emissions...)
	return b.finish()
}

// storage sizes a wind farm and a battery, whose columns are dense. Its last row measures the gas that is burnt.
func storage(hours int) problem {
	r, b := rand.New(rand.NewPCG(1, 32)), new(builder)
	wind, size := b.column(0.2*float64(hours), inf), b.column(0.01*float64(hours), inf)
	var carried, burnt []Entry
	for hour := range hours {
		gas, charge, release, level := b.column(1, inf), b.column(0.01, inf), b.column(0, inf), b.column(0, inf)
		yield := 0.4 + 0.3*math.Sin(float64(hour)/7) + 0.1*r.Float64()
		b.row(1+r.Float64(), inf, Entry{wind, yield}, Entry{gas, 1}, Entry{charge, -1}, Entry{release, 1})
		b.row(0, 0, append(carried, Entry{charge, 1}, Entry{release, -1.25}, Entry{level, -1})...)
		b.row(-inf, 0, Entry{level, 1}, Entry{size, -1})
		b.row(-inf, 0, Entry{release, 6}, Entry{size, -1})
		carried, burnt = []Entry{{level, 1}}, append(burnt, Entry{gas, 1})
	}
	b.row(-inf, inf, burnt...)
	return b.finish()
}

// partitioning covers each row exactly once, at costs that are nearly all alike. It is degenerate in both senses.
func partitioning(rows int) problem {
	r, b := rand.New(rand.NewPCG(1, 33)), new(builder)
	entries := make([][]Entry, rows)
	for range 8 * rows {
		j := b.column(float64(r.IntN(12)/11), 1)
		for _, i := range r.Perm(rows)[:4] {
			entries[i] = append(entries[i], Entry{j, 1})
		}
	}
	for _, row := range entries {
		b.row(1, 1, row...)
	}
	return b.finish()
}

// knapsack has one row, whose ratio test passes half of the columns.
func knapsack(items int) problem {
	r, b := rand.New(rand.NewPCG(1, 34)), new(builder)
	var weights []Entry
	for range items {
		weights = append(weights, Entry{b.column(-r.Float64(), 1), 0.5 + r.Float64()})
	}
	b.row(-inf, float64(items)/2, weights...)
	return b.finish()
}

// These are large enough for tournaments and hypersparse solves. New costs call for the primal simplex.
func TestStructuredProblemsAreProvedUnderNewCostsAndBounds(t *testing.T) {
	for name, p := range map[string]problem{
		"lots": lotSizing(600), "storage": storage(200), "partitioning": partitioning(70), "knapsack": knapsack(3000),
	} {
		r, s := rand.New(rand.NewPCG(1, 35)), p.solver(true)
		for change := range 6 {
			if err := p.prove(s, s.Solve(t.Context(), inf), inf); err != nil {
				t.Fatalf("%s, change %d: %v", name, change, err)
			}
			for range p.n / 10 {
				j := r.IntN(p.n)
				p.cost[j] *= 2 * r.Float64()
				if change%2 == 1 {
					p.upper[j] = min(p.upper[j], 0.5+5*r.Float64())
				}
			}
			s.SetCosts(p.cost)
		}
	}
}

func TestRefinementAloneSolvesADegenerateProblemInFewPivots(t *testing.T) {
	const rows = 70
	p := partitioning(rows)
	s := p.solver(true)
	s.AlwaysRefine()
	if err := p.prove(s, s.Refine(t.Context(), inf), inf); err != nil || s.Pivots > 15*rows {
		t.Fatalf("%d pivots: %v", s.Pivots, err)
	}
}

func TestParametricPiecesOfLotSizingAreSparse(t *testing.T) {
	small := storage(12)
	s := small.solver(true)
	s.Solve(t.Context(), inf)
	small.checkPath(t, s, len(small.cost)-1, 0)

	p := lotSizing(1000)
	s, j := p.solver(true), len(p.cost)-1
	s.Solve(t.Context(), inf)
	path, pieces, changes := s.Parametric(t.Context(), j, s.Value(j)/10), 0, 0
	for ; path.Next(t.Context()); pieces++ {
		changes += len(path.Changes())
	}
	p.lower, p.upper = slices.Clone(p.lower), slices.Clone(p.upper)
	p.lower[j], p.upper[j] = -inf, s.Value(j)
	again := p.solver(true)
	again.Solve(t.Context(), inf)
	if path.Status() != Optimal || !near(s.Objective(), again.Objective()) || changes > 20*pieces {
		t.Fatalf("status %d at %g, not %g, after %d changes in %d pieces", path.Status(), s.Objective(), again.Objective(), changes, pieces)
	}
}

func TestTournamentAgreesWithAScan(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 36))
	var candidates tournament
	for _, items := range []int{5000, 1, 16, 17, 300} {
		values := slices.Repeat([]float64{-inf}, items)
		candidates.reset(items)
		for range 300 {
			for range r.IntN(20) {
				i := r.IntN(items)
				values[i] = float64(r.IntN(200)-150) + 0.5
				candidates.set(int32(i), score(values[i]))
			}
			want := slices.Index(values, slices.Max(values))
			if values[want] == -inf {
				want = -1
			}
			if got := candidates.winner(); got != want {
				t.Fatalf("%d items: winner %d, want %d", items, got, want)
			}
			if want >= 0 {
				values[want] = -inf
				candidates.set(int32(want), noScore)
			}
		}
	}
}

var structured = []struct {
	name     string
	generate func(size int) problem
	size     int
}{{"lots", lotSizing, 3200}, {"lots", lotSizing, 32000}, {"storage", storage, 720}, {"storage", storage, 8760}}

func BenchmarkColdStart(b *testing.B) {
	for _, c := range structured {
		b.Run(fmt.Sprint(c.name, "-", c.size), func(b *testing.B) {
			s := c.generate(c.size).solver(true)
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

// BenchmarkParametric traces the cost as the last row falls to a tenth.
func BenchmarkParametric(b *testing.B) {
	for _, c := range structured[:3] {
		b.Run(fmt.Sprint(c.name, "-", c.size), func(b *testing.B) {
			p := c.generate(c.size)
			s, j, pieces := p.solver(true), len(p.cost)-1, 0
			s.Solve(b.Context(), inf)
			var optimum Snapshot
			s.Save(&optimum)
			for b.Loop() {
				s.Restore(&optimum)
				s.Lower[j], s.Upper[j] = -inf, inf
				for path := s.Parametric(b.Context(), j, s.Value(j)/10); path.Next(b.Context()); {
					pieces++
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(pieces), "ns/piece")
		})
	}
}

func TestALongPrimalSolveGivesWayToAColdStart(t *testing.T) {
	p := storage(linkedHours - 1)
	s, costs := p.solver(true), make([]float64, len(p.cost))
	costs[len(costs)-1] = 1
	s.SetCosts(costs)
	s.Solve(t.Context(), inf)
	first := s.coldTouched
	s.SetCosts(p.cost)
	if err := p.prove(s, s.Solve(t.Context(), inf), inf); err != nil || s.coldTouched == first {
		t.Fatalf("cold starts of %d and %d: %v", first, s.coldTouched, err)
	}
}
