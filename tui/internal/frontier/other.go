package frontier

import (
	"math"

	"paretowalk/engine"
	"paretowalk/tui/internal/plot"
)

// Other is a frontier that the present one is compared with, such as that without the pins, or that before an edit.
type Other struct {
	// Name is what the legend calls it.
	Name   string
	Pieces []engine.Piece
}

// NewOther keeps only the objectives of some pieces.
func NewOther(name string, pieces []engine.Piece) Other {
	o := Other{Name: name}
	for _, piece := range pieces {
		o.Pieces = append(o.Pieces, bare(piece))
	}
	return o
}

// Outline returns the pieces as segments in the plane of two objectives, those of isolated points without length.
func (o Other) Outline(x, y int) []plot.Segment {
	outline := make([]plot.Segment, len(o.Pieces))
	for i, piece := range o.Pieces {
		from, to := piece.Points[0].Objectives, piece.Points[len(piece.Points)-1].Objectives
		outline[i] = plot.Segment{From: plot.Point{X: from[x], Y: from[y]}, To: plot.Point{X: to[x], Y: to[y]}}
	}
	return outline
}

// Range returns the least and the greatest value of an objective, if there are any pieces.
func (o Other) Range(j int) (low, high float64, known bool) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, piece := range o.Pieces {
		for _, end := range piece.Points {
			low, high = min(low, end.Objectives[j]), max(high, end.Objectives[j])
		}
	}
	return low, high, len(o.Pieces) > 0
}
