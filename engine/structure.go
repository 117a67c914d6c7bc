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
	if s.prepare(context.Background()) != nil || s.follower == nil {
		return Structure{}
	}
	// An integer follower sees a factor of its products through digits, which the model does not have.
	links := slices.DeleteFunc(slices.Clone(s.follower.Links), func(j int) bool { return j >= len(s.model.Variables) })
	for _, p := range s.model.Follower.Products {
		if j := choose(s.model.Variables[p.A].Owner == models.Leader, p.A, p.B); s.model.Variables[j].Lower < s.model.Variables[j].Upper {
			links = append(links, j)
		}
	}
	slices.Sort(links)
	return Structure{Blocks: s.follower.Blocks(), Links: slices.Compact(links)}
}
