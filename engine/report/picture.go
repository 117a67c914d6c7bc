package report

import (
	"fmt"
	"io"
	"math"
	"slices"

	"paretowalk/engine"
	"paretowalk/models"
)

// Picture is a chart of solutions that can be written as SVG, PNG or PDF. Every field but
// Model may be left out.
type Picture struct {
	Model  *models.Model
	Payoff engine.Payoff
	// Frontier is drawn in a scatter or as value paths. Partial marks it as unfinished,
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

	// X and Y are the objectives of a scatter. If they are equal, it shows the first two, or
	// for a frontier of three or more a matrix of all pairs above the value paths.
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
	if p.X == p.Y && !p.Paths && len(p.Model.Objectives) > 2 && len(p.Frontier)+len(p.Candidates) > 0 {
		return p.writeMatrix(w, format)
	}
	if p.X == p.Y {
		p.X, p.Y = 0, 1
	}
	k := len(p.Model.Objectives)
	paths := p.Paths || k == 1
	if !paths && (min(p.X, p.Y) < 0 || max(p.X, p.Y) >= k) {
		return fmt.Errorf("a model with %d objectives has no scatter of objectives %d and %d", k, p.X+1, p.Y+1)
	}
	s, err := newSheet(format, sheetHeight)
	if err != nil {
		return err
	}
	if paths {
		s.title(p.heading(s, "Value paths") + ": up is better")
		p.drawPaths(s)
	} else {
		p.drawScatter(s)
	}
	return s.writeTo(w)
}

// values returns an objective's value in everything that is drawn but the reference point.
func (p Picture) values(objective int) []float64 {
	var values []float64
	for _, solutions := range [][]engine.Solution{p.Payoff.Rows, p.Candidates, p.Visited, p.Bookmarks, p.current(), p.worstCases(), p.points()} {
		values = append(values, component(objectivesOf(solutions), objective)...)
	}
	return values
}

// points returns the ends of the frontier's pieces.
func (p Picture) points() []engine.Solution {
	var points []engine.Solution
	for _, piece := range p.Frontier {
		for _, end := range piece.Points {
			points = append(points, end.Solution)
		}
	}
	return points
}

// worstCases returns those of the current and the bookmarked solutions that are finite and differ from them.
func (p Picture) worstCases() []engine.Solution {
	var cases []engine.Solution
	for _, s := range slices.Concat(p.Bookmarks, p.current()) {
		endless := slices.ContainsFunc(s.WorstCase, func(v float64) bool { return math.IsInf(v, 0) })
		if s.WorstCase != nil && !endless && !slices.Equal(s.WorstCase, s.Objectives) {
			cases = append(cases, engine.Solution{Objectives: s.WorstCase})
		}
	}
	return cases
}

// covers reports whether the frontier only stands for the solutions to within a distance.
func (p Picture) covers() bool { return len(p.Within) > 0 && slices.Max(p.Within) > 0 }

func (p Picture) frontierTitle() string {
	switch {
	case len(p.Frontier) == 0:
		return "Solutions"
	case p.Partial:
		return "Part of the Pareto frontier"
	case p.covers():
		return "Cover of the Pareto frontier"
	default:
		return "Pareto frontier"
	}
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
