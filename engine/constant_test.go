package engine_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
)

func TestAConstantObjectiveLeavesTheFrontierExact(t *testing.T) {
	trace := func(s *engine.Solver) (ends []engine.End) {
		for piece, err := range s.Frontier(t.Context()) {
			if err != nil {
				t.Fatal(err)
			}
			ends = append(ends, piece.Points...)
		}
		return ends
	}
	want := trace(mustSolver(example(t, "example1"), engine.Options{}))
	for place := range 3 {
		m := example(t, "example1")
		m.Objectives = slices.Insert(m.Objectives, place, models.Objective{Name: "idle", Constant: 7})
		s := mustSolver(m, engine.Options{})
		got := trace(s)
		matches := func(a, b engine.End) bool {
			return a.Open == b.Open && same(a.Objectives, slices.Insert(slices.Clone(b.Objectives), place, 7))
		}
		if !slices.EqualFunc(got, want, matches) || !slices.Equal(s.Within(), []float64{0, 0, 0}) {
			t.Errorf("with a constant in place %d the frontier is %v, to within %v", place, got, s.Within())
		}
		stopped, cancel := context.WithCancel(t.Context())
		cancel()
		for _, err := range s.Frontier(stopped) {
			if p, ok := errors.AsType[*engine.PartialError](err); !ok || len(p.Bounds) != 3 || p.Bounds[place] != 7 {
				t.Errorf("a stopped frontier gives %#v", err)
			}
		}
	}
}
