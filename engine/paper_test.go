package engine_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/internal/mip/cuts"
	"paretowalk/models"
	"paretowalk/models/examples"
	"paretowalk/models/format"
)

func parse(tb testing.TB, text string) *models.Model {
	tb.Helper()
	loaded, err := format.Read(strings.NewReader(text), "test.lp", format.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return loaded.Model
}

func example(tb testing.TB, name string) *models.Model {
	tb.Helper()
	e, ok := examples.Find(name)
	if !ok {
		tb.Fatalf("no example %s", name)
	}
	return parse(tb, e.Text)
}

// printed reports whether values match the paper's, which are rounded to the given tolerance.
func printed(got, want []float64, tolerance float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= tolerance })
}

// Table 1 of the paper: x, y, F1 and F2.
var (
	pointA = []float64{17.45455, 10.90909, -34.9091, 37.09091}
	pointB = []float64{14.66667, 5.333333, -29.3333, 12}
	pointC = []float64{13.33333, 4.666667, -26.6667, 10}
	pointD = []float64{0, 2, 0, 10}
)

func bothMethods(t *testing.T, test func(*testing.T, *engine.Solver)) {
	t.Helper()
	for name, options := range map[string]engine.Options{"complementarity": {}, "big-M": {Method: engine.BigM, BigM: 150}} {
		t.Run(name, func(t *testing.T) { test(t, mustSolver(example(t, "example1"), options)) })
	}
}

func TestTable1(t *testing.T) {
	bothMethods(t, func(t *testing.T, s *engine.Solver) {
		pieces, err := collect(s.Frontier(t.Context()))
		want := [][][]float64{{pointD}, {pointC, pointB}, {pointB, pointA}}
		if err != nil || len(pieces) != len(want) {
			t.Fatalf("got %v, %v", pieces, err)
		}
		for i, piece := range pieces {
			if !slices.EqualFunc(piece.Points, want[i], func(end engine.End, point []float64) bool {
				return printed(slices.Concat(end.Variables, end.Objectives), point, 5e-5) && end.Open == slices.Equal(point, pointC)
			}) {
				t.Errorf("piece %d is %v, want %v with only C open", i, piece, want[i])
			}
		}
	})
}

func TestTable4(t *testing.T) {
	bothMethods(t, func(t *testing.T, s *engine.Solver) {
		table, err := s.Payoff(t.Context())
		if err != nil || !printed(table.Rows[0].Objectives, pointD[2:], 5e-5) || !printed(table.Rows[1].Objectives, pointA[2:], 5e-5) ||
			!printed(table.Ideal, []float64{0, 37.09091}, 5e-5) || !printed(table.Worst, []float64{-34.9091, 10}, 5e-5) {
			t.Errorf("got %v, %v", table, err)
		}
	})
}

func TestReferencePointsOfSection6(t *testing.T) {
	bothMethods(t, func(t *testing.T, s *engine.Solver) {
		for _, c := range []struct{ q, z []float64 }{
			{[]float64{0, 10}, []float64{0, 10}},
			{[]float64{0, 36.773}, []float64{-26.727, 10.046}},
			{[]float64{0, 37.089}, []float64{-26.908, 10.181}}, // misprinted there as −27.908
			{[]float64{0, 37.405}, []float64{-27.0886, 10.3164}},
			{[]float64{0, 72.1}, pointA[2:]},
		} {
			for _, p := range []engine.Preferences{{}, {Rho: 1e-4}} {
				if got, err := s.Project(t.Context(), c.q, p); err != nil || !printed(got.Objectives, c.z, 5e-4) {
					t.Errorf("%v under %+v gives %v, %v; want %v", c.q, p, got.Objectives, err, c.z)
				}
			}
		}
	})
}

func TestWalkOfSection6(t *testing.T) {
	bothMethods(t, func(t *testing.T, s *engine.Solver) {
		path, err := collect(s.Walk(t.Context(), nil, engine.Direction{Objective: 1}, engine.Preferences{}))
		if err != nil || len(path) != 202 {
			t.Fatalf("got %d solutions, %v; the paper has 202", len(path), err)
		}
		if !printed(slices.Concat(path[1].Reference, path[1].Objectives), []float64{0, 36.773, -26.727, 10.045}, 1.5e-3) {
			t.Errorf("the jump ends at %v for %v", path[1].Objectives, path[1].Reference)
		}
		for i, at := range path {
			if at.CrossedGap != (i == 1) {
				t.Errorf("solution %d: crossed a gap is %v", i, at.CrossedGap)
			}
		}
	})
}

func TestSolution4OfTable2IsDominated(t *testing.T) {
	solution4 := []float64{-17.143, 0}
	got, err := mustSolver(example(t, "example2"), engine.Options{}).Project(t.Context(), solution4, engine.Preferences{})
	if err != nil || !printed(slices.Concat(got.Objectives, got.Variables), []float64{-11.428, 5.714, 9.351, 7.532, 0, 0}, 1e-3) {
		t.Errorf("got %v, %v; the paper dominates it by (-11.428, 5.714)", got, err)
	}
}

func TestHeldByNamesTheFollowersBindingRow(t *testing.T) {
	m := example(t, "example1")
	got, err := mustSolver(m, engine.Options{}).Project(t.Context(), []float64{-27, 10.25}, engine.Preferences{})
	if err != nil || !slices.Equal(got.HeldBy, []int{0}) {
		t.Errorf("held by %v, %v; between C and B the follower is held by the first row", got.HeldBy, err)
	}
}

func TestTooSmallAnMIsReported(t *testing.T) {
	// At D, the optimum of F1, the slack of the fourth row is 112.
	s := mustSolver(example(t, "example1"), engine.Options{Method: engine.BigM, BigM: 100})
	if _, err := collect(s.Frontier(t.Context())); err != nil {
		t.Fatal(err)
	}
	if warnings := s.Warnings(); len(warnings) < 2 || !strings.Contains(warnings[1], "has reached M = 100") {
		t.Errorf("warnings: %q", warnings)
	}
	s = mustSolver(example(t, "example1"), engine.Options{Method: engine.BigM, BigM: 150})
	s.CutAfter(cuts.Patience)
	if _, err := collect(s.Frontier(t.Context())); err != nil || len(s.Warnings()) != 1 || !strings.Contains(s.Warnings()[0], "cuts off") {
		t.Errorf("warnings with the paper's M: %q, %v", s.Warnings(), err)
	}
}
