package engine

import (
	"context"
	"slices"

	"paretowalk/models"
)

// Structure is how a model's follower falls apart. The solver chooses its search by it.
type Structure struct {
	// Blocks is the number of parts of the follower that share no row, such as farms or days.
	Blocks int
	// Links are the leader's variables in the follower's rows and products, as indices of the model's variables.
	// Those that have only one value are left out.
	Links []int
}

// Structure returns the structure of the follower. It is zero without one, and for the BigM method.
func (s *Solver) Structure() Structure {
	if s.prepare(context.Background()) != nil || s.problem.Follower == nil {
		return Structure{}
	}
	blocks, links := s.problem.Structure()
	for _, p := range s.model.Follower.Products {
		if j := choose(s.model.Variables[p.A].Owner == models.Leader, p.A, p.B); s.model.Variables[j].Lower < s.model.Variables[j].Upper {
			links = append(links, j)
		}
	}
	slices.Sort(links)
	return Structure{Blocks: blocks, Links: slices.Compact(links)}
}

// Strategy is how a solver makes the follower's response a best one.
type Strategy struct {
	// Name is "complementarity branching", "critical regions", "branching on linking variables", "value-function cuts",
	// "interdiction branching", "path enumeration", "value-function branching" or "big-M reformulation". It is empty
	// without a follower.
	Name string
	// Reason says why a faster strategy is not used. It is empty if there is none for this kind of model.
	Reason string
}

// Strategy returns the strategy in use. It is zero until Structure or a computation has chosen one, and changes if
// rounding error leaves a computation in doubt.
func (s *Solver) Strategy() Strategy {
	switch {
	case s.limited != nil:
		return s.limited.Strategy()
	case s.formulation.BigM != nil:
		return Strategy{Name: "big-M reformulation"}
	case s.problem == nil || s.problem.Follower == nil:
		return Strategy{}
	}
	return Strategy{Name: s.problem.Follower.Strategy.String(), Reason: s.problem.Follower.Obstacle}
}

// String returns the name, and the reason if there is one.
func (s Strategy) String() string {
	if s.Reason == "" {
		return s.Name
	}
	return s.Name + ", since " + s.Reason
}
