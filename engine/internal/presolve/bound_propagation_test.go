package presolve_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/program"
)

func TestImpliedBoundsHoldAtEveryFeasiblePoint(t *testing.T) {
	for seed := range uint64(500) {
		m := randomSwitches(rand.New(rand.NewPCG(seed, 4)))
		p := presolve.Tighten(program.New(m))
		for x := range gridPoints {
			if _, all := allows(m, x); !all {
				continue
			}
			for j, v := range x {
				if v < p.Least[j]*p.Unit[j] || v > p.Most[j]*p.Unit[j] {
					t.Fatalf("seed %d: the implied bounds of variable %d exclude %v", seed, j, x)
				}
			}
		}
	}
}

func TestBoundsPropagateAlongAChain(t *testing.T) {
	p := parse(t, "max\n x + y + n\nst\n x - 2 y <= 1\n y - 3 n <= 0\n 2 n <= 5\ngeneral\n n\nend")
	_, most := presolve.Extents(p)
	for j, want := range []float64{13, 6, 2} {
		if got := most[j] * p.Unit[j]; math.Abs(got-want) > 1e-9 {
			t.Errorf("%s is at most %g, want %g", p.Model.Variables[j].Name, got, want)
		}
	}
}
