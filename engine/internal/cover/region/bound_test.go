package region_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/cover/region"
)

// Small integers make many ties, and points that dominate earlier ones.
func TestTheZonesAreExactlyWhatNoPointDominates(t *testing.T) {
	for seed := range uint64(200) {
		r, axes := rand.New(rand.NewPCG(seed, 1)), 2+int(seed%4)
		draw := func() []float64 {
			z := make([]float64, axes)
			for i := range z {
				z[i] = float64(r.IntN(5))
			}
			return z
		}
		bounds, points := []region.LocalBound{region.Everything(axes)}, [][]float64(nil)
		for range 15 {
			z, next := draw(), []region.LocalBound(nil)
			for _, c := range bounds {
				if c.Holds(z) {
					next = append(next, c.Split(z)...)
				} else {
					next = append(next, c)
				}
			}
			bounds, points = next, append(points, z)
			for range 30 {
				sample := draw()
				dominated := slices.ContainsFunc(points, func(p []float64) bool { return region.Covers(p, sample) })
				if held := slices.ContainsFunc(bounds, func(c region.LocalBound) bool { return c.Holds(sample) }); held == dominated {
					t.Fatalf("seed %d: %v is in a zone (%v) of %v", seed, sample, held, points)
				}
			}
		}
	}
}

func TestClusteringStopsWithinOneHalving(t *testing.T) {
	r, lows := rand.New(rand.NewPCG(1, 1)), make([][]float64, 4096)
	for i := range lows {
		lows[i] = []float64{r.Float64(), r.Float64()}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	looks := 0
	_, err := region.Clusters(ctx, lows, 4, func(low []float64) []float64 {
		cancel()
		looks++
		return low
	})
	if !errors.Is(err, context.Canceled) || looks > 6*len(lows) {
		t.Errorf("it looked at %d bounds %d times (%v)", len(lows), looks, err)
	}
}
