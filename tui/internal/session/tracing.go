package session

import (
	"context"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/jobs"
)

// tracer is the background work on the frontiers of two objectives.
type tracer struct {
	// begun is set once the frontier that belongs to the payoff table has been taken up.
	begun bool
	// search is what runs in the slot Tracing.
	search *frontier.Search
	// begunUnpinned is set once the frontier without pins has been tried, so that a failure is not repeated.
	begunUnpinned bool
}

// backgroundSolver returns a new solver for the frontier. It leaves a thread free, so that no step waits for it.
func (s *Session) backgroundSolver() (*engine.Solver, error) {
	return solverWithin(s.explored, s.TableLimits, s.config.threads(s.config.cores()-1))
}

// trace starts a job that shows the pieces of a search as they are proved, and keeps them in the
// study. The job calls run, which ends with the search, and then passes its error to done.
func (s *Session) trace(slot jobs.Slot, search *frontier.Search, run func(context.Context) error, done func(error)) {
	job := &jobs.Job{Slot: slot, Title: "Tracing the frontier", Progress: search.Solver.Progress}
	job.OnTick = func() {
		s.Frontier.Advance(search.SoFar())
		s.sketcher.due = s.sketcher.due || job.Ticks >= sketchAfter
	}
	s.Jobs.Start(job, func(ctx context.Context) func() {
		err := run(ctx)
		return func() {
			s.Jobs.Drop(Tracing)
			s.sketcher.due = false
			s.Frontier.Advance(search.Trace())
			if !s.Frontier.Complete {
				s.Frontier.Failure = err
			}
			s.KeepFrontier()
			done(err)
		}
	})
}

// KeepFrontier puts what is proved into the study, unless that holds only within some limits.
func (s *Session) KeepFrontier() {
	if len(s.Frontier.Pieces) > 0 && s.TableLimits == nil && s.tracer.begun {
		s.Check(s.Study.SetFrontier(s.Pins(), s.Frontier.ToKeep()))
	}
}

// traceAhead takes up the frontier that the study has, and traces it in the background if that is not all.
func (s *Session) traceAhead() {
	if s.tracer.begun || s.Scale.Objectives() != 2 || !s.Scale.HasPayoff() {
		return
	}
	s.tracer.begun = true
	s.Frontier.Advance(frontier.Kept(s.Study.Frontier(s.Pins())))
	if s.Frontier.Complete {
		return
	}
	s.Sketch = frontier.NewSketch(s.Study.Cover(s.Study.Scope()))
	solver, err := s.backgroundSolver()
	if err != nil {
		return // TraceFrontier tries again, and reports a failure
	}
	s.tracer.search = frontier.NewSearch(solver, s.explored, 0)
	s.trace(Tracing, s.tracer.search, s.tracer.search.Run, func(error) {})
}

// TraceFrontier draws the frontier as it is proved, and calls next once it is complete.
func (s *Session) TraceFrontier(next func()) {
	s.FrontierAsked = true
	if s.Frontier.Complete {
		next()
		return
	}
	s.TraceDecisions(next)
}

// TraceDecisions traces the frontier even if it is complete, since a study keeps it without its
// variables, and then calls next.
func (s *Session) TraceDecisions(next func()) {
	done := func(err error) {
		switch {
		case err == nil:
			next()
		case !StoppedEarly(err):
			s.Fail(err)
		case s.Frontier.Complete:
			s.Warn("Stopped.")
		default:
			s.Warn("Stopped. The frontier is partial; proved so far: %s.", s.Frontier.Summary())
		}
	}
	// With n threads, waiting for the background's n − 1 beats starting again on all once 1/n is done.
	search, ahead, n := s.tracer.search, s.Jobs.In(Tracing), s.config.cores()
	if ahead != nil && (n == 1 || search.Solver.Progress().Done*float64(n) >= 1) {
		s.trace(jobs.Awaited, search, func(ctx context.Context) error {
			defer context.AfterFunc(ctx, ahead.Cancel)()
			return search.Wait()
		}, done)
		return
	}
	s.Jobs.Drop(Tracing)
	solver := s.Solver
	if s.TableLimits != nil {
		var err error
		solver, err = solverWithin(s.explored, s.TableLimits, s.config.Options)
		if err != nil {
			s.Fail(err)
			return
		}
	}
	search = frontier.NewSearch(solver, s.explored, 0)
	s.trace(jobs.Awaited, search, search.Run, done)
}

// traceUnpinned traces the frontier without pins, once that with them is complete.
func (s *Session) traceUnpinned() {
	if s.explored == s.Model() || !s.Frontier.Complete || s.Unpinned.Complete || s.tracer.begunUnpinned {
		return
	}
	s.tracer.begunUnpinned = true
	s.traceBehind(unpinning, s.Model(), s.Pessimistic(), func(t frontier.Trace) {
		if s.Unpinned.Advance(t) {
			s.Check(s.Study.SetFrontier(nil, s.Unpinned.ToKeep()))
		}
	})
}

// traceBehind traces, on one thread, a frontier that is only drawn behind the present one.
func (s *Session) traceBehind(slot jobs.Slot, m *models.Model, pessimistic bool, done func(frontier.Trace)) {
	options := s.config.in(pessimistic).threads(1)
	s.Jobs.Start(&jobs.Job{Slot: slot}, func(ctx context.Context) func() {
		solver, err := engine.New(m, options)
		if err != nil {
			return nil
		}
		search := frontier.NewSearch(solver, m, 0)
		_ = search.Run(ctx) // a failure leaves the trace partial
		return func() { done(search.Trace()) }
	})
}
