package plot

import (
	"slices"

	"github.com/charmbracelet/x/ansi"
)

// Profile charts one variable along a frontier, over the objective on its X axis. Segments are
// drawn as lines and the rest as marks, so nothing is joined across a gap.
type Profile struct {
	Name, Unit string
	Segments   []Segment
	Markers    []Marker
	Current    Point
}

// Profiles stacks some profiles over one axis.
type Profiles struct {
	X      Axis
	Charts []Profile
}

// A stack of profiles takes at least linesPerProfile for each, and linesUnderProfiles for the axis.
const (
	linesPerProfile    = 4
	linesUnderProfiles = 2
)

// FittingProfiles returns how many profiles a height has room for, and at least one.
func FittingProfiles(height int) int { return max(1, (height-linesUnderProfiles)/linesPerProfile) }

// Draw returns the charts as height lines of width columns.
func (p Profiles) Draw(width, height int, look Look) []string {
	const gutter = 9
	if len(p.Charts) == 0 {
		return blank(width, height)
	}
	columns, rows := width-gutter, (height-linesUnderProfiles)/len(p.Charts)-1
	if columns < 2 || rows < 2 {
		return blank(width, height)
	}
	var lines []string
	var c *canvas
	for _, chart := range p.Charts {
		c = newCanvas(columns, rows, look)
		s := Scatter{X: p.X, Y: chart.axis(), Segments: chart.Segments, Markers: append(slices.Clip(chart.Markers), Marker{chart.Current, Current})}
		s.stamp(c)
		labels := make([]string, rows)
		for _, t := range s.Y.ticks(min(5, (rows+1)/2)) {
			labels[c.row(s.Y.share(t.value))] = look.shorten(t.label, gutter-2)
		}
		lines = append(lines, chart.title(width, look))
		for row, label := range labels {
			lines = append(lines, yGutter(label, gutter, look)+c.text(row))
		}
	}
	axis, numbers := Scatter{X: p.X}.xAxis(c, gutter)
	lines = append(lines, look.paint(Frame, axis), look.paint(Frame, numbers))
	return append(lines, blank(width, height-len(lines))...)
}

func (p Profile) axis() Axis {
	low, high := p.Current.Y, p.Current.Y
	for _, s := range p.Segments {
		low, high = min(low, s.From.Y, s.To.Y), max(high, s.From.Y, s.To.Y)
	}
	for _, m := range p.Markers {
		low, high = min(low, m.Y), max(high, m.Y)
	}
	return Axis{}.Spanning(low, high)
}

func (p Profile) title(width int, look Look) string {
	title := look.paint(Label, look.shorten(p.Name, width))
	if unit := " (" + p.Unit + ")"; p.Unit != "" && ansi.StringWidth(p.Name+unit) <= width {
		title += look.paint(Frame, unit)
	}
	return fit(title, width)
}
