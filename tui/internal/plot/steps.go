package plot

import (
	"slices"
)

// Steps charts one objective over a sequence of solutions.
type Steps struct {
	Name     string
	Maximize bool
	Values   []float64
	// Current is the index in Values of the solution to mark.
	Current int
}

// Draw returns the chart as height lines of width columns: a title, then the line.
func (s Steps) Draw(width, height int, look Look) []string {
	const gutter = 11 // the same for every objective, so that stacked charts line up
	columns, rows := width-gutter, height-1
	if len(s.Values) == 0 || columns < 2 || rows < 2 {
		return blank(width, height)
	}
	axis := Axis{Name: s.Name, Maximize: s.Maximize}.Spanning(slices.Min(s.Values), slices.Max(s.Values))
	c := newCanvas(columns, rows, look)
	c.stroke(0, s.series(axis, c), Visited)
	c.point((float64(s.Current)+0.5)/float64(len(s.Values)), axis.share(s.Values[s.Current]), Current)

	labels := make([]string, rows)
	for _, t := range axis.ticks(min(5, (rows+1)/2)) {
		labels[c.row(axis.share(t.value))] = look.shorten(t.label, gutter-2)
	}
	lines := []string{fit(Scatter{Y: axis}.yTitle(width, look), width)}
	for row, label := range labels {
		lines = append(lines, yGutter(label, gutter, look)+c.text(row))
	}
	return lines
}

// series returns for each column, and one more to end the line, the height in rows of the
// solution there. Where solutions share a column, the current one stands for them.
func (s Steps) series(axis Axis, c *canvas) []float64 {
	series := make([]float64, c.width+1)
	n := len(s.Values)
	for column := range series {
		index := min((2*column+1)*n/(2*c.width), n-1)
		if column == c.column((float64(s.Current)+0.5)/float64(n)) {
			index = s.Current
		}
		series[column] = float64(c.height - 1 - c.row(axis.share(s.Values[index])))
	}
	return series
}
