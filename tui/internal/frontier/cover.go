package frontier

import (
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/study"
)

// Cover stands for the frontier of three or more objectives: every solution is matched by one of
// its points to within a share of each objective's range.
type Cover struct {
	Pieces []engine.Piece
	// Points are the pieces' objectives, and Low and High their extremes.
	Points    [][]float64
	Low, High []float64
	// Share is zero for the whole of a finite set. Within is the same in the objectives' units.
	Share  float64
	Within []float64
	// Decisions are not known of a cover that comes from a study.
	Decisions Decisions
}

func newCover(pieces []engine.Piece, share float64, within []float64) Cover {
	slices.SortFunc(pieces, func(a, b engine.Piece) int { return slices.Compare(a.Points[0].Objectives, b.Points[0].Objectives) })
	c := Cover{Pieces: pieces, Share: share, Within: within}
	for _, piece := range pieces {
		z := piece.Points[0].Objectives
		c.Points = append(c.Points, z)
		if c.Low == nil {
			c.Low, c.High = slices.Clone(z), slices.Clone(z)
		}
		for j, value := range z {
			c.Low[j], c.High[j] = min(c.Low[j], value), max(c.High[j], value)
		}
	}
	return c
}

// Whole reports whether the points are all that are Pareto optimal.
func (c Cover) Whole() bool { return len(c.Points) > 0 && c.Share == 0 }

// KeptCover returns the cover that a study keeps.
func KeptCover(kept study.Cover) Cover {
	return newCover(slices.Clone(kept.Pieces), kept.Share, kept.Within)
}

// ToKeep returns the cover as a study keeps it.
func (c Cover) ToKeep() study.Cover {
	return study.Cover{Pieces: c.Pieces, Share: c.Share, Within: c.Within}
}

// LacksVariables reports whether the pieces come from a study, which keeps only their objectives.
func (c Cover) LacksVariables() bool {
	return len(c.Pieces) > 0 && c.Pieces[0].Points[0].Variables == nil
}
