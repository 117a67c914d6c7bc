package report

import (
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"paretowalk/engine"
	"paretowalk/models"
)

// The heights of the worst and the best value on each axis.
const (
	pathsBottom = margin + 4.5*lineHeight
	pathsTop    = sheetHeight - margin - 3.5*lineHeight
)

// An upright is the axis of one objective, with the best value at the top.
type upright struct {
	x     vg.Length
	span  span
	sense models.Sense
}

// at places a value. One beyond the axis, as a reference may be, is put just past its end.
func (u upright) at(v float64) vg.Point {
	share := u.span.share(u.span.widened(0.015).clamp(v))
	if u.sense == models.Minimize {
		share = 1 - share
	}
	return vg.Point{X: u.x, Y: pathsBottom + vg.Length(share)*(pathsTop-pathsBottom)}
}

func (p Picture) drawPaths(s *sheet) {
	axes := p.drawUprights(s)
	paths := func(points ...[]float64) [][]vg.Point {
		var lines [][]vg.Point
		for _, point := range points {
			lines = append(lines, valuePath(axes, point))
		}
		return lines
	}
	of := func(solutions []engine.Solution) [][]vg.Point { return paths(objectivesOf(solutions)...) }
	if len(axes) > 2 {
		allowed, excluded := p.splitByLimits()
		s.crowd("excluded by a limit", inkUnpinned, of(endsOf(excluded)))
		s.crowd("solution", inkFrontier, of(endsOf(allowed)))
		s.crowd("not proved", inkFaint, of(p.Candidates))
	}
	s.lines("worst case", pen(inkCurrent, 1.2, 2, 2), of(p.worstCases())...)
	s.lines("payoff row", pen(inkFaint, 0.7, 1.5, 2.5), of(p.Payoff.Rows)...)
	s.lines("visited", pen(inkVisited, 0.6), of(p.Visited)...)
	s.lines("with other pins", pen(inkVisited, 0.8, 4, 2), of(p.OtherPins)...)
	s.lines(Reading(!p.Pessimistic), pen(inkVisited, 0.8, 1, 2), of(p.OtherReading)...)
	s.lines("bookmark", pen(inkBookmark, 1.6), of(p.Bookmarks)...)
	s.lines("your decision", pen(inkTried, 1, 6, 2, 1, 2), of(p.Tried)...)
	if q := p.reference(); q != nil {
		s.lines("reference", pen(inkReference, 1.2, 5, 3), paths(q)...)
	}
	s.lines(p.currentLegend(), pen(inkCurrent, 2.6), of(p.current())...)
	if p.Current != nil {
		for i, v := range p.Current.Objectives {
			marker{dot, inkCurrent, 4}.draw(s, axes[i].at(v))
			s.tag(axes[i].at(v), Number(v))
		}
	}
	p.drawPathLabels(s, axes[0])
}

// valuePath is the line of one point. With a single objective it is a short bar.
func valuePath(axes []upright, point []float64) []vg.Point {
	var line []vg.Point
	for i, axis := range axes {
		line = append(line, axis.at(point[i]))
	}
	if len(line) == 1 {
		return []vg.Point{line[0].Sub(vg.Point{X: lineHeight}), line[0].Add(vg.Point{X: lineHeight})}
	}
	return line
}

func (p Picture) drawUprights(s *sheet) []upright {
	pitch := (sheetWidth - 2*margin) / vg.Length(len(p.Model.Objectives))
	name := s.font(labelSize, inkText, text.XCenter, text.YTop)
	above, below := s.font(smallSize, inkFaint, text.XCenter, text.YBottom), s.font(smallSize, inkFaint, text.XCenter, text.YTop)
	var axes []upright
	for i, o := range p.Model.Objectives {
		u := upright{x: margin + (vg.Length(i)+0.5)*pitch, span: spanOf(p.values(i)), sense: o.Sense}
		ends := Numbers([]float64{u.span.low, u.span.high})
		if o.Sense == models.Minimize {
			ends[0], ends[1] = ends[1], ends[0]
		}
		s.StrokeLine2(pen(inkFaint, 0.8), u.x, pathsBottom, u.x, pathsTop)
		s.FillText(above, vg.Point{X: u.x, Y: pathsTop + lineHeight/2}, ends[1])
		s.FillText(below, vg.Point{X: u.x, Y: pathsBottom - lineHeight/2}, ends[0])
		s.FillText(name, vg.Point{X: u.x, Y: pathsBottom - 1.6*lineHeight}, shortened(name, p.objectiveName(s, i), pitch-4))
		s.FillText(below, vg.Point{X: u.x, Y: pathsBottom - 2.6*lineHeight}, shortened(below, strings.TrimSuffix(o.Sense.String()+", "+p.objectiveUnit(s, i), ", "), pitch-4))
		axes = append(axes, u)
	}
	return axes
}

// tag writes a value beside a point, on a patch that hides the lines behind it.
func (s *sheet) tag(at vg.Point, value string) {
	style := s.font(smallSize, inkText, text.XLeft, text.YCenter)
	at.X += 8
	s.SetColor(inkPaper)
	s.Fill(vg.Rectangle{Min: at.Sub(vg.Point{X: 2, Y: 6}), Max: at.Add(vg.Point{X: style.Width(value) + 2, Y: 5})}.Path())
	s.FillText(style, at, value)
}
