// Package search looks for solutions in a search region.
package search

import (
	"context"

	"paretowalk/engine/internal/cover/region"
	"paretowalk/engine/internal/tree"
)

// Result is the outcome of Run.
type Result = tree.Covering

// Run looks for solutions that beat some local bounds by more than some margins.
func Run(ctx context.Context, t *tree.Tree, bounds []region.LocalBound, grid region.Grid, margins []float64) (Result, error) {
	return t.Cover(ctx, bounds, grid, margins)
}
