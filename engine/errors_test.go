package engine_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/models/examples"
)

func TestModelsWithoutSolutionsAreToldApart(t *testing.T) {
	for _, c := range []struct {
		name, model     string
		kind            error
		says            string
		rows, variables []string
	}{
		{
			"conflicting rows", "max\n x + y\nst\n idle: z <= 4\n low: x + y <= 1\n loose: x + y <= 9\n high: x + y >= 2\n far: x - y <= 7\nend",
			engine.ErrInfeasible, "cannot be met together", []string{"low", "high"}, nil,
		},
		{
			"a row against bounds", "max\n x\nst\n need: x + y >= 5\n idle: z >= 1\nbounds\n x <= 1\n y <= 2\nend",
			engine.ErrInfeasible, "within the bounds of x and y", []string{"need"}, []string{"x", "y"},
		},
		{
			"whole values", "max\n x\nst\n idle: x + y <= 50\n odd: 2 x + 2 y = 7\ngeneral\n x y\nend",
			engine.ErrInfeasible, "whole values", []string{"odd"}, nil,
		},
		{
			"whole values without bounds", "min\n x\nst\n odd: 2 x - 2 y = 7\ngeneral\n x y\nend",
			engine.ErrInfeasible, "whole values", []string{"odd"}, nil,
		},
		{
			"no whole value in the bounds", "max\n x\nbounds\n 0.2 <= x <= 0.8\ngeneral\n x\nend",
			engine.ErrInfeasible, "whole values", nil, []string{"x"},
		},
		{
			"the follower spoils it", "max\n x\nst\n x <= 1\n y <= 1\nfollower max\n y\nfollower st\n y <= 2\nfollower variables\n y\nend",
			engine.ErrInfeasible, "the rows can be met, but not by a best response of the follower", nil, nil,
		},
		{
			// The leader's row bounds y, but the follower does not see it.
			"no best response", "max\n x\nst\n x + y <= 1\nfollower max\n profit: y\nfollower variables\n y\nend",
			engine.ErrNoBestAnswer, "profit improves without end", nil, nil,
		},
		{
			"the second objective is unbounded", "max\n calm: z\n wild: x\nst\n x + y = 1\n z <= 1\nbounds\n y free\nend",
			engine.ErrUnbounded, "wild is unbounded: it improves without end as x rises and y falls", nil, []string{"x", "y"},
		},
		{
			"unbounded through the follower", "max\n y\nfollower min\n y\nfollower st\n y - x >= 0\nfollower variables\n y\ngeneral\n x\nend",
			engine.ErrUnbounded, "y rises and x rises", nil, []string{"y", "x"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := mustSolver(parse(t, c.model), engine.Options{}).Payoff(t.Context())
			var e *engine.NoSolutionError
			if !errors.As(err, &e) || !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.says) ||
				!slices.Equal(e.Rows, c.rows) || !slices.Equal(e.Variables, c.variables) {
				t.Fatalf("got %v (%+v)", err, e)
			}
			if errors.Is(err, engine.ErrInfeasible) == errors.Is(err, engine.ErrUnbounded) {
				t.Errorf("%v must be either infeasible or unbounded", err)
			}
		})
	}
}

func TestLimitsThatLeaveNothingDoNoHarm(t *testing.T) {
	s := mustSolver(example(t, "example1"), engine.Options{})
	limits := []engine.Limit{{Objective: 1, Value: 12}, {Objective: 0, Value: -20}}
	if _, err := s.Project(t.Context(), nil, engine.Preferences{Limits: limits}); !errors.Is(err, engine.ErrLimits) ||
		!errors.Is(err, engine.ErrInfeasible) || !strings.Contains(err.Error(), "F2 at least 12 and F1 at least -20") {
		t.Errorf("got %v", err)
	}
	if got, err := s.Project(t.Context(), []float64{0, 10}, engine.Preferences{Limits: limits[:1]}); err != nil || !printed(got.Objectives, pointB[2:], 5e-5) {
		t.Errorf("got %v, %v; want point B", got, err)
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	ctx, m := t.Context(), example(t, "example1")
	s, none := mustSolver(m, engine.Options{}), engine.Preferences{}
	second := func(_ engine.Solution, err error) error { return err }
	_, badM := engine.New(m, engine.Options{BigM: math.NaN()})
	_, noModel := engine.New(&models.Model{}, engine.Options{})
	_, oneObjective := collect(mustSolver(parse(t, "min\n a: x\nend"), engine.Options{}).Frontier(ctx))
	_, badWalk := collect(s.Walk(ctx, nil, engine.Direction{Objective: 2}, none))
	for says, err := range map[string]error{
		"big M":                badM,
		"objective":            noModel,
		"needs two objectives": oneObjective,
		"cannot be improved":   badWalk,
		"has 1 values":         second(s.Project(ctx, []float64{1}, none)),
		"finite values":        second(s.Project(ctx, []float64{1, math.Inf(1)}, none)),
		"rho":                  second(s.Project(ctx, nil, engine.Preferences{Rho: -1})),
		"a limit is on":        second(s.Project(ctx, nil, engine.Preferences{Limits: []engine.Limit{{Objective: 5}}})),
		"has 0 values":         second(s.Step(ctx, engine.Solution{}, engine.Direction{}, none)),
	} {
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an error that says %q", err, says)
		}
	}
}

func TestFarReferencePointsProjectToTheEnds(t *testing.T) {
	s := mustSolver(example(t, "example1"), engine.Options{})
	for _, far := range []float64{1e3, 1e6, 1e9, 1e12, 1e18, 1e300} {
		for _, c := range []struct{ q, want []float64 }{
			{[]float64{far, 20}, pointD}, {[]float64{-10, -far}, pointD}, {[]float64{-far, 20}, pointA}, {[]float64{0, far}, pointA},
		} {
			got, err := s.Project(t.Context(), c.q, engine.Preferences{})
			if err != nil || !printed(got.Objectives, c.want[2:], 5e-5) {
				t.Errorf("%v gives %v, %v", c.q, got.Objectives, err)
			}
		}
	}
}

func generated(tb testing.TB, variables, objectives int, seed uint64) *models.Model {
	tb.Helper()
	m, err := examples.Generate(variables, objectives, seed)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

// fuse is a context that ends once it has been asked a number of times, so that a test can stop a
// computation at any point without a clock.
type fuse struct {
	context.Context //nolint:containedctx // it is a context
	cancel          context.CancelFunc
	left            atomic.Int64
}

func newFuse(parent context.Context, length int64) *fuse {
	f := &fuse{}
	f.Context, f.cancel = context.WithCancel(parent)
	f.left.Store(length)
	return f
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		f.cancel()
	}
	return f.Context.Err()
}

func TestAStoppedFrontierKeepsOnlyWhatIsProved(t *testing.T) {
	m := generated(t, 60, 2, 1)
	want, err := collect(mustSolver(m, engine.Options{}).Frontier(t.Context()))
	if err != nil {
		t.Fatal(err)
	}
	truth, sawPrefix, sawCandidates := chordsOfFrontier(m, want), false, false
	for length := int64(0); ; length += 1 + length/8 {
		s := mustSolver(m, engine.Options{Threads: 1})
		got, err := collect(s.Frontier(newFuse(t.Context(), length)))
		if err == nil {
			break
		}
		var partial *engine.PartialError
		if !errors.As(err, &partial) || !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d checks: %v", length, err)
		}
		for i, piece := range got {
			if !same(last(piece).Objectives, last(want[i]).Objectives) || last(piece).Open != last(want[i]).Open {
				t.Fatalf("after %d checks: piece %d is %v, want %v", length, i, piece, want[i])
			}
		}
		for i, bound := range gains(m, partial.Bounds) {
			if bound < truth.best(i, math.Inf(-1))-1e-6 {
				t.Fatalf("after %d checks: the bound %g on objective %d is beaten", length, bound, i)
			}
		}
		sawPrefix, sawCandidates = sawPrefix || len(got) > 0, sawCandidates || len(partial.Candidates) > 1
		if again, err := collect(s.Frontier(t.Context())); err != nil || sameFrontier(truth, chordsOfFrontier(m, again)) != nil {
			t.Fatalf("after %d checks: the solver does not recover: %v", length, err)
		}
	}
	if !sawPrefix || !sawCandidates {
		t.Errorf("a stopped frontier had proved pieces: %v, and candidates: %v", sawPrefix, sawCandidates)
	}
}

func TestAStoppedStepLeavesTheTreeSound(t *testing.T) {
	for _, objectives := range []int{2, 3} {
		m, d := generated(t, 60, objectives, 2), engine.Direction{Objective: 1, Step: 0.05}
		want, err := collect(mustSolver(m, engine.Options{}).Walk(t.Context(), nil, d, engine.Preferences{}))
		if err != nil {
			t.Fatal(err)
		}
		s, stops := mustSolver(m, engine.Options{}), 0
		for i, from := range want[:len(want)-1] {
			got, err := engine.Solution{}, context.Canceled
			for length := int64(0); errors.Is(err, context.Canceled); length += 1 + length/2 {
				got, err = s.Step(newFuse(t.Context(), length), from, d, engine.Preferences{})
				stops++
			}
			if err != nil || !same(got.Objectives, want[i+1].Objectives) {
				t.Fatalf("step %d gives %v, %v; want %v", i, got.Objectives, err, want[i+1].Objectives)
			}
		}
		if stops < 2*len(want) {
			t.Errorf("only %d stops in %d steps", stops, len(want))
		}
	}
}

func TestProgressMayBeReadMeanwhile(t *testing.T) {
	s := mustSolver(generated(t, 80, 2, 3), engine.Options{})
	done := make(chan error)
	go func() {
		_, err := collect(s.Frontier(t.Context()))
		done <- err
	}()
	for {
		select {
		case err := <-done:
			if p := s.Progress(); err != nil || p.Done != 1 || p.Nodes == 0 || s.Stats().Pivots == 0 {
				t.Fatalf("at the end: %+v, %+v, %v", p, s.Stats(), err)
			}
			return
		default:
			if p := s.Progress(); p.Done > 1 {
				t.Fatalf("%+v", p)
			}
		}
	}
}
