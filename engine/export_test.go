package engine

import (
	"context"
	"fmt"

	"paretowalk/engine/internal/bilevel"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/tree"
)

// Use makes a new solver enforce the follower's optimality by one strategy, if that suits the model. Used tells
// afterwards whether it did.
func (s *Solver) Use(strategy bilevel.Strategy) bool {
	s.settings.Strategy, s.problem = &strategy, nil
	s.Structure()
	return s.Used(strategy) == nil
}

// Used returns an error unless the solver has kept to a strategy.
func (s *Solver) Used(strategy bilevel.Strategy) error {
	if s.problem.Follower.Strategy != strategy {
		return fmt.Errorf("the search was to use %v, and used %v", strategy, s.Strategy())
	}
	return nil
}

// InDoubt returns the error of a computation that rounding has defeated.
func (s *Solver) InDoubt() error {
	s.Structure()
	return s.explain(context.Background(), tree.ErrNumerical, nil)
}

// Hurry makes a new solver of a small model do without refining every LP, as that of a large model does.
func (s *Solver) Hurry() { s.settings.Refinement = problem.OnFailure }

// CutAfter sets the number of nodes that a new solver's searches take before they cut.
func (s *Solver) CutAfter(nodes int) { s.settings.CutAfter = &nodes }

// Enumerate makes a new solver of an integer follower take the decisions one by one from its first node.
func (s *Solver) Enumerate() { s.formulation.Integer.Enumerate = true }
