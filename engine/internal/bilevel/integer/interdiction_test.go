package integer

import (
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/program"
)

func TestAnInterdictionCutHoldsAtEveryBestResponseAndCutsOffWorseOnes(t *testing.T) {
	for seed := range uint64(50) {
		m := knapsack(rand.New(rand.NewPCG(seed, 2)))
		s := State(m)
		p := program.New(s.Model)
		h := s.Handler(p).(*handler)
		if h.interdictions == nil {
			t.Fatalf("seed %d: the follower is not seen to be monotone", seed)
		}
		var solutions [][]float64
		forDecisions(m, func(best, _ [][]float64) { solutions = append(solutions, best...) })
		forDecisions(m, func(best, worse [][]float64) {
			cut := h.interdictionCut(response{point: best[0], gain: m.Follower.Value(best[0])})
			violates := func(point []float64) bool {
				activity := 0.0
				for _, e := range cut.Entries {
					activity += e.Value * point[e.Index] / p.Unit[e.Index]
				}
				return activity > cut.Upper
			}
			if slices.ContainsFunc(solutions, violates) {
				t.Errorf("seed %d: the cut of %v removes a best response", seed, best[0])
			}
			if slices.ContainsFunc(worse, func(point []float64) bool { return !violates(point) }) {
				t.Errorf("seed %d: the cut of %v keeps a worse response to the same decision", seed, best[0])
			}
		})
	}
}
