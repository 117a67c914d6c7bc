package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"paretowalk/engine"
	"paretowalk/engine/study"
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
	// Pins are those under which the frontier was found. Unpinned, the frontier without them, is drawn faintly.
	Pins     []engine.Fix
	Unpinned []engine.Piece
	// Pessimistic is the reading of the frontier.
	Pessimistic bool

	Visited, Bookmarks []engine.Solution
	// Tried are decisions of the user's own, and OtherPins the solutions that were found under other pins than Pins.
	Tried, OtherPins []engine.Solution
	// OtherReading are the solutions that were found in the other reading.
	OtherReading []engine.Solution
	// Labels name some of the solutions.
	Labels []Label
	// Current is marked, and so is its reference point.
	Current *engine.Solution
	// Limits are drawn where they cut an axis. What they exclude of the frontier is dimmed.
	Limits []engine.Limit

	// X and Y are the objectives of a scatter. If they are equal, it shows the first two, or
	// for a frontier of three or more a matrix of all pairs above the value paths.
	X, Y int
	// Paths asks for value paths, a line across all objectives for each solution, in place
	// of a scatter. A model with one objective always gets them.
	Paths bool

	currentName string // in the legend, if it is not "current"
}

// PictureOf returns a picture of all that a study knows under the pins, the reading and the limits now set.
func PictureOf(r *study.Record) Picture {
	p := frontierPicture(r, r.Scope(), r.Settings().Preferences.Limits)
	p.Payoff, _ = r.Payoff()
	for _, entry := range r.History() {
		if !p.addIfApart(entry) {
			p.Visited = append(p.Visited, entry.Solution)
		}
	}
	for _, i := range r.Kept() {
		p.addLabel(r, i)
	}
	if current, ok := r.Current(); ok {
		p.Current = &current.Solution
	}
	return p
}

// frontierPicture returns a picture of the frontier that a study knows in a scope, without any solution.
func frontierPicture(r *study.Record, in study.Scope, limits []engine.Limit) Picture {
	p := Picture{Model: r.Model(), Pins: in.Pins, Pessimistic: in.Pessimistic, Limits: limits}
	p.Frontier, p.Within, p.Partial = bestKnown(r, in)
	if len(in.Pins) > 0 {
		p.Unpinned, _, _ = bestKnown(r, in.Unpinned())
	}
	return p
}

// bestKnown returns the whole frontier if the study has it, or else a cover, or else the part that was traced.
func bestKnown(r *study.Record, in study.Scope) (pieces []engine.Piece, within []float64, partial bool) {
	traced, cover := r.FrontierIn(in), r.Cover(in)
	if !traced.Complete && len(cover.Pieces) > 0 {
		return cover.Pieces, cover.Within, false
	}
	return traced.Pieces, nil, len(traced.Pieces) > 0 && !traced.Complete
}

// addIfApart adds an entry that need not lie on the picture's frontier, and reports whether it is one.
func (p *Picture) addIfApart(entry study.Entry) bool {
	switch {
	case entry.Move.Kind == study.Tried:
		p.Tried = append(p.Tried, entry.Solution)
	case entry.Move.Kind == study.Unproved:
		p.Candidates = append(p.Candidates, entry.Solution)
	case entry.Pessimistic != p.Pessimistic:
		p.OtherReading = append(p.OtherReading, entry.Solution)
	case !slices.Equal(entry.Pins, p.Pins):
		p.OtherPins = append(p.OtherPins, entry.Solution)
	default:
		return false
	}
	return true
}

// addLabel labels entry i of a study, and marks it if it is a bookmark.
func (p *Picture) addLabel(r *study.Record, i int) {
	solution := r.History()[i].Solution
	note, marked := r.Note(i)
	if marked {
		p.Bookmarks = append(p.Bookmarks, solution)
	}
	p.Labels = append(p.Labels, Label{solution.Objectives, entryNumber(i), cmp.Or(note, role(r, i))})
}

// Write draws the picture.
func (p Picture) Write(w io.Writer, format Format) error {
	if !format.IsPicture() {
		return fmt.Errorf("a picture cannot be written as %v: use .svg, .png or .pdf", format)
	}
	k := len(p.Model.Objectives)
	matrix := p.X == p.Y && !p.Paths && k > 2 && len(p.Frontier)+len(p.Candidates) > 0
	if p.X == p.Y {
		p.X, p.Y = 0, 1
	}
	paths := p.Paths || k == 1
	if !paths && (min(p.X, p.Y) < 0 || max(p.X, p.Y) >= k) {
		return fmt.Errorf("a model with %d objectives has no scatter of objectives %d and %d", k, p.X+1, p.Y+1)
	}
	height, notes := sheetHeight, p.notes()
	if matrix {
		height = matrixHeight
	}
	s, err := newSheet(format, height+vg.Length(len(notes))*lineHeight)
	if err != nil {
		return err
	}
	switch {
	case matrix:
		s.title(p.heading(s, p.frontierTitle()), notes)
		p.drawMatrix(s)
	case paths:
		s.title(p.heading(s, "Value paths")+": up is better", notes)
		p.drawPaths(s)
	default:
		s.title(p.heading(s, p.frontierTitle()), notes)
		p.drawScatter(s, sheetHeight-margin-2*lineHeight)
	}
	s.drawLegend()
	return s.writeTo(w)
}

// writeFigure draws the picture as a figure of a briefing: in SVG, low, and without a title, since it has a caption.
func (p Picture) writeFigure(w io.Writer) error {
	const scatterHeight, pairsHeight = 250, 220
	height, draw := pathsTop+2*lineHeight, p.drawPaths
	switch p.X, p.Y = 0, 1; len(p.Model.Objectives) {
	case 2:
		height, draw = scatterHeight, func(s *sheet) { p.drawScatter(s, s.Max.Y-4) }
	case 3:
		height, draw = pairsHeight, p.drawPairs
	}
	s, err := newSheet(SVG, height)
	if err != nil {
		return err
	}
	draw(s)
	s.drawLegend()
	return s.writeTo(w)
}

// notes state the reading, the pins, the limits and a cover's proved distance.
func (p Picture) notes() (notes []string) {
	if p.Pessimistic && p.Model.Follower != nil {
		notes = append(notes, "Pessimistic reading: the frontier shows guaranteed values.")
	}
	if terms := conditions(p.Model, p.Pins, p.Limits); terms != "" {
		notes = append(notes, "With "+terms+".")
	}
	if p.covers() {
		notes = append(notes, "Proved to match every solution to within "+distances(p.Model, p.Within)+".")
	}
	return notes
}

// values returns an objective's value in everything that is drawn but the reference point.
func (p Picture) values(objective int) []float64 {
	var values []float64
	for _, solutions := range [][]engine.Solution{
		p.Payoff.Rows, p.Candidates, p.Visited, p.Bookmarks, p.current(), p.worstCases(),
		p.Tried, p.OtherPins, p.OtherReading, endsOf(p.Frontier), endsOf(p.Unpinned),
	} {
		values = append(values, component(objectivesOf(solutions), objective)...)
	}
	for _, label := range p.Labels {
		values = append(values, label.Objectives[objective])
	}
	return values
}

func endsOf(pieces []engine.Piece) []engine.Solution {
	var points []engine.Solution
	for _, piece := range pieces {
		for _, end := range piece.Points {
			points = append(points, end.Solution)
		}
	}
	return points
}

// atRisk returns those of the current and the bookmarked solutions whose worst case is finite and differs from them.
func (p Picture) atRisk() []engine.Solution {
	return slices.DeleteFunc(slices.Concat(p.Bookmarks, p.current()), func(s engine.Solution) bool {
		endless := slices.ContainsFunc(s.WorstCase, func(v float64) bool { return math.IsInf(v, 0) })
		return s.WorstCase == nil || endless || slices.Equal(s.WorstCase, s.Objectives)
	})
}

func (p Picture) worstCases() (cases []engine.Solution) {
	for _, s := range p.atRisk() {
		cases = append(cases, engine.Solution{Objectives: s.WorstCase})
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

func (p Picture) currentLegend() string { return cmp.Or(p.currentName, "current") }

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

// objectiveUnit returns an objective's unit, unless the sheet cannot show it.
func (p Picture) objectiveUnit(s *sheet, i int) string {
	return s.legible(p.Model.Objectives[i].Unit, "")
}
