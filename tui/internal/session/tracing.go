package session

import (
	"context"
	"sync"

	"paretowalk/engine"
)

// inbox gathers the pieces that arrive between two ticks, of which there may be thousands.
type inbox struct {
	mutex  sync.Mutex
	pieces []engine.Piece
}

func (b *inbox) put(piece engine.Piece) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.pieces = append(b.pieces, piece)
}

func (b *inbox) take() []engine.Piece {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	pieces := b.pieces
	b.pieces = nil
	return pieces
}

// Traceable reports whether the model has a frontier to trace, and says so if it has not.
func (s *Session) Traceable() bool {
	switch k := s.Objectives(); {
	case k == 1:
		s.Warn("With one objective there is no frontier, only its optimum.")
	case k > 2:
		s.Warn("With %d objectives the frontier is a surface, which cannot be traced as a line. "+
			"Press an objective's number and then g to sweep across it, or r to jump to a part.", k)
	}
	return s.Objectives() == 2
}

// TraceFrontier draws the frontier as it is proved, and calls next once it is complete.
func (s *Session) TraceFrontier(next func()) {
	s.tracer.asked = true
	if s.Frontier.Complete {
		next()
		return
	}
	solver := s.Solver
	var arrived inbox
	var traced Trace
	collect := func() {
		// What an earlier attempt proved stays until this one has come as far.
		if traced.Add(arrived.take()); len(traced.Pieces) >= len(s.Frontier.Pieces) {
			s.Frontier = traced
		}
	}
	j := s.compute("Tracing the frontier", solver, func(ctx context.Context) func() {
		err := gather(ctx, solver, &arrived)
		return func() {
			collect()
			s.Frontier.Complete, s.Frontier.Failure = err == nil, err
			switch {
			case err == nil:
				next()
			case StoppedEarly(err):
				s.Warn("Stopped. The frontier is partial; proved so far: %s.", s.Frontier.Summary())
			default:
				s.Fail(err)
			}
		}
	})
	j.collect = collect
}

func gather(ctx context.Context, solver *engine.Solver, into *inbox) error {
	for piece, err := range solver.Frontier(ctx) {
		if err != nil {
			return err
		}
		into.put(piece)
	}
	return nil
}

// tracer is the work on the frontier.
type tracer struct {
	solver *engine.Solver
	job    *Job
	asked  bool
}

// traceAhead notes which solver the frontier belongs to.
func (s *Session) traceAhead() { s.tracer.solver = s.Solver }

// FrontierAsked reports whether the user has asked for the frontier, which until then is only a backdrop.
func (s *Session) FrontierAsked() bool { return s.tracer.asked }

// Tracing reports whether more of the frontier is on its way.
func (s *Session) Tracing() bool { return s.tracer.job != nil }
