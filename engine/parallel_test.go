package engine

import (
	"bytes"
	"errors"
	"iter"
	"testing"

	"paretowalk/engine/internal/problem"
	"paretowalk/models"
	"paretowalk/models/examples"
)

// brokenRecorder has a bug, which shows once it is armed.
type brokenRecorder struct {
	problem.Recorder
	armed *bool
}

func (r brokenRecorder) Found(x []float64) {
	if *r.armed {
		panic("a bug")
	}
	r.Recorder.Found(x)
}

// plainSolver returns a solver of a MILP.
func plainSolver(t *testing.T, objectives int) *Solver {
	t.Helper()
	m, err := examples.Generate(30, objectives, 1)
	if err != nil {
		t.Fatal(err)
	}
	m.Follower, m.Variables[0].Integer = nil, true
	for j := range m.Variables {
		m.Variables[j].Owner = models.Leader
	}
	for i := range m.Rows {
		m.Rows[i].Owner = models.Leader
	}
	s, err := New(m, Options{Threads: 3})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func lastError(pieces iter.Seq2[Piece, error]) (last error) {
	for _, err := range pieces {
		last = err
	}
	return last
}

func TestAPanicInAWorkerIsAnError(t *testing.T) {
	ctx := t.Context()
	cover := func(s *Solver) error { return lastError(s.Cover(ctx, 0.01)) }
	for name, c := range map[string]struct {
		afterPayoff bool
		compute     func(*Solver) error
	}{
		"payoff rows":  {false, func(s *Solver) error { _, err := s.Payoff(ctx); return err }},
		"rough optima": {false, cover},
		"cover":        {true, cover},
		"frontier":     {true, func(s *Solver) error { return lastError(s.Frontier(ctx)) }},
	} {
		s, armed := plainSolver(t, 2), false
		s.settings.Recorder = brokenRecorder{s.archive, &armed}
		if c.afterPayoff {
			if _, err := s.Payoff(ctx); err != nil {
				t.Fatal(err)
			}
		}
		armed = true
		err := c.compute(s)
		if e, ok := errors.AsType[*PanicError](err); !ok || e.Value != "a bug" || !bytes.Contains(e.Stack, []byte("brokenRecorder.Found")) {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
}
