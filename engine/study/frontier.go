package study

import (
	"errors"
	"fmt"
	"slices"

	"paretowalk/engine"
)

// Frontier is the leading pieces of a two-objective frontier, or all of them. Of each end a
// study keeps only Objectives and Open: the variables would outweigh the rest of the file.
type Frontier struct {
	Pieces   []engine.Piece
	Complete bool
}

// frontier is the JSON of the pieces that follow the first Keep of those known.
type frontier struct {
	scope
	Keep int `json:"keep,omitempty"`
	// A line is x, y, x, y and so on: one point, or the corners of segments that meet.
	Lines [][]float64 `json:"lines,omitempty"`
	// Open lists the corners that are open ends, counted through all lines, in rising order.
	Open     []int `json:"open,omitempty"`
	Complete bool  `json:"complete,omitempty"`
}

func sameEnd(a, b engine.End) bool {
	return a.Open == b.Open && slices.Equal(a.Objectives, b.Objectives)
}

func storeFrontier(in Scope, known, f Frontier) *frontier {
	stored := &frontier{scope: storeScope(in), Complete: f.Complete}
	for i := range min(len(known.Pieces), len(f.Pieces)) {
		if !slices.EqualFunc(known.Pieces[i].Points, f.Pieces[i].Points, sameEnd) {
			break
		}
		stored.Keep++
	}
	var before []engine.End
	corners := 0
	for _, piece := range f.Pieces[stored.Keep:] {
		ends := piece.Points
		if len(before) == 2 && len(ends) == 2 && sameEnd(before[1], ends[0]) {
			ends = ends[1:]
		} else {
			stored.Lines = append(stored.Lines, nil)
		}
		line := &stored.Lines[len(stored.Lines)-1]
		for _, end := range ends {
			*line = append(*line, end.Objectives...)
			if end.Open {
				stored.Open = append(stored.Open, corners)
			}
			corners++
		}
		before = piece.Points
	}
	return stored
}

func (f *frontier) pieces() ([]engine.Piece, error) {
	var pieces []engine.Piece
	open, corners := f.Open, 0
	for _, line := range f.Lines {
		if len(line) == 0 || len(line)%2 != 0 || !finite(line...) {
			return nil, errors.New("a line of the frontier is not pairs of finite numbers")
		}
		ends := make([]engine.End, 0, len(line)/2)
		for pair := range slices.Chunk(line, 2) {
			end := engine.End{Solution: engine.Solution{Objectives: pair}, Open: len(open) > 0 && open[0] == corners}
			if end.Open {
				open = open[1:]
			}
			ends = append(ends, end)
			corners++
		}
		for i := range max(1, len(ends)-1) {
			pieces = append(pieces, engine.Piece{Points: slices.Clip(ends[i:min(i+2, len(ends))])})
		}
	}
	if len(open) > 0 {
		return nil, fmt.Errorf("the frontier has no further corner %d to be open", open[0])
	}
	return pieces, nil
}

func (r *Record) trace(f *frontier) error {
	in := f.restore()
	if _, err := engine.WithFixes(r.model, in.Pins); err != nil {
		return err
	}
	if k := len(r.model.Objectives); k != 2 {
		return fmt.Errorf("a frontier is kept for 2 objectives, not %d", k)
	}
	known := r.FrontierIn(in).Pieces
	if f.Keep < 0 || f.Keep > len(known) {
		return fmt.Errorf("the frontier has no %d pieces to keep", f.Keep)
	}
	pieces, err := f.pieces()
	if err != nil {
		return err
	}
	r.ensureOverview(in).frontier = Frontier{slices.Concat(known[:f.Keep], pieces), f.Complete}
	return nil
}
