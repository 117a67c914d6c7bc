package engine

import "paretowalk/engine/internal/follower"

// Way is a way of enforcing a best answer.
type Way = follower.Way

// Use makes a new solver enforce the follower's best answers in one way, if that suits the model.
func (s *Solver) Use(way Way) bool { return s.follower.Use(way) }
