package frontier

import (
	"context"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/plot"
)

// Sketch stands for a frontier of two objectives until that is traced. Its points and segments
// are solutions, which need not be Pareto optimal.
type Sketch struct {
	study.Cover
	// Outline is the pieces, ready to draw.
	Outline []plot.Segment
}

// NewSketch returns the sketch of a cover.
func NewSketch(c study.Cover) Sketch {
	if len(c.Pieces) == 0 {
		return Sketch{}
	}
	return Sketch{c, Other{Pieces: c.Pieces}.Outline(0, 1)}
}

// Approximate finds a sketch to within a share of each objective's range.
func Approximate(ctx context.Context, solver *engine.Solver, share float64) (Sketch, error) {
	var pieces []engine.Piece
	for piece, err := range solver.Approximate(ctx, share) {
		if err != nil {
			return Sketch{}, err
		}
		pieces = append(pieces, bare(piece))
	}
	return NewSketch(study.Cover{Pieces: pieces, Share: share, Within: solver.Within()}), nil
}
