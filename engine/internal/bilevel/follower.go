package bilevel

import (
	"context"
	"sync"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/integer"
	"paretowalk/engine/internal/bilevel/kkt"
	"paretowalk/engine/internal/bilevel/localsearch"
	"paretowalk/engine/internal/bilevel/parametric"
	"paretowalk/engine/internal/bilevel/routes"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Follower is a program's follower, with the strategy that enforces its best responses. Goroutines may share it.
type Follower struct {
	parts *block.Decomposition
	space *parametric.Space // nil for a follower with integer variables
	// routes lists the routes of the blocks that are networks, when first called. It gives nil if those are few.
	routes func() *routes.Formulation
	// Links are the leader's variables that the follower sees, in order.
	Links    []int
	Strategy Strategy
	// Obstacle tells the user why a faster strategy is not used. It is empty if there is none for such links.
	Obstacle string
	// Handlers enforce integrality and a best response.
	Handlers []tree.Handler
}

// New decomposes a linear follower, and chooses the strategy that should be fastest. With exact, it keeps to those
// that are Exact. The KKT conditions are nil, or those of models.Linearize, which the program states.
func New(p *program.Program, conditions *models.Reformulation, exact bool) *Follower {
	parts := block.Decompose(p, conditions)
	f := &Follower{parts: parts, space: parametric.NewSpace(parts), Links: parts.Links}
	f.routes = sync.OnceValue(func() *routes.Formulation { return routes.Formulate(parts) })
	strategy, obstacle := f.choose(exact)
	f.Use(strategy)
	f.Obstacle = obstacle
	return f
}

// NewInteger is New for a program that states a follower with integer variables.
func NewInteger(p *program.Program, s *integer.Statement) *Follower {
	f := &Follower{parts: block.Decompose(p, nil), Links: s.Links, Strategy: ValueFunctionBranching, Handlers: []tree.Handler{s.Handler(p)}}
	if s.HasPrices() {
		f.Strategy = PricedCuts
	}
	return f
}

func (f *Follower) hasIntegers() bool { return f.space == nil }

// Blocks is the number of independent parts of the follower.
func (f *Follower) Blocks() int { return len(f.parts.Blocks) }

// StableBranching reports whether the strategy's branches serve every query alike: see tree.Setup.
func (f *Follower) StableBranching() bool { return strategies[f.Strategy].stable }

// Exact reports whether the LP of a solution's face has only the model's rows. Derived rows bring rounding errors
// of their own.
func (f *Follower) Exact() bool { return strategies[f.Strategy].exact }

// Use sets the strategy if it suits the follower, and reports whether it does.
func (f *Follower) Use(strategy Strategy) bool {
	s := &strategies[strategy]
	if f.hasIntegers() || s.primalDual != f.parts.PrimalDual || s.suits != nil && !s.suits(f) {
		return false
	}
	f.Handlers = s.handlers(f, mip.Integrality(f.parts.Program))
	f.Strategy, f.Obstacle = strategy, ""
	return true
}

// Heuristics returns the handlers that only propose faces of best responses. They know of no other condition on
// solutions. Local search serves the strategies whose bounds are too weak to lead the search to good decisions.
func (f *Follower) Heuristics() []tree.Handler {
	if f.Strategy != ExplicitKKT && f.Strategy != InterdictionBranching {
		return nil
	}
	return []tree.Handler{localsearch.New(f.parts)}
}

// Face returns a face of best responses on which the links have their values in x. The leader's other integers are
// left free. It reports false if the follower has no best response there.
func (f *Follower) Face(ctx context.Context, x []float64) (face tree.Domain, ok bool) {
	if f.hasIntegers() {
		return integer.Face(ctx, f.Handlers[0], x)
	}
	for _, j := range f.Links {
		face = face.Fix(j, x[j])
	}
	r := block.NewResponder(f.parts.Blocks)
	if !f.parts.PrimalDual {
		return r.OptimalFace(ctx, x, face)
	}
	for _, b := range f.parts.Blocks {
		_, status := r.Respond(ctx, b, x)
		if status != simplex.Optimal {
			return face, false
		}
		face = b.FixPairs(r.LP(b), face, func(block.Side) float64 { return 0 })
	}
	return face, true
}

// HasBestAnswer reports whether the follower's objective is bounded wherever its LP is feasible. Only a proof of
// the contrary makes it false, and none is sought if the leader sets costs.
func HasBestAnswer(ctx context.Context, p *program.Program) bool {
	return len(p.Model.Follower.Products) > 0 || kkt.IsDualFeasible(ctx, p)
}
