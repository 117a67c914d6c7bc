package engine

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// sphereSurvey returns a survey of nine objectives, each a variable, and points on a sphere: none dominates another.
func sphereSurvey(t *testing.T, memory int64) (*survey, tree.Covering) {
	t.Helper()
	const axes, count = 9, 5000
	m := &models.Model{}
	for j := range axes {
		name := string(rune('a' + j))
		m.Variables = append(m.Variables, models.Variable{Name: name, Upper: 1})
		m.Objectives = append(m.Objectives, models.Objective{Name: "most_" + name, Sense: models.Maximize, Terms: []models.Term{{Var: j, Coef: 1}}})
	}
	s, err := New(m, Options{CoverMemory: memory})
	if err != nil {
		t.Fatal(err)
	}
	if err := s.prepare(t.Context()); err != nil {
		t.Fatal(err)
	}
	var result tree.Covering
	r := rand.New(rand.NewPCG(1, 1))
	for range count {
		x := make([]float64, axes)
		for j := range x {
			x[j] = r.Float64()
		}
		floats.Scale(1/floats.Norm(x, 2), x)
		result.Found, result.Empty = append(result.Found, tree.Solution{X: x}), append(result.Empty, x)
	}
	return s.newSurvey(t.Context(), [][]float64{result.Found[0].X, result.Found[1].X}, 1), result
}

func TestAStoppedSurveyMergesOnlyALittle(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	v, result := sphereSurvey(t, 0)
	err := v.merge(ctx, [][]*zone{{v.zones[0]}}, []tree.Covering{result})
	if !errors.Is(err, context.Canceled) || len(v.points) < 10 || len(v.points) > 200 || v.overtime > 1_500_000 {
		t.Errorf("it took in %d points, with %d comparisons (%v)", len(v.points), v.overtime, err)
	}
}

func TestASurveyKeepsToItsMemory(t *testing.T) {
	t.Parallel()
	const memory, leastZoneBytes = 1 << 20, 9 * 32
	v, result := sphereSurvey(t, memory)
	result.Empty = nil
	err := v.merge(t.Context(), [][]*zone{nil}, []tree.Covering{result})
	if !errors.Is(err, ErrCoverMemory) || len(v.zones)*leastZoneBytes > memory {
		t.Errorf("it has %d zones (%v)", len(v.zones), err)
	}
}
