package corner_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/corner"
)

// Small whole numbers make many ties, and points that dominate earlier ones.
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
		corners, points := []corner.Corner{corner.Everything(axes)}, [][]float64(nil)
		for range 15 {
			z, next := draw(), []corner.Corner(nil)
			for _, c := range corners {
				if c.Holds(z) {
					next = append(next, c.Split(z)...)
				} else {
					next = append(next, c)
				}
			}
			corners, points = next, append(points, z)
			for range 30 {
				probe := draw()
				dominated := slices.ContainsFunc(points, func(p []float64) bool { return corner.Covers(p, probe) })
				if held := slices.ContainsFunc(corners, func(c corner.Corner) bool { return c.Holds(probe) }); held == dominated {
					t.Fatalf("seed %d: %v is in a zone (%v) of %v", seed, probe, held, points)
				}
			}
		}
	}
}
