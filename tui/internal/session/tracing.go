package session

import (
	"cmp"
	"context"
	"runtime"
	"sync"

	"paretowalk/engine"
	"paretowalk/engine/study"
)

// An attempt is one run along the frontier. Pieces gather in it between two ticks, by the thousand.
type attempt struct {
	solver *engine.Solver
	// ended is closed once err is set.
	ended chan struct{}
	err   error

	mutex   sync.Mutex
	arrived []engine.Piece

	traced Trace // only for the UI loop
}

func newAttempt(solver *engine.Solver) *attempt {
	return &attempt{solver: solver, ended: make(chan struct{})}
}

func (a *attempt) run(ctx context.Context) {
	defer close(a.ended)
	for piece, err := range a.solver.Frontier(ctx) {
		if a.err = err; err != nil {
			return
		}
		a.mutex.Lock()
		a.arrived = append(a.arrived, piece)
		a.mutex.Unlock()
	}
}

// collect shows what has arrived. What an earlier attempt proved stays until this one has come as far.
func (s *Session) collect(a *attempt) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.traced.Add(a.arrived)
	if a.arrived = nil; !s.Frontier.Complete && len(a.traced.Pieces) >= len(s.Frontier.Pieces) {
		s.Frontier = a.traced
	}
}

// conclude takes the result of an attempt that has ended.
func (s *Session) conclude(a *attempt) {
	s.dropTracing()
	if s.collect(a); a.err == nil {
		s.Frontier = a.traced
		s.Frontier.Complete = true
	}
	if !s.Frontier.Complete {
		s.Frontier.Failure = a.err
	}
	s.keepFrontier()
}

// Traceable reports whether the model has a frontier to trace, and says so if it has not.
func (s *Session) Traceable() bool {
	if s.Objectives() == 1 {
		s.Warn("With one objective there is no frontier, only its optimum.")
	}
	return s.Objectives() > 1
}

// tracer is the work on the frontier that nobody has to wait for.
type tracer struct {
	// solver is the session's at the time; a new one means a new frontier.
	solver *engine.Solver
	// job is nil unless the attempt is running in the background.
	job     *Job
	attempt *attempt
	asked   bool
}

// FrontierAsked reports whether the user has asked for the frontier, which until then is only a backdrop.
func (s *Session) FrontierAsked() bool { return s.tracer.asked }

// Tracing reports whether more of the frontier is on its way.
func (s *Session) Tracing() bool { return s.tracer.job != nil }

func (s *Session) threads() int { return cmp.Or(s.config.Options.Threads, runtime.GOMAXPROCS(0)) }

// backgroundSolver returns a new solver that leaves a thread free, so that no step waits for it.
func (s *Session) backgroundSolver() (*engine.Solver, error) {
	options := s.config.Options
	options.Threads = max(1, s.threads()-1)
	return solverWithin(s.explored, s.bounding.limits, options)
}

// traceAhead takes up the frontier that the study has, and traces it in the background if that
// is not all.
func (s *Session) traceAhead() {
	s.followLimits()
	if s.tracer.solver == s.Solver || s.Objectives() != 2 || !s.HasPayoff() {
		return
	}
	s.dropTracing()
	s.tracer.solver = s.Solver
	kept := s.Study.Frontier(s.Study.Settings().Pins)
	if !s.Frontier.Complete && len(kept.Pieces) >= len(s.Frontier.Pieces) {
		s.Frontier = Trace{Complete: kept.Complete}
		s.Frontier.Add(kept.Pieces)
	}
	if s.Frontier.Complete {
		return
	}
	solver, err := s.backgroundSolver()
	if err != nil {
		return // f tries again, and reports a failure
	}
	a := newAttempt(solver)
	j := s.background(func(ctx context.Context) func() {
		a.run(ctx)
		return func() { s.conclude(a) }
	})
	j.collect = func() { s.collect(a) }
	s.tracer.job, s.tracer.attempt = j, a
	s.tick(j)
}

func (s *Session) dropTracing() {
	s.tracer.job.stop()
	s.tracer.job = nil
}

// keepFrontier puts what is proved into the study, unless that holds only within some limits.
func (s *Session) keepFrontier() {
	if len(s.Frontier.Pieces) > 0 && s.bounding.limits == nil && s.tracer.solver == s.Solver {
		s.Check(s.Study.SetFrontier(s.Study.Settings().Pins, study.Frontier{Pieces: s.Frontier.Pieces, Complete: s.Frontier.Complete}))
	}
}

// TraceFrontier draws the frontier as it is proved, and calls next once it is complete.
func (s *Session) TraceFrontier(next func()) {
	s.tracer.asked = true
	if s.Frontier.Complete {
		next()
		return
	}
	s.TraceDecisions(next)
}

// TraceDecisions traces the frontier, even if its shape is known, and then calls next.
func (s *Session) TraceDecisions(next func()) {
	a, ahead := s.tracer.attempt, s.tracer.job
	var run func(context.Context)
	// With n threads, finishing on n − 1 beats starting again on all once 1/n is done.
	if n := s.threads(); ahead != nil && (n == 1 || a.solver.Progress().Done*float64(n) >= 1) {
		run = func(ctx context.Context) {
			defer context.AfterFunc(ctx, ahead.cancel)()
			<-a.ended
		}
	} else {
		s.dropTracing()
		solver, err := s.tableSolver()
		if err != nil {
			s.Fail(err)
			return
		}
		a = newAttempt(solver)
		run = a.run
	}
	j := s.compute("Tracing the frontier", a.solver, func(ctx context.Context) func() {
		run(ctx)
		return func() {
			switch s.conclude(a); {
			case a.err == nil:
				next()
			case !StoppedEarly(a.err):
				s.Fail(a.err)
			case s.Frontier.Complete:
				s.Warn("Stopped.")
			default:
				s.Warn("Stopped. The frontier is partial; proved so far: %s.", s.Frontier.Summary())
			}
		}
	})
	j.collect = func() { s.collect(a) }
}
