package cuts

import (
	"math"
	"slices"
	"testing"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

func atMost(coefficient, side float64) *tree.Row {
	return &tree.Row{Entries: []simplex.Entry{{Index: 0, Value: coefficient}}, Lower: math.Inf(-1), Upper: side}
}

func TestViolatedCutsComeFarthestFirst(t *testing.T) {
	var pool Pool
	near, far, met := atMost(100, 90), atMost(1, 0.5), atMost(1, 2)
	for _, cut := range []*tree.Row{near, met, far} {
		pool.Add(cut)
	}
	if got := pool.Violated([]float64{1}, 1e-6, 5); !slices.Equal(got, []*tree.Row{far, near}) {
		t.Errorf("the cuts are %v", got)
	}
}

func TestAFullPoolKeepsTheCutsInUse(t *testing.T) {
	var pool Pool
	for range capacity - 1 {
		pool.Add(atMost(1, 2))
	}
	useful := atMost(1, 0)
	pool.Add(useful)
	pool.Violated([]float64{1}, 1e-6, 1)
	pool.Add(atMost(1, 2))
	if got := pool.Violated([]float64{1}, 1e-6, 5); len(pool.cuts) > capacity/2+1 || !slices.Equal(got, []*tree.Row{useful}) {
		t.Errorf("%d cuts remain, and %v are violated", len(pool.cuts), got)
	}
}
