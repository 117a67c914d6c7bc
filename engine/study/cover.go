package study

import (
	"errors"
	"fmt"
	"slices"

	"paretowalk/engine"
)

// Cover stands for a frontier: every solution is matched by one of its points, or by a point on one of its
// segments, to within a proved distance. As of a Frontier, a study keeps only the objectives.
type Cover struct {
	Pieces []engine.Piece
	// Share is that distance as a share of each objective's range. It is zero if the pieces are all that is Pareto optimal.
	Share float64
	// Within is the same in each objective's own unit, as engine.Solver.Within gives it.
	Within []float64
}

// Cover returns the finest cover that is known in a scope. It has no pieces if there is none.
func (r *Record) Cover(in Scope) Cover {
	known, _ := r.findOverview(in)
	return known.cover
}

// SetCover keeps a cover in a scope, unless the study has one that is as fine. It is written only if the study has a file.
func (s *Study) SetCover(in Scope, c Cover) error {
	known := s.Cover(in)
	if len(c.Pieces) == 0 || len(known.Pieces) > 0 && known.Share <= c.Share {
		return nil
	}
	if err := s.take(action{Cover: storeCover(in, c)}); err != nil {
		return err
	}
	s.saveIfFiled()
	return nil
}

// cover is the JSON of a Cover.
type cover struct {
	scope
	Share  float64   `json:"share,omitempty"`
	Within []float64 `json:"within,omitempty"`
	// A piece is the objectives of a point, or those of a segment's two ends in a row.
	Pieces [][]float64 `json:"pieces"`
}

func storeCover(in Scope, c Cover) *cover {
	flatten := func(piece engine.Piece) (values []float64) {
		for _, end := range piece.Points {
			values = append(values, end.Objectives...)
		}
		return values
	}
	return &cover{storeScope(in), c.Share, c.Within, convert(c.Pieces, flatten)}
}

func (r *Record) keepCover(c *cover) error {
	in, k := c.restore(), len(r.model.Objectives)
	if _, err := engine.WithFixes(r.model, in.Pins); err != nil {
		return err
	}
	switch {
	case len(c.Pieces) == 0:
		return errors.New("a cover has no pieces")
	case !finite(c.Share) || c.Share < 0:
		return fmt.Errorf("a cover cannot have a share of %g", c.Share)
	case (c.Share > 0 || len(c.Within) > 0) && (len(c.Within) != k || !finite(c.Within...) || slices.Min(c.Within) < 0):
		return fmt.Errorf("a cover needs a distance of at least 0 for each of %d objectives", k)
	}
	pieces := make([]engine.Piece, len(c.Pieces))
	for i, values := range c.Pieces {
		if len(values) != k && len(values) != 2*k || !finite(values...) {
			return fmt.Errorf("piece %d of a cover is not one or two points of %d finite numbers", i+1, k)
		}
		for point := range slices.Chunk(values, k) {
			pieces[i].Points = append(pieces[i].Points, engine.End{Solution: engine.Solution{Objectives: point}})
		}
	}
	r.ensureOverview(in).cover = Cover{pieces, c.Share, c.Within}
	return nil
}
