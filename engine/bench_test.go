package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/models/examples"
)

func BenchmarkPayoff(b *testing.B) {
	for _, size := range []int{50, 100, 200} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			m := generated(b, size, 2, 1)
			for b.Loop() {
				if _, err := mustSolver(m, engine.Options{}).Payoff(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkFrontier(b *testing.B) {
	for _, size := range []int{50, 100, 200} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			m := generated(b, size, 2, 1)
			for b.Loop() {
				if _, err := collect(mustSolver(m, engine.Options{}).Frontier(b.Context())); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkStep times each step of 0.5% walks over five models of 100 variables.
func BenchmarkStep(b *testing.B) {
	for _, objectives := range []int{2, 3} {
		for _, cold := range []bool{false, true} {
			b.Run(fmt.Sprintf("objectives=%d/cold=%v", objectives, cold), func(b *testing.B) {
				var steps []time.Duration
				for b.Loop() {
					for seed := range uint64(5) {
						steps = append(steps, timeSteps(b, mustSolver(generated(b, 100, objectives, seed+1), engine.Options{Cold: cold}))...)
					}
				}
				slices.Sort(steps)
				var total time.Duration
				for _, step := range steps {
					total += step
				}
				b.ReportMetric(float64(total.Microseconds())/float64(len(steps)), "µs/step")
				b.ReportMetric(float64(steps[len(steps)*95/100].Microseconds()), "p95-µs")
			})
		}
	}
}

func timeSteps(b *testing.B, s *engine.Solver) (steps []time.Duration) {
	b.Helper()
	var last time.Time
	for _, err := range s.Walk(b.Context(), nil, engine.Direction{Objective: 1}, engine.Preferences{}) {
		if err != nil {
			b.Fatal(err)
		}
		if !last.IsZero() {
			steps = append(steps, time.Since(last))
		}
		last = time.Now()
	}
	return steps
}

func BenchmarkStructured(b *testing.B) {
	farms, _ := examples.Find("farms")
	for name, m := range map[string]*models.Model{
		"farms": parse(b, farms.Text),
		"roads": roadShape{junctions: 12, roads: 40, closable: 30, trips: 3}.random(rand.New(rand.NewPCG(1, 1))),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := collect(mustSolver(m, engine.Options{}).Frontier(b.Context())); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
