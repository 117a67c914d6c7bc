package bilevel

import (
	"paretowalk/engine/internal/bilevel/interdiction"
	"paretowalk/engine/internal/bilevel/kkt"
	"paretowalk/engine/internal/bilevel/parametric"
	"paretowalk/engine/internal/bilevel/routes"
	"paretowalk/engine/internal/bilevel/valuefunction"
	"paretowalk/engine/internal/tree"
)

// Strategy is a method of enforcing a best response.
type Strategy int8

// The strategies. ProjectedKKT suits every linear follower whose multipliers are not in the program, and
// ExplicitKKT every one whose multipliers are.
const (
	ProjectedKKT Strategy = iota
	CriticalRegions
	LinkingBranching
	ValueFunctionCuts
	InterdictionBranching
	ExplicitKKT
	PrimalDualRegions
	RouteBranching
	// A follower with integer variables gets PricedCuts if the leader sets its costs, and else ValueFunctionBranching.
	ValueFunctionBranching
	PricedCuts
)

// definition is all that the package knows of a strategy, apart from when to choose it.
type definition struct {
	name       string // for users
	primalDual bool   // it needs the multipliers in the program; the others need them out of it
	exact      bool   // see Follower.Exact
	stable     bool   // see Follower.StableBranching
	// suits is a further condition on the follower, or nil.
	suits func(*Follower) bool
	// handlers puts the strategy's handlers in order with that of integrality.
	handlers func(f *Follower, integrality tree.Handler) []tree.Handler
}

var strategies = [...]definition{
	ProjectedKKT: {
		name: "complementarity branching", exact: true,
		handlers: func(f *Follower, integrality tree.Handler) []tree.Handler {
			return []tree.Handler{integrality, kkt.NewProjected(f.parts)}
		},
	},
	CriticalRegions: {
		name: "critical regions", stable: true,
		suits: func(f *Follower) bool { return f.space.Obstacle() == "" },
		handlers: func(f *Follower, integrality tree.Handler) []tree.Handler {
			return []tree.Handler{parametric.NewPrimal(f.space), integrality}
		},
	},
	LinkingBranching: {
		name: "branching on linking variables", exact: true, stable: true,
		suits: func(f *Follower) bool { return f.parts.LinksAreIntegers() },
		handlers: func(f *Follower, integrality tree.Handler) []tree.Handler {
			return []tree.Handler{integrality, valuefunction.NewBranching(f.parts)}
		},
	},
	ValueFunctionCuts: {
		name:  "value-function cuts",
		suits: func(f *Follower) bool { return f.parts.LinksAreBinaries() },
		handlers: func(f *Follower, integrality tree.Handler) []tree.Handler {
			return []tree.Handler{valuefunction.NewCuts(f.parts), integrality, valuefunction.NewBranching(f.parts)}
		},
	},
	InterdictionBranching: {
		name:  "interdiction branching",
		suits: func(f *Follower) bool { return f.parts.LinksAreBinaries() },
		handlers: func(f *Follower, integrality tree.Handler) []tree.Handler {
			return []tree.Handler{interdiction.New(f.parts), integrality, valuefunction.NewBranching(f.parts)}
		},
	},
	ExplicitKKT: {
		name: "complementarity branching", primalDual: true, exact: true,
		handlers: func(f *Follower, integrality tree.Handler) []tree.Handler {
			return []tree.Handler{kkt.NewGapCuts(f.parts), integrality, kkt.NewExplicit(f.parts, true)}
		},
	},
	PrimalDualRegions: {
		name: "critical regions", primalDual: true, stable: true,
		suits: func(f *Follower) bool { return f.space.Obstacle() == "" },
		handlers: func(f *Follower, integrality tree.Handler) []tree.Handler {
			return []tree.Handler{parametric.NewPrimalDual(f.space), integrality, kkt.NewExplicit(f.parts, false)}
		},
	},
	RouteBranching: {
		name: "path enumeration", primalDual: true,
		suits: func(f *Follower) bool { return f.routes() != nil },
		handlers: func(f *Follower, integrality tree.Handler) []tree.Handler {
			return []tree.Handler{kkt.NewGapCuts(f.parts), integrality, routes.NewHandler(f.routes()), kkt.NewExplicit(f.parts, false)}
		},
	},
	// Their handlers need the follower's statement, so only NewInteger sets them.
	ValueFunctionBranching: {name: "value-function branching", exact: true, suits: func(*Follower) bool { return false }},
	PricedCuts:             {name: "value-function cuts", exact: true, suits: func(*Follower) bool { return false }},
}

// String returns the name that the literature has for a strategy.
func (s Strategy) String() string { return strategies[s].name }
