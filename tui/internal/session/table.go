package session

import (
	"context"
	"errors"
	"slices"

	"paretowalk/engine"
	"paretowalk/models"
)

// bounding notes that a model is unbounded but for the user's limits. Its payoff table and its
// frontier are then those within the limits, and no study keeps them.
type bounding struct {
	unbounded bool
	limits    []engine.Limit
}

// table is what came of computing a payoff table.
type table struct {
	bounding
	payoff engine.Payoff
	err    error
}

func solverWithin(m *models.Model, limits []engine.Limit, options engine.Options) (*engine.Solver, error) {
	limited, err := engine.WithLimits(m, limits)
	if err != nil {
		return nil, err
	}
	return engine.New(limited, options)
}

// tableSolver returns a solver for the model that the payoff table belongs to.
func (s *Session) tableSolver() (*engine.Solver, error) {
	if s.bounding.limits == nil {
		return s.Solver, nil
	}
	return solverWithin(s.explored, s.bounding.limits, s.config.Options)
}

// BoundedByLimits reports whether the payoff table is that within the limits.
func (s *Session) BoundedByLimits() bool { return s.bounding.limits != nil }

// PayoffTitle is the title of the job that computes the table.
const PayoffTitle = "Finding each objective's best"

// tabulate computes the payoff table of a solver's model, within some limits if it has none without.
func (s *Session) tabulate(solver *engine.Solver, m *models.Model, limits []engine.Limit, then func(table)) {
	options := s.config.Options
	s.compute(PayoffTitle, solver, func(ctx context.Context) func() {
		var t table
		t.payoff, t.err = solver.Payoff(ctx)
		if t.unbounded = errors.Is(t.err, engine.ErrUnbounded); t.unbounded && len(limits) > 0 {
			var limited *engine.Solver
			t.limits = limits
			if limited, t.err = solverWithin(m, limits, options); t.err == nil {
				t.payoff, t.err = limited.Payoff(ctx)
			}
		}
		return func() { then(t) }
	})
}

// ComputePayoff computes the payoff table of the open model.
func (s *Session) ComputePayoff() {
	s.NoPayoff = nil
	s.tabulate(s.Solver, s.explored, s.Study.Settings().Preferences.Limits, s.takeTable)
}

func (s *Session) takeTable(t table) {
	had := s.HasPayoff()
	s.dropTracing()
	s.dropCover()
	s.tracer, s.bounding = tracer{asked: s.tracer.asked}, t.bounding
	s.Payoff, s.NoPayoff, s.Frontier, s.Nadir, s.surveyed = t.payoff, t.err, Trace{}, nil, 0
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
	b := s.bounding
	if b.unbounded && s.Job == nil && !slices.Equal(b.limits, s.Study.Settings().Preferences.Limits) {
		s.ComputePayoff()
	}
}
