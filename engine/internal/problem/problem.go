package problem

import (
	"cmp"
	"context"
	"slices"

	"paretowalk/engine/internal/bilevel"
	"paretowalk/engine/internal/bilevel/pessimistic"
	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/conditions"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/mip/cuts"
	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
)

// Refinement says when the LPs of a search are finished by iterative refinement.
type Refinement int8

const (
	// WhereNeeded refines every LP of a program that is tiny or badly scaled.
	WhereNeeded Refinement = iota
	// Always refines every LP, and keeps to the strategies that derive no rows with rounding error.
	Always
	// OnFailure refines only the LPs whose certificates fail, as it goes for a large, well-scaled program.
	OnFailure
)

// Settings say how a problem is to be searched. The zero value is one thread with the default memory.
type Settings struct {
	Threads    int
	TreeMemory int64 // for the leaves of each tree, in bytes
	Refinement Refinement
	// Pessimistic counts the follower's ties against the leader, as far as the Guards go. Check enforces it in full.
	Pessimistic bool
	pessimistic.Guarding
	// CutAfter, if set, is the number of nodes for which a search tries to do without cuts.
	CutAfter *int
	// Strategy, if set, takes the place of the one that the follower's structure suggests, unless Refinement is Always.
	Strategy *bilevel.Strategy

	Progress *Progress
	Recorder Recorder
}

// A Recorder is told what searches come across, from any goroutine. Nothing of it feeds back into a proof.
type Recorder interface {
	// Found is shown each new incumbent, over the program's columns. It must not change it.
	Found(x []float64)
	// Bounded is told that no solution has a greater gain in objective i.
	Bounded(i int, gain float64)
}

// Problem is a formulation that is scaled and presolved, with the handlers that its solutions must satisfy. It is
// never changed, so goroutines may share it. Points of one problem mean nothing in another.
type Problem struct {
	*Formulation
	Settings
	Program  *program.Program
	Follower *bilevel.Follower // nil if the program has none
	Gains    []program.Linear  // of the objectives, over the program's columns
	// Exact says that every LP is refined, and that those of solutions hold only the model's own numbers.
	Exact bool
	// Resolution is the distance in criteria within which two solutions count as one. An exact problem starts at zero,
	// until a payoff table tells the size of its terms.
	Resolution envelope.Resolution

	handlers []tree.Handler
	checker  *checker
	own      *program.Program // the user's model, scaled; nil without a reduction
}

// New reduces, scales and tightens a formulation. That takes seconds for the largest, so it stops on the way if the
// context has ended. Of the settings, only the guards change the columns.
func New(ctx context.Context, f *Formulation, settings Settings) (*Problem, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if settings.Pessimistic && f.Model.Follower != nil {
		f = f.guarded(settings)
	}
	reduced, err := f.reduced(ctx)
	if err != nil {
		return nil, err
	}
	var own *program.Program
	scaled := program.New(cmp.Or(reduced, f).Searched)
	if reduced != nil {
		own = program.New(f.Model)
		// Substitutions can widen the range of the numbers, and refinement would cost more than they save.
		if scaled.Strain().Excess > 1 && !f.unreduced(own).NeedsRefinement() {
			reduced, scaled, own = nil, f.unreduced(own), nil
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return fromProgram(cmp.Or(reduced, f), scaled, own, settings.withDefaults()), nil
}

func (s Settings) withDefaults() Settings {
	if s.TreeMemory == 0 {
		s.TreeMemory = defaultTreeMemory
	}
	if s.Progress == nil {
		s.Progress = NewProgress()
	}
	if s.Recorder == nil {
		s.Recorder = discard{}
	}
	return s
}

type discard struct{}

func (discard) Found([]float64)      {}
func (discard) Bounded(int, float64) {}

func fromProgram(f *Formulation, scaled, own *program.Program, settings Settings) *Problem {
	scaled.Pessimistic = f.pessimism != nil && !f.pessimism.IsOptimistic()
	prog := presolve.Tighten(scaled)
	prog.Refined = prog.Refined || settings.Refinement == Always || settings.Refinement == WhereNeeded && prog.NeedsRefinement()
	p := &Problem{Formulation: f, Settings: settings, Program: prog, own: own}
	p.Threads = threadsFor(prog.Model, settings.Threads)
	for _, o := range f.Searched.Objectives {
		p.Gains = append(p.Gains, prog.Gain(o))
	}
	p.chooseHandlers()
	p.Exact = prog.Refined && (p.Follower == nil || p.Follower.Exact())
	if !p.Exact {
		p.Resolution = envelope.Ordinary
	}
	p.checker = newChecker(p)
	return p
}

func (p *Problem) chooseHandlers() {
	switch {
	case p.Integer != nil:
		p.Follower = bilevel.NewInteger(p.Program, p.Integer)
	case p.Program.Model.Follower != nil:
		p.Follower = bilevel.New(p.Program, p.kkt, p.Refinement == Always)
		if p.Strategy != nil && p.Refinement != Always {
			p.Follower.Use(*p.Strategy)
		}
	}
	if len(p.Program.Integers) > 0 && !p.HasStableBranching() {
		patience := cuts.Patience
		if p.CutAfter != nil {
			patience = *p.CutAfter
		}
		p.handlers = append(p.handlers, cuts.NewHandler(p.Program, patience))
	}
	if p.Follower != nil {
		p.handlers = append(p.handlers, p.Follower.Handlers...)
		if p.pessimism != nil && p.Follower.Strategy == bilevel.ExplicitKKT {
			p.handlers = slices.Insert(p.handlers, len(p.handlers)-1, p.pessimism.VertexHandler(p.Program))
		}
	} else {
		p.handlers = append(p.handlers, mip.Integrality(p.Program))
	}
	if p.HasPairs() {
		p.handlers = append(p.handlers, conditions.NewHandler(p.Program))
	}
	if p.pessimism != nil {
		p.handlers = append(p.handlers, p.pessimism.Handlers(p.Program)...)
	} else if p.Follower != nil && !p.HasPairs() {
		p.handlers = append(p.handlers, p.Follower.Heuristics()...)
	}
}

// Refined returns the problem with every LP refined. It keeps the units, and may keep a strategy that is not Exact.
func (p *Problem) Refined() *Problem {
	refined := *p.Program
	refined.Refined = true
	return fromProgram(p.Formulation, &refined, p.own, p.Settings)
}

// Rescaled returns the problem in units that suit some of its solutions, or nil if its own do. See program.Refit.
func (p *Problem) Rescaled(solutions [][]float64) *Problem {
	refitted := p.Program.Refit(solutions)
	if refitted == nil {
		return nil
	}
	return fromProgram(p.Formulation, refitted, p.refitOwn(solutions), p.Settings)
}

// HasStableBranching reports whether the handlers branch alike for every reference point, so that a tree never gains
// from a restart.
func (p *Problem) HasStableBranching() bool { return p.Follower != nil && p.Follower.StableBranching() }

// IsConvex reports whether the problem is a plain LP, so that every convex combination of solutions is one.
func (p *Problem) IsConvex() bool {
	return p.Follower == nil && len(p.Program.Integers) == 0 && !p.HasPairs()
}

// Relax builds the root relaxation of trees whose queries speak of the given criteria.
func (p *Problem) Relax(criteria []Criterion, limits []tree.Limit) *tree.Relaxation {
	setup := tree.Setup{
		Convex:  p.IsConvex(),
		Program: p.Program, Handlers: p.handlers, StableBranching: p.HasStableBranching(), CheapNodes: p.Follower != nil,
		Limits: limits, Resolution: float64(p.Resolution), Memory: p.TreeMemory, Meter: &p.Progress.Meter, Found: p.Recorder.Found,
	}
	for _, c := range criteria {
		setup.Criteria = append(setup.Criteria, c.Criterion)
	}
	return tree.NewRelaxation(setup)
}
