package plot

import (
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"
)

// stroke has asciigraph draw a line from a column on. Each column joins its own height,
// in whole rows above the bottom, to the next one's.
func (c *canvas) stroke(first int, heights []float64, mark Mark) {
	chars := asciigraph.DefaultCharSet
	if c.look.ASCII {
		chars = asciigraph.CreateCharSet("-")
		chars.VerticalLine = "|"
		chars.ArcDownRight, chars.ArcDownLeft, chars.ArcUpRight, chars.ArcUpLeft = ".", ".", "'", "'"
	}
	low, high := slices.Min(heights), slices.Max(heights)
	graph := asciigraph.Plot(heights, asciigraph.Height(int(high-low)), asciigraph.SeriesChars(chars))
	for i, line := range strings.Split(graph, "\n") {
		for column, glyph := range []rune(line[strings.IndexAny(line, "┤┼"):])[1:] {
			if glyph != ' ' {
				c.put(first+column, c.height-1-int(high)+i, glyph, mark)
			}
		}
	}
}

// A pen gathers segments that meet into one stroke. It is lifted at every gap.
type pen struct {
	canvas      *canvas
	mark        Mark
	first, last int // columns
	// heights has the height at which the stroke began, then that at which it left each column.
	heights []float64
}

func (p *pen) line(x0, y0, x1, y1 float64) {
	begins := true
	for dotColumn, dotRow := range p.canvas.along(x0, y0, x1, y1) {
		column, height := dotColumn/dotsAcross, float64(p.canvas.height-1-dotRow/dotsDown)
		if n := len(p.heights); n > 0 {
			gap := begins && (column != p.last || height != p.heights[n-1])
			if turnsBack := (column-p.last)*(p.last-p.first) < 0; gap || turnsBack {
				p.lift()
			}
		}
		switch {
		case len(p.heights) == 0:
			p.first, p.heights = column, append(p.heights, height, height)
		case column == p.last:
			p.heights[len(p.heights)-1] = height
		default:
			p.heights = append(p.heights, height)
		}
		p.last, begins = column, false
	}
}

func (p *pen) lift() {
	if len(p.heights) == 0 {
		return
	}
	if p.last < p.first {
		slices.Reverse(p.heights)
	}
	p.canvas.stroke(min(p.first, p.last), p.heights, p.mark)
	p.heights = p.heights[:0]
}
