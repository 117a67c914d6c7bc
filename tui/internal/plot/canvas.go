package plot

import (
	"iter"
	"math"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// A cell holds 2 by 4 braille dots.
const (
	dotsAcross = 2
	dotsDown   = 4
	noDots     = '⠀'
)

// canvas is a grid of cells over the unit square, with (0, 0) at the bottom left.
type canvas struct {
	width, height int
	cells         []cell
	look          Look
}

// cell shows its glyph if it has one, else its dots.
type cell struct {
	glyph rune
	dots  uint8
	mark  Mark
}

func newCanvas(width, height int, look Look) *canvas {
	return &canvas{width: width, height: height, cells: make([]cell, width*height), look: look}
}

func inside(share float64) bool { return share >= 0 && share <= 1 }

// dotColumn and dotRow are the one transform from shares to the grid; lines, marks and
// ticks all go through it, so that they agree.
func (c *canvas) dotColumn(x float64) int { return nearest(x, c.width*dotsAcross) }
func (c *canvas) dotRow(y float64) int    { return nearest(1-y, c.height*dotsDown) }
func (c *canvas) column(x float64) int    { return c.dotColumn(x) / dotsAcross }
func (c *canvas) row(y float64) int       { return c.dotRow(y) / dotsDown }

// nearest returns which of n equal parts of the unit interval holds a share. The nudge
// moves the borders off the round shares, where rounding error would pick the side.
func nearest(share float64, n int) int {
	const nudge = 1e-4
	return min(max(int(share*float64(n)+nudge), 0), n-1)
}

func (c *canvas) put(column, row int, glyph rune, mark Mark) {
	if at := &c.cells[row*c.width+column]; mark >= at.mark {
		*at = cell{glyph: glyph, mark: mark}
	}
}

// point puts a mark's glyph at a place, if that is on the canvas.
func (c *canvas) point(x, y float64, mark Mark) {
	if inside(x) && inside(y) {
		c.put(c.column(x), c.row(y), c.look.glyph(mark), mark)
	}
}

// pointOrArrow is point, but for a place off the canvas it puts an arrow on the edge. The
// arrow yields to any point that is really there.
func (c *canvas) pointOrArrow(x, y float64, mark Mark) {
	var arrow rune
	switch {
	case y > 1:
		arrow = c.look.either('↑', '^')
	case y < 0:
		arrow = c.look.either('↓', 'v')
	case x > 1:
		arrow = c.look.either('→', '>')
	case x < 0:
		arrow = c.look.either('←', '<')
	default:
		c.point(x, y, mark)
		return
	}
	column, row := c.column(min(max(x, 0), 1)), c.row(min(max(y, 0), 1))
	if c.cells[row*c.width+column].mark < Isolated {
		c.put(column, row, arrow, mark)
	}
}

func (c *canvas) dot(column, row int, mark Mark) {
	bits := [dotsDown][dotsAcross]uint8{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}
	at := &c.cells[row/dotsDown*c.width+column/dotsAcross]
	if mark > at.mark {
		*at = cell{mark: mark}
	}
	if mark == at.mark {
		at.dots |= bits[row%dotsDown][column%dotsAcross]
	}
}

// line draws the part of a segment that is on the canvas.
func (c *canvas) line(x0, y0, x1, y1 float64, mark Mark) {
	for column, row := range c.along(x0, y0, x1, y1) {
		c.dot(column, row, mark)
	}
}

// dotted draws a segment's dots in every third column, or row if it is steep. The pattern
// belongs to the canvas, so it shows however short the segments of a curve are.
func (c *canvas) dotted(x0, y0, x1, y1 float64, mark Mark) {
	across, down := c.extent(x1-x0, y1-y0)
	for column, row := range c.along(x0, y0, x1, y1) {
		if across >= down && column%3 == 0 || across <= down && row%3 == 0 || across+down == 0 {
			c.dot(column, row, mark)
		}
	}
}

// extent returns how many dots a move spans.
func (c *canvas) extent(dx, dy float64) (across, down float64) {
	return math.Abs(dx) * float64(c.width*dotsAcross), math.Abs(dy) * float64(c.height*dotsDown)
}

// along yields the column and row of each dot of a segment that is on the canvas.
func (c *canvas) along(x0, y0, x1, y1 float64) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		enter, leave := clip(x0, x1, 0, 1)
		enter, leave = clip(y0, y1, enter, leave)
		if !(enter <= leave) {
			return
		}
		dx, dy := x1-x0, y1-y0
		across, down := c.extent(dx, dy)
		n := max(1, int(math.Ceil(max(across, down)*(leave-enter))))
		for i := range n + 1 {
			t := enter + (leave-enter)*float64(i)/float64(n)
			if !yield(c.dotColumn(x0+t*dx), c.dotRow(y0+t*dy)) {
				return
			}
		}
	}
}

// clip narrows [enter, leave] to the t for which from + t (to − from) is in [0, 1], as in
// Liang and Barsky's algorithm.
func clip(from, to, enter, leave float64) (float64, float64) {
	if from == to {
		if inside(from) {
			return enter, leave
		}
		return 1, 0
	}
	atZero, atOne := -from/(to-from), (1-from)/(to-from)
	return max(enter, min(atZero, atOne)), min(leave, max(atZero, atOne))
}

// text returns a row, painted run by run.
func (c *canvas) text(row int) string {
	var line, run strings.Builder
	mark := Label
	for _, at := range c.cells[row*c.width : (row+1)*c.width] {
		glyph := c.shown(at)
		if glyph != ' ' && at.mark != mark {
			line.WriteString(c.look.paint(mark, run.String()))
			run.Reset()
			mark = at.mark
		}
		run.WriteRune(glyph)
	}
	line.WriteString(c.look.paint(mark, run.String()))
	return line.String()
}

func (c *canvas) shown(at cell) rune {
	const upperHalf, lowerHalf = 0x1b, 0xe4
	switch {
	case at.glyph != 0:
		return at.glyph
	case at.dots == 0:
		return ' '
	case !c.look.ASCII:
		return noDots + rune(at.dots)
	case at.mark > Frontier:
		return 'o'
	case at.mark == Other:
		return c.look.glyph(Other)
	case at.dots&lowerHalf == 0:
		return '\''
	case at.dots&upperHalf == 0:
		return '.'
	default:
		return ':'
	}
}

// fit cuts or pads text to a width.
func fit(text string, width int) string {
	text = ansi.Truncate(text, width, "")
	return text + strings.Repeat(" ", max(0, width-ansi.StringWidth(text)))
}

func blank(width, height int) []string {
	lines := make([]string, max(0, height))
	for i := range lines {
		lines[i] = strings.Repeat(" ", max(0, width))
	}
	return lines
}

func (l Look) shorten(name string, width int) string {
	return Abridge(name, max(1, width), string(l.either('…', '~')))
}

// Abridge cuts a name to a width, with an ellipsis. It keeps the end, in which names often differ.
func Abridge(name string, width int, ellipsis string) string {
	var ending string
	if size := ansi.StringWidth(name); size > width && width >= 3 {
		ending = ansi.TruncateLeft(name, size-width/3, "")
	}
	return ansi.Truncate(name, width-ansi.StringWidth(ending), ellipsis) + ending
}
