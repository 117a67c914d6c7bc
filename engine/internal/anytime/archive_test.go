package anytime_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/anytime"
	"paretowalk/engine/internal/program"
)

func TestAnArchiveKeepsTheExtremesAndTheIncumbentOfAllItHasSeen(t *testing.T) {
	a := anytime.NewArchive(2)
	a.Reset([]program.Linear{{{Index: 0, Value: 1}}, {{Index: 1, Value: 1}}})
	merit := func(z []float64) float64 { return max(1-z[0], 1-z[1]) }
	a.Track(merit)
	r, most, least := rand.New(rand.NewPCG(1, 1)), []float64{0, 0}, math.Inf(1)
	for range 2000 {
		angle, radius := r.Float64()*math.Pi/2, 1-float64(r.IntN(2))*r.Float64()
		x := []float64{radius * math.Cos(angle), radius * math.Sin(angle)}
		a.Found(x)
		most, least = []float64{max(most[0], x[0]), max(most[1], x[1])}, min(least, merit(x))
	}
	points := a.Points()
	if len(points) != 64 || points[0][0] != most[0] || points[1][1] != most[1] || merit(a.Incumbent().Gains) != least {
		t.Errorf("it has %d points, starting with %v, and the incumbent %v", len(points), points[:2], a.Incumbent())
	}
	for i, p := range points {
		if slices.ContainsFunc(slices.Concat(points[:i], points[i+1:]), func(q []float64) bool { return q[0] >= p[0] && q[1] >= p[1] }) {
			t.Errorf("%v is dominated", p)
		}
	}
}
