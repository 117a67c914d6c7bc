package plot

import (
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// ValuePath is one solution: for each objective, its place from worst (0) to best (1).
type ValuePath struct {
	Places []float64
	Mark   Mark
	// Unjoined leaves out the line, and only marks the axes.
	Unjoined bool
}

// Paths draws solutions as lines across one upright axis for each of two or more
// objectives, with the best value of each at the top.
type Paths struct {
	Names []string
	// Best and Worst label the ends of each axis.
	Best, Worst []string
	Paths       []ValuePath
}

// Draw returns the chart as height lines of width columns.
func (p Paths) Draw(width, height int, look Look) []string {
	const gutter, labelLines = len("worst "), 3
	if len(p.Names) < 2 || width-gutter < 2*len(p.Names) || height <= labelLines {
		return blank(width, height)
	}
	c := newCanvas(width-gutter, height-labelLines, look)
	for i := range p.Names {
		for row := range c.height {
			c.put(c.column(p.across(i, c)), row, look.either('│', '|'), Frame)
		}
	}
	for _, path := range p.Paths {
		p.stamp(c, path)
	}

	indent := strings.Repeat(" ", gutter)
	lines := []string{look.paint(Frame, fit("best", gutter)+p.labels(p.whole(p.Best, c), c))}
	for row := range c.height {
		lines = append(lines, indent+c.text(row))
	}
	return append(lines,
		look.paint(Frame, "worst "+p.labels(p.whole(p.Worst, c), c)),
		indent+look.paint(Label, p.labels(p.names(c), c)))
}

// names returns the objectives' names, or where those do not all fit, their numbers with
// as much of each name as is worth showing.
func (p Paths) names(c *canvas) []string {
	room := p.labelWidth(c)
	if !slices.ContainsFunc(p.Names, func(name string) bool { return ansi.StringWidth(name) > room }) {
		return p.Names
	}
	names := make([]string, len(p.Names))
	for i, name := range p.Names {
		names[i] = strconv.Itoa(i + 1)
		if room >= len("1 abc~") {
			names[i] += " " + name
		}
	}
	return names
}

// whole leaves out the numbers that do not fit, since part of a number is another number.
func (p Paths) whole(numbers []string, c *canvas) []string {
	numbers = slices.Clone(numbers)
	for i, number := range numbers {
		if ansi.StringWidth(number) > p.labelWidth(c) {
			numbers[i] = ""
		}
	}
	return numbers
}

func (p Paths) labelWidth(c *canvas) int { return c.width/len(p.Names) - 1 }

// across returns where an objective's axis stands. The outer axes keep off the edges, so
// that their labels fit.
func (p Paths) across(objective int, c *canvas) float64 {
	margin := min(4/float64(c.width), 0.5/float64(len(p.Names)))
	return margin + (1-2*margin)*float64(objective)/float64(len(p.Names)-1)
}

// stamp draws a path. A place off an axis, as of a reference point, is drawn at its end.
func (p Paths) stamp(c *canvas, path ValuePath) {
	line := Path
	if path.Mark == Current {
		line = Current
	}
	place := func(i int) float64 { return min(max(path.Places[i], 0), 1) }
	for i := range path.Places {
		if i > 0 && path.Mark != Reference && !path.Unjoined {
			c.line(p.across(i-1, c), place(i-1), p.across(i, c), place(i), line)
		}
	}
	for i := range path.Places {
		c.point(p.across(i, c), place(i), path.Mark)
	}
}

// labels centres a text on each axis, as far as the edges and its neighbours allow.
func (p Paths) labels(texts []string, c *canvas) string {
	var line strings.Builder
	used := 0
	for i, text := range texts {
		text = c.look.shorten(text, p.labelWidth(c))
		size := ansi.StringWidth(text)
		start := max(used, min(c.column(p.across(i, c))-size/2, c.width-size))
		line.WriteString(strings.Repeat(" ", start-used) + text + " ")
		used = start + size + 1
	}
	return fit(line.String(), c.width)
}
