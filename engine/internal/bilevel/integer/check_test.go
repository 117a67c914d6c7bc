package integer

import (
	"math"
	"math/rand/v2"
	"testing"

	"paretowalk/models"
)

func TestCheckAndLossesEqualEnumeration(t *testing.T) {
	for seed := range uint64(30) {
		m := []func(*rand.Rand) *models.Model{general, soft}[seed%2](rand.New(rand.NewPCG(seed, 3)))
		forDecisions(m, func(best, worse [][]float64) {
			if len(worse) > 0 && Check(t.Context(), m, worse[len(worse)-1], false) == nil {
				t.Errorf("seed %d: %v passes for a best response", seed, worse[len(worse)-1])
			}
			if best == nil {
				return
			}
			if err := Check(t.Context(), m, best[0], false); err != nil {
				t.Errorf("seed %d: at the best response %v: %v", seed, best[0], err)
			}
			want := 0.0
			for _, tied := range best {
				want = max(want, leaderGain(m, best[0])-leaderGain(m, tied))
			}
			got, err := Losses(t.Context(), m, best[0], m.Objectives)
			if err != nil || math.Abs(got[0]-want) > 1e-6 {
				t.Errorf("seed %d: the loss at %v is %v (%v), want %g", seed, best[0], got, err, want)
			}
		})
	}
}
