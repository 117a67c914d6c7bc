package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"

	"paretowalk/engine/internal/bilevel"
	"paretowalk/engine/internal/bilevel/integer"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/mip/cuts"
	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

const defaultTreeMemory, defaultCoverMemory = 32 << 20, 256 << 20

// Solver explores one model and keeps its search tree between calls. It runs one
// computation at a time; only Stats, Progress, Incumbent and Warnings may be called meanwhile.
type Solver struct {
	model    *models.Model
	linear   models.Reformulation // the model without products and prices
	options  Options
	checker  *bilevel.Checker
	bigM     *bigM              // nil for the complementarity method
	rivals   *integer.Statement // nil unless the follower has integer variables
	wary     bool               // a computation has been in doubt
	patience int                // see cuts.Rule
	forced   *bilevel.Strategy  // if set, takes the place of the follower's own choice until a computation is in doubt

	// program is what the trees search: the model, or its big-M program. It is nil until prepare has run.
	program  *program.Program
	scaled   *program.Program  // what an interrupted prepare has done
	follower *bilevel.Follower // nil if the program has none
	cutter   tree.Handler
	gains    []program.Linear // the objectives over the program, signed so that more is better

	optima     []tree.Solution // the payoff rows that are proved; X is nil in the others
	table      *table          // nil until all are
	explorer   *explorer       // for the latest preferences
	survey     *survey         // nil until a cover is asked for
	surveying  bool            // a frontier is being computed, so the scout is to prove a distance
	scouted    *survey         // the last scout's, if it got so far
	amounts    []float64       // see Within
	candidates archive
	gauge      *gauge
	limited    *limited // for the latest limits, if the model is unbounded without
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
	options.Threads = cmp.Or(options.Threads, runtime.GOMAXPROCS(0))
	options.TreeMemory = cmp.Or(options.TreeMemory, defaultTreeMemory)
	options.CoverMemory = cmp.Or(options.CoverMemory, defaultCoverMemory)
	s := newSolver(m, options)
	if err := checkSize(s.searched()); err != nil {
		return nil, err
	}
	return s, nil
}

func newSolver(m *models.Model, options Options) *Solver {
	s := &Solver{model: m, options: options, gains: make([]program.Linear, len(m.Objectives)), gauge: new(gauge), patience: cuts.Patience}
	if s.linear.Model = m; m.HasPrices() {
		s.linear, _ = models.Linearize(m) // the model is valid
	}
	if m.HasIntegerFollower() {
		s.rivals = integer.State(s.linear.Model)
	} else if options.Method == BigM && m.Follower != nil {
		s.bigM = newBigM(m, options.BigM)
	}
	s.candidates.reset(s.gains)
	s.gauge.begin(unknownShare)
	return s
}

// searched returns the model that the trees search.
func (s *Solver) searched() *models.Model {
	if s.bigM != nil {
		return s.bigM.Model
	}
	if s.rivals != nil {
		return s.rivals.Model
	}
	return s.linear.Model
}

// conditions returns the follower's optimality conditions, if the model that is searched states them.
func (s *Solver) conditions() *models.Reformulation {
	if s.linear.Model.Follower == s.model.Follower {
		return nil
	}
	return &s.linear
}

// prepare scales and presolves the model, once. That takes seconds for the largest, so it stops between
// its stages if the context has ended.
func (s *Solver) prepare(ctx context.Context) error {
	if s.program != nil {
		return nil
	}
	if s.scaled == nil && ctx.Err() == nil {
		s.scaled = program.New(s.searched())
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	s.adopt(s.scaled)
	s.scaled = nil
	return nil
}

// adopt makes p the program to search, and drops what was found in another's units.
func (s *Solver) adopt(p *program.Program) {
	p = presolve.Tighten(p)
	p.Refined = p.Refined || s.wary || p.NeedsRefinement()
	if s.searched() == s.model {
		s.checker = bilevel.NewChecker(p.Restate(s.model))
	} else {
		own := program.New(s.model)
		own.Refined = p.Refined
		s.checker = bilevel.NewChecker(own)
	}
	s.program, s.gains, s.optima = p, nil, make([]tree.Solution, len(s.model.Objectives))
	s.cutter = cuts.NewHandler(p, s.patience)
	if s.rivals != nil {
		s.follower = bilevel.NewInteger(p, s.rivals)
	} else if p.Model.Follower != nil {
		s.follower = bilevel.New(p, s.conditions(), s.wary)
		if s.forced != nil && !s.wary {
			s.follower.Use(*s.forced)
		}
	}
	s.table, s.explorer, s.survey, s.scouted, s.checker.Exact = nil, nil, nil, nil, s.isExact()
	for _, o := range s.searched().Objectives {
		s.gains = append(s.gains, p.Gain(o))
	}
	s.candidates.reset(s.gains)
}

func (o Options) validate() error {
	switch {
	case o.Method != Complementarity && o.Method != BigM:
		return fmt.Errorf("there is no method %d", o.Method)
	case o.BigM < 0 || !finite(o.BigM):
		return fmt.Errorf("the big M must be a positive number, not %g", o.BigM)
	case o.Threads < 0:
		return fmt.Errorf("the number of threads cannot be %d", o.Threads)
	case o.TreeMemory < 0:
		return fmt.Errorf("the tree's memory cannot be %d bytes", o.TreeMemory)
	case o.CoverMemory < 0:
		return fmt.Errorf("the cover's memory cannot be %d bytes", o.CoverMemory)
	}
	return nil
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// setup describes trees that speak of the given criteria.
func (s *Solver) setup(criteria []criterion, limits []tree.Limit) tree.Setup {
	setup := tree.Setup{
		Program: s.program, Handlers: []tree.Handler{mip.Integrality(s.program)}, Limits: limits, Resolution: float64(s.resolution()), CheapNodes: s.follower != nil,
		Memory: s.options.TreeMemory, Meter: &s.gauge.Meter, Found: s.candidates.add, StableBranching: s.lasting(),
	}
	for _, c := range criteria {
		setup.Criteria = append(setup.Criteria, c.Criterion)
	}
	if s.follower != nil {
		setup.Handlers = s.follower.Handlers
	}
	if len(s.program.Integers) > 0 && !s.lasting() {
		setup.Handlers = append([]tree.Handler{s.cutter}, setup.Handlers...)
	}
	return setup
}

// lasting reports whether the splits of a tree serve every query alike.
func (s *Solver) lasting() bool { return s.follower != nil && s.follower.StableBranching() }

// relax builds the LP for such trees.
func (s *Solver) relax(criteria []criterion, limits []tree.Limit) *tree.Relaxation {
	return tree.NewRelaxation(s.setup(criteria, limits))
}

// toGain turns a value of objective i into the terms of s.gains.
func (s *Solver) toGain(i int, value float64) float64 {
	o := s.model.Objectives[i]
	return o.Sense.Sign() * (value - o.Constant)
}

// fromGain is the inverse of toGain.
func (s *Solver) fromGain(i int, gain float64) float64 {
	o := s.model.Objectives[i]
	return o.Sense.Sign()*gain + o.Constant
}
