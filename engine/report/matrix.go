package report

import (
	"image/color"
	"io"
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The matrix stands above a sheet of value paths.
const (
	matrixHeight = sheetHeight + 440
	matrixLeft   = margin + 64
	matrixBottom = sheetHeight + lineHeight
	matrixTop    = matrixHeight - margin - 2*lineHeight
	panelGap     = 10
)

// writeMatrix draws a scatter for each pair of objectives, and the value paths below them.
func (p Picture) writeMatrix(w io.Writer, format Format) error {
	s, err := newSheet(format, matrixHeight)
	if err != nil {
		return err
	}
	s.title(p.heading(s, p.frontierTitle()))
	n := len(p.Model.Objectives) - 1
	pitch := vg.Point{X: (sheetWidth - margin - matrixLeft) / vg.Length(n), Y: (matrixTop - matrixBottom) / vg.Length(n)}
	for j := 1; j <= n; j++ {
		for i := range j {
			low := vg.Point{X: matrixLeft + vg.Length(i)*pitch.X, Y: matrixTop - vg.Length(j)*pitch.Y}
			area := vg.Rectangle{Min: low, Max: low.Add(pitch).Sub(vg.Point{X: panelGap, Y: panelGap})}
			pl := plane{area: area, i: i, j: j, across: p.axisSpan(i), up: p.axisSpan(j)}
			p.drawPanelAxes(s, pl)
			p.drawPanel(s, pl)
		}
	}
	s.legend = nil // the value paths name the same inks
	s.FillText(s.font(labelSize, inkText, text.XLeft, text.YBottom), vg.Point{X: margin, Y: pathsTop + 1.7*lineHeight}, "Value paths: up is better")
	p.drawPaths(s)
	return s.writeTo(w)
}

func (p Picture) drawPanel(s *sheet, pl plane) {
	radius := vg.Length(min(max(20/math.Sqrt(float64(len(p.Frontier)+len(p.Candidates))), 0.6), 2.5))
	drawLimits(s, pl, p.Limits)
	s.markers("", marker{dot, inkFrontier, radius}, pl.all(p.points())...)
	s.markers("", marker{dot, inkFaint, radius}, pl.all(p.Candidates)...)
	s.markers("", marker{dot, inkVisited, 2}, pl.all(p.Visited)...)
	s.markers("", marker{square, inkBookmark, 4}, pl.all(p.Bookmarks)...)
	s.markers("", marker{ring, inkCurrent, 3.5}, pl.all(p.worstCases())...)
	s.markers("", marker{dot, inkCurrent, 3.5}, pl.all(p.current())...)
}

// drawPanelAxes draws a panel's grid, with labels where it is at the edge of the matrix.
func (p Picture) drawPanelAxes(s *sheet, pl plane) {
	const mostTicks, tickGap = 4, 4
	low, high := pl.area.Min, pl.area.Max
	bottom, left := pl.j == len(p.Model.Objectives)-1, pl.i == 0
	xTicks, yTicks := pl.across.ticks(mostTicks), pl.up.ticks(mostTicks)
	for k, label := range tickLabels(xTicks) {
		x := pl.x(xTicks[k])
		s.StrokeLine2(pen(inkGrid, 0.6), x, low.Y, x, high.Y)
		if bottom {
			s.FillText(s.font(smallSize, inkFaint, text.XCenter, text.YTop), vg.Point{X: x, Y: low.Y - tickGap}, label)
		}
	}
	for k, label := range tickLabels(yTicks) {
		y := pl.y(yTicks[k])
		s.StrokeLine2(pen(inkGrid, 0.6), low.X, y, high.X, y)
		if left {
			s.FillText(s.font(smallSize, inkFaint, text.XRight, text.YCenter), vg.Point{X: low.X - tickGap, Y: y + 1}, label)
		}
	}
	s.StrokeLines(pen(inkFaint, 0.8), []vg.Point{{X: low.X, Y: high.Y}, low, {X: high.X, Y: low.Y}})

	style, middle := s.font(labelSize, inkText, text.XCenter, text.YTop), low.Add(high).Scale(0.5)
	name := func(i int, width vg.Length) string {
		sense := " (" + p.Model.Objectives[i].Sense.String() + ")"
		return shortened(style, p.objectiveName(s, i), width-style.Width(sense)) + sense
	}
	if bottom {
		s.FillText(style, vg.Point{X: middle.X, Y: low.Y - 1.3*lineHeight}, name(pl.i, pl.area.Size().X))
	}
	if left {
		style.Rotation = math.Pi / 2
		s.FillText(style, vg.Point{X: margin, Y: middle.Y}, name(pl.j, pl.area.Size().Y))
	}
}

// crowd draws many lines with an opacity that falls with their number, so that shade shows where they gather.
func (s *sheet) crowd(name string, ink rgb, lines [][]vg.Point) {
	if len(lines) == 0 {
		return
	}
	opacity := min(max(3/math.Sqrt(float64(len(lines))), 0.04), 0.8)
	faint := color.NRGBA{R: uint8(ink >> 16), G: uint8(ink >> 8), B: uint8(ink), A: uint8(opacity * math.MaxUint8)}
	s.StrokeLines(draw.LineStyle{Color: faint, Width: 0.5}, lines...)
	s.SetColor(ink)
	s.legend = append(s.legend, legendEntry{name, func(at vg.Point) { s.StrokeLine2(pen(ink, 0.8), at.X-7, at.Y, at.X+7, at.Y) }})
}
