package report

import (
	"fmt"
	"io"

	"paretowalk/engine"
	"paretowalk/models"
)

// Picture is a chart of solutions that can be written as SVG, PNG or PDF. Every field but
// Model may be left out.
type Picture struct {
	Model  *models.Model
	Payoff engine.Payoff
	// Frontier is drawn in a scatter of a two-objective model. Partial marks it as unfinished,
	// and Candidates are the solutions that were found but not proved by then.
	Frontier   []engine.Piece
	Partial    bool
	Candidates []engine.Solution
	// Within holds the amounts to within which Frontier and Candidates match every solution.
	Within []float64

	Visited, Bookmarks []engine.Solution
	// Current is marked, and so is its reference point.
	Current *engine.Solution
	// Limits are drawn in a scatter, where they cut its axes.
	Limits []engine.Limit

	// X and Y are the objectives of a scatter. If they are equal, it shows the first two.
	X, Y int
	// Paths asks for value paths, a line across all objectives for each solution, in place
	// of a scatter. A model with one objective always gets them.
	Paths bool
}

// Write draws the picture.
func (p Picture) Write(w io.Writer, format Format) error {
	if !format.IsPicture() {
		return fmt.Errorf("a picture cannot be written as %v: use .svg, .png or .pdf", format)
	}
	if p.X == p.Y {
		p.X, p.Y = 0, 1
	}
	k := len(p.Model.Objectives)
	paths := p.Paths || k == 1
	if !paths && (min(p.X, p.Y) < 0 || max(p.X, p.Y) >= k) {
		return fmt.Errorf("a model with %d objectives has no scatter of objectives %d and %d", k, p.X+1, p.Y+1)
	}
	s, err := newSheet(format)
	if err != nil {
		return err
	}
	if paths {
		p.drawPaths(s)
	} else {
		p.drawScatter(s)
	}
	return s.writeTo(w)
}

// values returns an objective's value in everything that is drawn but the reference point.
func (p Picture) values(objective int) []float64 {
	var values []float64
	for _, solutions := range [][]engine.Solution{p.Payoff.Rows, p.Candidates, p.Visited, p.Bookmarks, p.current()} {
		values = append(values, component(objectivesOf(solutions), objective)...)
	}
	for _, piece := range p.Frontier {
		for _, end := range piece.Points {
			values = append(values, end.Objectives[objective])
		}
	}
	return values
}

func (p Picture) current() []engine.Solution {
	if p.Current == nil {
		return nil
	}
	return []engine.Solution{*p.Current}
}

func (p Picture) reference() []float64 {
	if p.Current == nil {
		return nil
	}
	return p.Current.Reference
}

// heading says what the picture shows, of which model.
func (p Picture) heading(s *sheet, what string) string {
	if name := s.legible(p.Model.Name, ""); name != "" {
		return what + " of " + name
	}
	return what
}

func (p Picture) objectiveName(s *sheet, i int) string {
	return s.legible(p.Model.Objectives[i].Name, fmt.Sprintf("objective %d", i+1))
}
