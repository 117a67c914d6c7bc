package diagnosis_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine/internal/diagnosis"
	"paretowalk/models"
	"paretowalk/models/format"
)

func TestEachCauseIsNamed(t *testing.T) {
	const follower = "follower max\n y\nfollower st\n "
	for text, want := range map[string]diagnosis.Finding{
		"x + y <= 9\n x + y <= -1":                                   {Cause: diagnosis.Conflict, Rows: []int{1}, Bounds: []int{0, 1}},
		"x - y >= 2\n x <= 50\n x - y <= 1":                          {Cause: diagnosis.Conflict, Rows: []int{0, 2}},
		"x <= 9\n 2 x - 2 y = 7\ngeneral\n x y":                      {Cause: diagnosis.Integrality, Rows: []int{1}},
		"x <= 9\n x + y = 1\n x - y = 0\nbinary\n x y":               {Cause: diagnosis.Integrality, Rows: []int{1, 2}},
		"x <= 1\n" + follower + "y - x >= 0\nfollower variables\n y": {Cause: diagnosis.NoBestAnswer},
		"y <= 1\n" + follower + "y - x <= 2\nfollower variables\n y": {Cause: diagnosis.NotBestAnswer},
	} {
		loaded, err := format.Read(strings.NewReader("max\n x + y\nst\n "+text+"\nend"), "test.lp", format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := diagnosis.Infeasible(t.Context(), loaded.Model)
		if got.Cause != want.Cause || !slices.Equal(got.Rows, want.Rows) || !slices.Equal(got.Bounds, want.Bounds) {
			t.Errorf("%s\ngives %+v, want %+v", text, got, want)
		}
	}
}

const columns = 4

// randomDifferences has free variables and rows xⱼ − xₖ ≤ b.
func randomDifferences(r *rand.Rand) *models.Model {
	m := &models.Model{Variables: slices.Repeat([]models.Variable{{Lower: math.Inf(-1), Upper: math.Inf(1)}}, columns)}
	for range 8 {
		pair := r.Perm(columns)
		terms := []models.Term{{Var: pair[0], Coef: 1}, {Var: pair[1], Coef: -1}}
		m.Rows = append(m.Rows, models.Row{Terms: terms, Lower: math.Inf(-1), Upper: float64(r.IntN(9) - 3)})
	}
	return m
}

// hasNegativeCycle reports, by Bellman and Ford's method, whether some rows of differences are infeasible.
func hasNegativeCycle(m *models.Model, rows []int) (changed bool) {
	var x [columns]float64
	for range columns + 1 {
		changed = false
		for _, i := range rows {
			r := m.Rows[i]
			j, most := r.Terms[0].Var, x[r.Terms[1].Var]+r.Upper
			if x[j] > most {
				x[j], changed = most, true
			}
		}
	}
	return changed
}

func TestAConflictIsInfeasibleAndIrreducible(t *testing.T) {
	for seed := range uint64(300) {
		m := randomDifferences(rand.New(rand.NewPCG(seed, 1)))
		if !hasNegativeCycle(m, []int{0, 1, 2, 3, 4, 5, 6, 7}) {
			continue
		}
		found := diagnosis.Infeasible(t.Context(), m)
		if found.Cause != diagnosis.Conflict || found.Bounds != nil || !hasNegativeCycle(m, found.Rows) {
			t.Fatalf("seed %d: %+v is no conflict of rows", seed, found)
		}
		for k, i := range found.Rows {
			if hasNegativeCycle(m, slices.Delete(slices.Clone(found.Rows), k, k+1)) {
				t.Errorf("seed %d: the conflict %v does not need row %d", seed, found.Rows, i)
			}
		}
	}
}
