package engine

import (
	"fmt"

	"paretowalk/engine/internal/bilevel"
)

// Way is a way of enforcing a best answer.
type Way = bilevel.Strategy

// Use makes a new solver enforce the follower's best answers in one way, if that suits the model. Used
// tells afterwards whether it did.
func (s *Solver) Use(way Way) bool {
	s.Structure()
	s.forced = &way
	suits := s.follower.Use(way)
	s.checker.Exact = s.isExact()
	return suits
}

// Used returns an error unless the solver has kept to a way.
func (s *Solver) Used(way Way) error {
	if s.follower.Strategy != way {
		return fmt.Errorf("the search was to use %v, and used %v", way, s.Strategy())
	}
	return nil
}

// InDoubt returns the error of a computation that rounding has defeated.
func (s *Solver) InDoubt() error {
	s.Structure()
	return s.inDoubt()
}

// Hurry makes a new solver of a small model do without the care that it would take. Large models do.
func (s *Solver) Hurry() {
	s.Structure()
	s.program.Refined = false
	if s.rivals != nil {
		s.follower = bilevel.NewInteger(s.program, s.rivals)
	} else if s.follower != nil {
		s.follower = bilevel.New(s.program, s.conditions(), false)
	}
	s.checker.Exact = false
}

// CutAfter sets the number of nodes that a new solver's searches take before they cut.
func (s *Solver) CutAfter(nodes int) { s.patience = nodes }
