package benchmarks

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"paretowalk/engine"
	"paretowalk/models"
)

// instance is a kind of model at one size.
type instance struct {
	kind string
	size int
}

var generators = map[string]generator{
	"energy": energy, "lots": lots, "facilities": facilities, "pieces": pieces,
	"farms": farms, "carbon": carbonTax, "interdiction": interdiction, "attack": attack, "tolls": tolls, "tariff": tariff,
}

// each runs a benchmark on the model of each instance.
func each(b *testing.B, instances []instance, run func(*testing.B, *models.Model)) {
	for _, in := range instances {
		b.Run(fmt.Sprint(in.kind, "-", in.size), func(b *testing.B) { run(b, generators[in.kind].model(b, in.size)) })
	}
}

func solver(tb testing.TB, m *models.Model, options engine.Options) *engine.Solver {
	s, err := engine.New(m, options)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// countPieces computes the exact frontier for a share of zero, and else an approximation.
func countPieces(tb testing.TB, m *models.Model, share float64) (count int) {
	s := solver(tb, m, engine.Options{})
	pieces := s.Frontier(tb.Context())
	if share > 0 {
		pieces = s.Approximate(tb.Context(), share)
	}
	for _, err := range pieces {
		if err != nil {
			tb.Fatal(err)
		}
		count++
	}
	return count
}

func TestEachGeneratorMakesATradeOff(t *testing.T) {
	for kind, g := range generators {
		size := cmp.Or(map[string]int{"energy": 48, "tariff": 3}[kind], 8)
		if count := countPieces(t, g.model(t, size), 0); count < 2 {
			t.Errorf("the frontier of %s has %d pieces", kind, count)
		}
	}
}

func timeFrontiers(b *testing.B, share float64, instances ...instance) {
	each(b, instances, func(b *testing.B, m *models.Model) {
		for b.Loop() {
			b.ReportMetric(float64(countPieces(b, m, share)), "pieces")
		}
	})
}

func BenchmarkFrontier(b *testing.B) {
	timeFrontiers(b, 0, instance{"energy", 720}, instance{"pieces", 20_000}, instance{"farms", 300}, instance{"carbon", 168},
		instance{"interdiction", 30}, instance{"attack", 100}, instance{"tolls", 12}, instance{"tariff", 6})
}

func BenchmarkWithin1Percent(b *testing.B) {
	timeFrontiers(b, 0.01, instance{"energy", 8760}, instance{"lots", 32_000})
}

func BenchmarkWithin5Percent(b *testing.B) {
	timeFrontiers(b, 0.05, instance{"facilities", 30}, instance{"interdiction", 50})
}

// BenchmarkStep times steps of 0.5% in the first objective, from the projection of the ideal point to its optimum.
func BenchmarkStep(b *testing.B) {
	each(b, []instance{{"energy", 8760}, {"farms", 300}}, func(b *testing.B, m *models.Model) {
		s, p := solver(b, m, engine.Options{}), engine.Preferences{Normalize: true}
		var times []time.Duration
		for b.Loop() {
			at, err := s.Project(b.Context(), nil, p)
			for err == nil {
				start := time.Now()
				at, err = s.Step(b.Context(), at, engine.Direction{}, p)
				times = append(times, time.Since(start))
			}
			if !errors.Is(err, engine.ErrAtOptimum) {
				b.Fatal(err)
			}
		}
		slices.Sort(times)
		b.ReportMetric(times[len(times)*95/100].Seconds()*1000, "p95-ms")
	})
}
