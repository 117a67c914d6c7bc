package search

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/cover/region"
	"paretowalk/engine/internal/tree"
)

// Result is the outcome of Run.
type Result struct {
	Found []tree.Solution
	// Empty lists points that no solution exceeds in every criterion.
	Empty [][]float64
}

// Run looks for solutions that exceed some local bounds by more than the margins, and goes on with the local bounds
// that those leave, until no zone holds a solution. If it is stopped, what it returns still holds. It also
// returns early, without an error, once it has made many zones or holds many solutions: the caller then shares out
// what is left among new trees.
func Run(ctx context.Context, t *tree.Tree, bounds []region.LocalBound, grid region.Grid, margins []float64) (Result, error) {
	g := &goal{tree: t, direction: slices.Repeat([]float64{1}, len(grid)), grid: grid, margins: margins}
	for _, from := range bounds {
		g.open = append(g.open, g.newZone(from))
	}
	t.Prepare(tree.Query{Reference: g.open[0].reference, Direction: g.direction})
	bound, err := tree.Search(ctx, t, g, tree.Options{RaiseBound: true}) // the gap of one tree is not that of the cover
	if !math.IsInf(bound, -1) {
		for _, z := range g.open {
			floats.AddConst(-bound, z.reference)
			g.Empty = append(g.Empty, z.reference)
		}
	}
	if errors.Is(err, errFull) {
		err = nil
	}
	return g.Result, err
}

var errFull = errors.New("the tree has its fill of zones or solutions")
