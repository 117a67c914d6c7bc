package engine

import (
	"context"
	"slices"
)

// Structure is how a model's follower falls apart. The solver chooses its search by it.
type Structure struct {
	// Blocks is the number of parts of the follower that share no row, such as farms or days.
	Blocks int
	// Links are the leader's variables in the follower's rows, as indices of the model's variables.
	// Those that have only one value are left out.
	Links []int
}

// Structure returns the structure of the follower. It is zero without one, and for the BigM method.
func (s *Solver) Structure() Structure {
	if s.prepare(context.Background()) != nil || s.follower == nil {
		return Structure{}
	}
	return Structure{Blocks: s.follower.Blocks(), Links: slices.Clone(s.follower.Links)}
}
