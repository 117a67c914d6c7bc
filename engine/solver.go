package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"

	"paretowalk/engine/internal/anytime"
	"paretowalk/engine/internal/biobjective"
	"paretowalk/engine/internal/cover"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/scalarize"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Solver explores one model and keeps its search tree between calls. It runs one
// computation at a time; only Stats, Progress, Incumbent and Warnings may be called meanwhile.
type Solver struct {
	model       *models.Model
	options     Options
	formulation *problem.Formulation
	settings    problem.Settings
	archive     *anytime.Archive

	results
	within    []float64 // see Within
	guardings int       // the times that guards have been added
	limited   *limited  // for the latest limits, if the model is unbounded without
}

// results is what has been computed on one problem. Each part is nil until it is needed, and all go when the problem
// is rescaled or refined.
type results struct {
	problem   *problem.Problem
	optima    []tree.Solution // the payoff rows; X is nil in those that are not proved
	table     *scalarize.Table
	projector *scalarize.Projector // for the latest preferences
	stepper   *biobjective.Stepper // on that projector
	sandwich  *biobjective.Sandwich
	cover     *cover.Cover
	fallback  *cover.Cover // what the anytime heuristics last proved
}

// New validates the model and prepares a Solver. The model must not change afterwards.
func New(m *models.Model, options Options) (*Solver, error) {
	if m == nil {
		return nil, errors.New("there is no model")
	}
	if err := errors.Join(m.Validate(), options.validate()); err != nil {
		return nil, err
	}
	if options.Method == BigM && m.HasIntegerFollower() {
		return nil, fmt.Errorf("the big-M method needs the follower's multipliers: %w", models.ErrIntegerFollower)
	}
	if options.Pessimistic {
		if err := checkPessimistic(m, options); err != nil {
			return nil, err
		}
	}
	s := newSolver(m, options, problem.NewProgress())
	if err := s.formulation.CheckSize(); err != nil {
		return nil, err
	}
	return s, nil
}

func newSolver(m *models.Model, options Options, progress *problem.Progress) *Solver {
	s := &Solver{model: m, options: options, archive: anytime.NewArchive(len(m.Objectives))}
	s.settings = problem.Settings{
		Threads: cmp.Or(options.Threads, runtime.GOMAXPROCS(0)), TreeMemory: options.TreeMemory, Pessimistic: options.Pessimistic,
		Progress: progress, Recorder: s.archive,
	}
	if options.Method == BigM && m.Follower != nil {
		s.formulation = problem.FormulateBigM(m, options.BigM)
	} else {
		s.formulation = problem.Formulate(m)
	}
	return s
}

// sibling returns a solver for a variant of the model, whose work counts as that of s.
func (s *Solver) sibling(m *models.Model) *Solver {
	return newSolver(m, s.options, s.settings.Progress)
}

// prepare makes sure that there is a problem.
func (s *Solver) prepare(ctx context.Context) error {
	if s.problem != nil {
		return nil
	}
	p, err := problem.New(ctx, s.formulation, s.settings)
	if err == nil {
		s.adopt(p)
	}
	return err
}

// adopt makes p the problem to search, and drops what was found in another's units.
func (s *Solver) adopt(p *problem.Problem) {
	s.results = results{problem: p}
	s.archive.Reset(p.Gains)
}

// retry reports whether a computation that ended in an error should run again, on a problem that may do better. If so,
// the solver has dropped its results and will use such a problem from now on: an exact one after rounding error, or one
// with more guards where the follower's ties have broken a promise.
func (s *Solver) retry(err error) bool {
	if errors.Is(err, ErrNumerical) && !s.problem.Exact {
		s.settings.Refinement = problem.Always
	} else if !s.addGuards(err) {
		return false
	}
	s.problem = nil
	return s.prepare(context.Background()) == nil
}

// withRetries runs a computation until it needs no other problem.
func withRetries[T Payoff | Solution](s *Solver, compute func() (T, error)) (T, error) {
	result, err := compute()
	for s.retry(err) {
		result, err = compute()
	}
	return result, err
}

// withHeuristics runs a search, beside the heuristics that give it something to show if it is stopped. For a frontier
// they also prove a distance.
func (s *Solver) withHeuristics(ctx context.Context, frontier bool, search func() error) error {
	var distance *cover.Settings
	if frontier {
		distance = new(s.coverSettings())
		distance.Threads = 1
	}
	s.settings.Progress.Begin()
	stop := anytime.Start(ctx, s.problem, s.archive, distance)
	err := search()
	proved, panicked := stop()
	s.fallback = cmp.Or(proved, s.fallback)
	return cmp.Or(panicked, err)
}

func publish(s problem.Solution) Solution {
	return Solution{Objectives: s.Objectives, Variables: s.Variables, HeldBy: s.HeldBy, ShadowPrices: s.ShadowPrices}
}
