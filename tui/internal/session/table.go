package session

import (
	"context"
	"errors"
	"slices"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/words"
)

// table is what came of computing a payoff table.
type table struct {
	// unbounded is set if there is no table without limits, and limits are then those that were tried.
	unbounded bool
	limits    []engine.Limit
	payoff    engine.Payoff
	err       error
}

// solverWithin returns a new solver for a model with some limits as rows.
func solverWithin(m *models.Model, limits []engine.Limit, options engine.Options) (*engine.Solver, error) {
	limited, err := engine.WithLimits(m, limits)
	if err != nil {
		return nil, err
	}
	return engine.New(limited, options)
}

// PayoffTitle is the title of the job that computes the table.
const PayoffTitle = "Finding each objective's best"

// tabulate computes the payoff table of a solver's model, within some limits if it has none without.
func (s *Session) tabulate(solver *engine.Solver, m *models.Model, options engine.Options, limits []engine.Limit, then func(table)) {
	s.Jobs.Start(&jobs.Job{Title: PayoffTitle, Progress: solver.Progress}, func(ctx context.Context) func() {
		var t table
		t.payoff, t.err = solver.Payoff(ctx)
		t.unbounded = errors.Is(t.err, engine.ErrUnbounded)
		if t.unbounded && len(limits) > 0 {
			var limited *engine.Solver
			t.limits = limits
			limited, t.err = solverWithin(m, limits, options)
			if t.err == nil {
				t.payoff, t.err = limited.Payoff(ctx)
			}
		}
		return func() { then(t) }
	})
}

// ComputePayoff computes the payoff table of the open model.
func (s *Session) ComputePayoff() {
	s.NoPayoff = nil
	s.tabulate(s.Solver, s.explored, s.config.Options, s.Study.Settings().Preferences.Limits, func(t table) {
		if s.Pessimistic() && errors.Is(t.err, engine.ErrInfeasible) && !t.unbounded {
			s.fallBack(t.err)
		} else {
			s.takeTable(t)
		}
	})
	s.showFinishedRows(s.Jobs.Awaited())
}

// takeTable sets a new payoff table, and forgets the frontier and the nadir that went with the old one.
func (s *Session) takeTable(t table) {
	had := s.Scale.HasPayoff()
	s.Jobs.Drop(Tracing)
	s.Jobs.Drop(Covering)
	s.Jobs.Drop(Sketching)
	s.Jobs.Drop(glancing)
	s.Jobs.Drop(opposing)
	s.opposite = opposite{told: s.opposite.told}
	s.Sketch, s.sketcher = frontier.Sketch{}, sketcher{}
	s.Known = knownOf(s.Model(), t.payoff, t.err)
	s.Frontier, s.tracer.search, s.tracer.begun = frontier.Trace{}, nil, false
	s.Cover, s.coverer = frontier.Cover{}, coverer{}
	s.Scale, s.surveyed = words.NewScale(s.Model()), 0
	s.Scale.Payoff, s.NoPayoff, s.unbounded, s.TableLimits = t.payoff, t.err, t.unbounded, t.limits
	switch {
	case t.err == nil && !t.unbounded:
		s.Check(s.Study.SetPayoff(t.payoff))
	case t.err != nil && had:
		s.Send(Began{}) // there is no exploring without a table
	}
	s.surveyNadir()
}

// followLimits computes the table again once the limits that bound it have changed.
func (s *Session) followLimits() {
	if s.unbounded && s.Jobs.Awaited() == nil && !slices.Equal(s.TableLimits, s.Study.Settings().Preferences.Limits) {
		s.ComputePayoff()
	}
}

// surveyNadir lowers the estimate of the worst values, which with three or more objectives
// a visited solution may fall below.
func (s *Session) surveyNadir() {
	if !s.Scale.HasPayoff() {
		return
	}
	if s.Scale.Nadir == nil {
		s.Scale.Nadir = slices.Clone(s.Scale.Payoff.Worst)
	}
	for _, e := range s.Study.History()[s.surveyed:] {
		if isProved(e) && e.Scope().Equal(s.Study.Scope()) {
			s.Scale.LowerNadir(e.Objectives)
		}
	}
	s.surveyed = len(s.Study.History())
}
