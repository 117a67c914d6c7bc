package presolve_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/program"
	"paretowalk/models"
)

// randomSwitches has three binaries of the leader and two variables of the follower, from 0 to 1.
func randomSwitches(r *rand.Rand) *models.Model {
	m := &models.Model{}
	for j := range 5 {
		v := models.Variable{Upper: 1, Integer: true}
		if j >= 3 {
			v = models.Variable{Upper: 1, Owner: models.Follower}
		}
		m.Variables = append(m.Variables, v)
	}
	for range 3 {
		row := models.Row{Lower: math.Inf(-1), Upper: float64(r.IntN(4)), Owner: []models.Player{models.Leader, models.Follower}[r.IntN(2)]}
		for j := range m.Variables {
			row.Terms = append(row.Terms, models.Term{Var: j, Coef: float64(r.IntN(7) - 3)})
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}

// gridPoints yields the points of randomSwitches whose continuous variables are multiples of a sixth.
func gridPoints(yield func([]float64) bool) {
	const grid = 6
	for n := range 8 * (grid + 1) * (grid + 1) {
		if !yield([]float64{float64(n & 1), float64(n >> 1 & 1), float64(n >> 2 & 1), float64(n>>3%(grid+1)) / grid, float64(n>>3/(grid+1)) / grid}) {
			return
		}
	}
}

// allows reports whether a point meets the follower's rows, and whether it meets all.
func allows(m *models.Model, x []float64) (follower, all bool) {
	follower, all = true, true
	for _, row := range m.Rows {
		if row.Value(x) > row.Upper+1e-9 {
			follower, all = follower && row.Owner != models.Follower, false
		}
	}
	return follower, all
}

func TestPresolveKeepsTheSolutionsTheFollowersChoicesAndTheScale(t *testing.T) {
	for seed := range uint64(5000) {
		m := randomSwitches(rand.New(rand.NewPCG(seed, 3)))
		p := presolve.Tighten(program.New(m))
		if least, most := slices.Min(p.Unit), slices.Max(p.Unit); least < 1e-3 || most > 1e3 {
			t.Fatalf("seed %d: the units are %v", seed, p.Unit)
		}
		for x := range gridPoints {
			excluded := slices.ContainsFunc(p.Integers, func(j int) bool { return x[j] < p.Lower[j]*p.Unit[j] || x[j] > p.Upper[j]*p.Unit[j] })
			follower, all := allows(m, x)
			if followerAfter, allAfter := allows(p.Model, x); excluded && all || !excluded && (follower != followerAfter || all != allAfter) {
				t.Fatalf("seed %d: presolve changes what is allowed at %v", seed, x)
			}
		}
	}
}
