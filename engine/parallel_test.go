package engine

import (
	"bytes"
	"context"
	"errors"
	"iter"
	"testing"

	"paretowalk/engine/internal/tree"
	"paretowalk/models"
	"paretowalk/models/examples"
)

// brokenRule has a bug.
type brokenRule struct{ tree.Handler }

func (r brokenRule) Fork() tree.Handler { return r }

func (brokenRule) Enforce(context.Context, *tree.Node) (tree.Verdict, error) {
	panic("a bug")
}

// plainSolver returns a prepared solver of a MILP, whose trees all show their nodes to s.cutter.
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
	if err := s.prepare(t.Context()); err != nil {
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
		"lanes":        {true, cover},
		"stretches":    {true, func(s *Solver) error { return lastError(s.Frontier(ctx)) }},
	} {
		s := plainSolver(t, 2)
		if c.afterPayoff {
			if _, err := s.Payoff(ctx); err != nil {
				t.Fatal(err)
			}
		}
		s.cutter = brokenRule{s.cutter}
		err := c.compute(s)
		if e, ok := errors.AsType[*PanicError](err); !ok || e.Value != "a bug" || !bytes.Contains(e.Stack, []byte("brokenRule.Enforce")) {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
}
