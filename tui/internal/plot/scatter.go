package plot

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Point is a pair of objective values.
type Point struct{ X, Y float64 }

// Segment is a continuous stretch of a frontier.
type Segment struct{ From, To Point }

// Marker is a point with its role.
type Marker struct {
	Point
	Mark Mark
}

// Scatter plots two objectives against each other. Only segments are drawn as lines, so
// nothing is ever joined across a gap.
type Scatter struct {
	X, Y     Axis
	Segments []Segment
	// Other is a second frontier, drawn dotted. An isolated point is a segment of no length.
	Other []Segment
	// Sketch approximates the frontier, and is drawn in the same way.
	Sketch  []Segment
	Markers []Marker
	// LimitsX and LimitsY are the values at which a limit cuts each axis.
	LimitsX, LimitsY []float64
	// Graded names the objective that the Grades stand for, if any.
	Graded string
}

// The lines around the canvas: a title above; the axis, its labels and a title below.
const (
	linesAbove = 1
	linesBelow = 3
)

// frame is the room that a scatter's labels leave for its canvas.
type frame struct {
	gutter        int // the columns left of the canvas, with the axis
	width, height int
	yTicks        []tick
}

func (s Scatter) frame(width, height int) (frame, bool) {
	f := frame{height: height - linesAbove - linesBelow}
	f.yTicks = s.Y.ticks(min(8, (f.height+4)/3))
	f.gutter = widest(f.yTicks) + 2
	f.width = width - f.gutter
	return f, f.width >= 2 && f.height >= 1
}

func widest(ticks []tick) int {
	width := 0
	for _, t := range ticks {
		width = max(width, len(t.label))
	}
	return width
}

// Draw returns the plot as height lines of width columns.
func (s Scatter) Draw(width, height int, look Look) []string {
	f, ok := s.frame(width, height)
	if !ok {
		return blank(width, height)
	}
	c := newCanvas(f.width, f.height, look)
	s.stamp(c)

	labels := make([]string, f.height)
	for _, t := range f.yTicks {
		labels[c.row(s.Y.share(t.value))] = t.label
	}
	lines := append(make([]string, 0, height), fit(s.topLine(width, look), width))
	for row, label := range labels {
		lines = append(lines, yGutter(label, f.gutter, look)+c.text(row))
	}
	axis, numbers := s.xAxis(c, f.gutter)
	title := s.xTitle(width, look)
	title = strings.Repeat(" ", max(0, width-ansi.StringWidth(title))) + title
	return append(lines, look.paint(Frame, axis), look.paint(Frame, numbers), fit(title, width))
}

// At returns the values under a cell of what Draw returns, rounded to the digits that a
// cell can tell apart. It reports false outside the canvas.
func (s Scatter) At(width, height, column, line int) (Point, bool) {
	f, ok := s.frame(width, height)
	column, line = column-f.gutter, line-linesAbove
	if !ok || column < 0 || column >= f.width || line < 0 || line >= f.height {
		return Point{}, false
	}
	middle := func(a Axis, index, cells int) float64 {
		return rounded(a.Value((float64(index)+0.5)/float64(cells)), (a.High-a.Low)/float64(2*cells))
	}
	return Point{middle(s.X, column, f.width), middle(s.Y, f.height-1-line, f.height)}, true
}

// Locator returns the function that finds a point's cell in what Draw returns.
func (s Scatter) Locator(width, height int) func(Point) (column, line int, inSight bool) {
	f, ok := s.frame(width, height)
	c := &canvas{width: f.width, height: f.height}
	return func(p Point) (int, int, bool) {
		x, y := s.X.share(p.X), s.Y.share(p.Y)
		return f.gutter + c.column(x), linesAbove + c.row(y), ok && inside(x) && inside(y)
	}
}

// Cell returns how much of each objective one cell spans in what Draw returns. It reports
// false if there is no room for a canvas.
func (s Scatter) Cell(width, height int) (Point, bool) {
	f, ok := s.frame(width, height)
	if !ok {
		return Point{}, false
	}
	return Point{(s.X.High - s.X.Low) / float64(f.width), (s.Y.High - s.Y.Low) / float64(f.height)}, true
}

func (s Scatter) shares(of Segment) (x0, y0, x1, y1 float64) {
	return s.X.share(of.From.X), s.Y.share(of.From.Y), s.X.share(of.To.X), s.Y.share(of.To.Y)
}

func (s Scatter) stampSegments(c *canvas) {
	for _, segment := range s.Other {
		x0, y0, x1, y1 := s.shares(segment)
		c.dotted(x0, y0, x1, y1, Other)
	}
	for _, segment := range s.Sketch {
		x0, y0, x1, y1 := s.shares(segment)
		c.dotted(x0, y0, x1, y1, Sketch)
	}
	p := pen{canvas: c, mark: Frontier}
	for _, segment := range s.Segments {
		if x0, y0, x1, y1 := s.shares(segment); c.look.ASCII {
			p.line(x0, y0, x1, y1)
		} else {
			c.line(x0, y0, x1, y1, Frontier)
		}
	}
	p.lift()
}

func (s Scatter) stamp(c *canvas) {
	s.stampLimits(c)
	s.stampSegments(c)
	var followed []Marker
	for _, m := range s.Markers {
		if m.Mark >= Reference {
			followed = append(followed, m)
			continue
		}
		c.point(s.X.share(m.X), s.Y.share(m.Y), m.Mark)
	}
	for _, m := range followed {
		c.pointOrArrow(s.X.share(m.X), s.Y.share(m.Y), m.Mark)
	}
}

func (s Scatter) stampLimits(c *canvas) {
	for _, value := range s.LimitsX {
		for row := 0; row < c.height && inside(s.X.share(value)); row++ {
			c.put(c.column(s.X.share(value)), row, c.look.glyph(Limit), Limit)
		}
	}
	for _, value := range s.LimitsY {
		for column := 0; column < c.width && inside(s.Y.share(value)); column++ {
			c.put(column, c.row(s.Y.share(value)), c.look.either('┄', '='), Limit)
		}
	}
}

// yGutter returns one row of an upright axis, with a tick if it has a label.
func yGutter(label string, width int, look Look) string {
	edge := look.either('│', '|')
	if label != "" {
		edge = look.either('┤', '+')
	}
	return look.paint(Frame, strings.Repeat(" ", width-2-ansi.StringWidth(label))+label+" "+string(edge))
}

// xAxis returns the bottom edge and the line of numbers under it.
func (s Scatter) xAxis(c *canvas, gutter int) (axis, numbers string) {
	ticks := s.X.ticks(min(10, c.width/6))
	ticks = s.X.ticks(min(len(ticks), c.width/(widest(ticks)+3)))

	edge := []rune(strings.Repeat(string(c.look.either('─', '-')), c.width))
	under := []byte(strings.Repeat(" ", gutter+c.width))
	free := 0
	for _, t := range ticks {
		column := c.column(s.X.share(t.value))
		start := min(gutter+column-len(t.label)/2, len(under)-len(t.label))
		if start >= free {
			edge[column] = c.look.either('┬', '+')
			free = start + copy(under[start:], t.label) + 1
		}
	}
	return strings.Repeat(" ", gutter-1) + string(c.look.either('└', '+')) + string(edge), string(under)
}

// topLine names the upright axis, and on the right the objective that is graded.
func (s Scatter) topLine(width int, look Look) string {
	if s.Graded == "" {
		return s.yTitle(width, look)
	}
	const best = " best"
	var grades strings.Builder
	for _, mark := range Grades() {
		grades.WriteString(look.Key(mark))
	}
	name := look.shorten(s.Graded, width/2-len(" "+best)-len(Grades()))
	key := look.paint(Label, name) + " " + grades.String() + look.paint(Frame, best)
	room := max(0, width-ansi.StringWidth(key)-1)
	return fit(s.yTitle(room, look), room) + " " + key
}

func (s Scatter) yTitle(width int, look Look) string {
	arrow := look.either('↓', 'v')
	if s.Y.Maximize {
		arrow = look.either('↑', '^')
	}
	return title(s.Y, arrow, width, look)
}

func (s Scatter) xTitle(width int, look Look) string {
	arrow := look.either('←', '<')
	if s.X.Maximize {
		arrow = look.either('→', '>')
	}
	return title(s.X, arrow, width, look)
}

// title names an axis and says which way is better. For a unit that would not fit, the word gives way.
func title(a Axis, arrow rune, width int, look Look) string {
	name, better := a.Name, " "+string(arrow)+" better"
	for _, end := range []string{better, " " + string(arrow)} {
		if withUnit := " (" + a.Unit + ")" + end; a.Unit != "" && ansi.StringWidth(name+withUnit) <= width {
			better = withUnit
			break
		}
	}
	return look.paint(Label, look.shorten(name, width-ansi.StringWidth(better))) + look.paint(Frame, better)
}
