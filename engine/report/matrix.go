package report

import (
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The matrix stands above a sheet of value paths.
const (
	matrixHeight = sheetHeight + 440
	matrixLeft   = margin + 64
	matrixBottom = sheetHeight + 1.5*lineHeight
	matrixTop    = matrixHeight - margin - 2*lineHeight
	panelGap     = 10
	panelTicks   = 4
)

// drawMatrix draws a scatter for each pair of objectives, and the value paths below them.
func (p Picture) drawMatrix(s *sheet) {
	n := len(p.Model.Objectives) - 1
	pitch := vg.Point{X: (sheetWidth - margin - matrixLeft) / vg.Length(n), Y: (matrixTop - matrixBottom) / vg.Length(n)}
	for j := 1; j <= n; j++ {
		for i := range j {
			low := vg.Point{X: matrixLeft + vg.Length(i)*pitch.X, Y: matrixTop - vg.Length(j)*pitch.Y}
			area := vg.Rectangle{Min: low, Max: low.Add(pitch).Sub(vg.Point{X: panelGap, Y: panelGap})}
			pl := plane{area: area, i: i, j: j, across: p.axisSpan(i), up: p.axisSpan(j)}
			p.drawPanelAxes(s, pl, i == 0, j == n)
			if i == 0 {
				p.nameUpright(s, pl, margin-6)
			}
			p.drawPanel(s, pl)
		}
	}
	s.legend = nil // the value paths name the same inks
	s.FillText(s.font(labelSize, inkText, text.XLeft, text.YBottom), vg.Point{X: margin, Y: pathsTop + 1.7*lineHeight}, "Value paths: up is better")
	p.drawPaths(s)
}

// drawPairs draws the three pairs of three objectives side by side.
func (p Picture) drawPairs(s *sheet) {
	const bottom, pitch = margin + 3.8*lineHeight, (sheetWidth - 4) / 3
	for k, pair := range [][2]int{{0, 1}, {0, 2}, {1, 2}} {
		pl, left := plane{i: pair[0], j: pair[1], across: p.axisSpan(pair[0]), up: p.axisSpan(pair[1])}, vg.Length(k)*pitch
		ticks := widest(s.font(smallSize, inkFaint, text.XRight, text.YCenter), tickLabels(pl.up.ticks(panelTicks)))
		pl.area = vg.Rectangle{Min: vg.Point{X: left + 2*lineHeight + ticks, Y: bottom}, Max: vg.Point{X: left + pitch - panelGap, Y: s.Max.Y - 4}}
		p.drawPanelAxes(s, pl, true, true)
		p.nameUpright(s, pl, left)
		p.drawPanel(s, pl)
	}
}

func (p Picture) drawPanel(s *sheet, pl plane) {
	radius := 0.8 * dotRadius(len(p.Frontier)+len(p.Candidates))
	allowed, excluded := p.splitByLimits()
	drawLimits(s, pl, p.Limits)
	s.markers("without pins", marker{dot, inkUnpinned, radius}, pl.all(endsOf(p.Unpinned))...)
	s.markers("excluded by a limit", marker{dot, inkExcluded, radius}, pl.all(endsOf(excluded))...)
	s.markers("solution", marker{dot, inkFrontier, radius}, pl.all(endsOf(allowed))...)
	s.markers("not proved", marker{dot, inkFaint, radius}, pl.all(p.Candidates)...)
	p.drawSolutions(s, pl)
	p.drawLabels(s, pl, false)
}

// drawPanelAxes draws a panel's grid, and if asked the numbers on the left, and the numbers and the name below.
func (p Picture) drawPanelAxes(s *sheet, pl plane, left, bottom bool) {
	const tickGap = 4
	low, high := pl.area.Min, pl.area.Max
	xTicks, yTicks := pl.across.ticks(panelTicks), pl.up.ticks(panelTicks)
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

	if bottom {
		p.nameAxis(s, pl.i, vg.Point{X: (low.X + high.X) / 2, Y: low.Y - 1.2*lineHeight}, pl.area.Size().X, 0)
	}
}

// nameUpright names a panel's upright axis, at some distance from the sheet's left edge.
func (p Picture) nameUpright(s *sheet, pl plane, x vg.Length) {
	p.nameAxis(s, pl.j, vg.Point{X: x, Y: (pl.area.Min.Y + pl.area.Max.Y) / 2}, pl.area.Size().Y, math.Pi/2)
}

// nameAxis writes an objective's name and sense, turned by an angle. Its unit gets a second line.
func (p Picture) nameAxis(s *sheet, i int, at vg.Point, width vg.Length, angle float64) {
	style := s.font(smallSize, inkText, text.XCenter, text.YTop)
	style.Rotation = angle
	name, unit, sense := p.objectiveName(s, i), p.objectiveUnit(s, i), " ("+p.Model.Objectives[i].Sense.String()+")"
	s.FillText(style, at, shortened(style, name, width-style.Width(sense))+sense)
	if unit != "" {
		style.Color = inkFaint
		below := vg.Point{X: vg.Length(math.Sin(angle)), Y: -vg.Length(math.Cos(angle))}.Scale(smallSize + 2)
		s.FillText(style, at.Add(below), shortened(style, unit, width))
	}
}

// crowd draws many lines with an opacity that falls with their number, so that shade shows where they gather.
func (s *sheet) crowd(name string, ink rgb, lines [][]vg.Point) {
	if len(lines) == 0 {
		return
	}
	opacity := min(max(3/math.Sqrt(float64(len(lines))), 0.04), 0.8)
	s.StrokeLines(draw.LineStyle{Color: ink.withOpacity(opacity), Width: 0.5}, lines...)
	s.SetColor(ink)
	s.legend = append(s.legend, legendEntry{name, func(at vg.Point) { s.StrokeLine2(pen(ink, 0.8), at.X-7, at.Y, at.X+7, at.Y) }})
}
