package report

import (
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"paretowalk/engine"
)

// A plane places points by two of their objectives.
type plane struct {
	area   vg.Rectangle
	i, j   int
	across span
	up     span
}

func (pl plane) x(v float64) vg.Length {
	return pl.area.Min.X + vg.Length(pl.across.share(v))*pl.area.Size().X
}

func (pl plane) y(v float64) vg.Length {
	return pl.area.Min.Y + vg.Length(pl.up.share(v))*pl.area.Size().Y
}

func (pl plane) at(point []float64) vg.Point {
	return vg.Point{X: pl.x(pl.across.clamp(point[pl.i])), Y: pl.y(pl.up.clamp(point[pl.j]))}
}

func (pl plane) all(solutions []engine.Solution) []vg.Point {
	points := make([]vg.Point, len(solutions))
	for k, s := range solutions {
		points[k] = pl.at(s.Objectives)
	}
	return points
}

// drawScatter draws objectives X and Y, up to a height on the sheet.
func (p Picture) drawScatter(s *sheet, top vg.Length) {
	pl := p.drawAxes(s, top)
	drawLimits(s, pl, p.Limits)
	allowed, excluded := p.splitByLimits()
	drawFaintly(s, pl, "without pins", inkUnpinned, p.Unpinned)
	drawFaintly(s, pl, "excluded by a limit", inkExcluded, excluded)
	open := drawFrontier(s, pl, allowed)
	s.markers("not proved", marker{cross, inkFaint, 3}, pl.all(p.Candidates)...)
	s.markers("open end", marker{ring, inkFrontier, 3}, open...)
	s.markers("payoff row", marker{diamond, inkText, 6.5}, pl.all(p.Payoff.Rows)...)
	if q := p.reference(); q != nil {
		name := "reference"
		if pl.across.clamp(q[pl.i]) != q[pl.i] || pl.up.clamp(q[pl.j]) != q[pl.j] {
			name = "reference, further out"
		}
		s.markers(name, marker{cross, inkReference, 5}, pl.at(q))
	}
	p.drawSolutions(s, pl)
	p.drawLabels(s, pl, true)
}

// drawSolutions marks the solutions that the user has met.
func (p Picture) drawSolutions(s *sheet, pl plane) {
	for _, solution := range p.atRisk() {
		s.StrokeLines(pen(inkCurrent, 0.6, 1, 2), []vg.Point{pl.at(solution.Objectives), pl.at(solution.WorstCase)})
	}
	s.markers("visited", marker{dot, inkVisited, 2}, pl.all(p.Visited)...)
	s.markers("with other pins", marker{ring, inkVisited, 2.2}, pl.all(p.OtherPins)...)
	s.markers(Reading(!p.Pessimistic), marker{diamond, inkVisited, 3}, pl.all(p.OtherReading)...)
	s.markers("your decision", marker{triangle, inkTried, 4}, pl.all(p.Tried)...)
	s.markers("bookmark", marker{square, inkBookmark, 5}, pl.all(p.Bookmarks)...)
	s.markers("worst case", marker{ring, inkCurrent, 4}, pl.all(p.worstCases())...)
	s.markers(p.currentLegend(), marker{dot, inkCurrent, 4}, pl.all(p.current())...)
}

// drawFaintly draws pieces of a frontier as a background.
func drawFaintly(s *sheet, pl plane, name string, ink rgb, pieces []engine.Piece) {
	var lines [][]vg.Point
	var points []vg.Point
	for _, piece := range pieces {
		ends := pl.all(endsOf([]engine.Piece{piece}))
		if len(ends) == 1 {
			points = append(points, ends[0])
		} else {
			lines = append(lines, ends)
		}
	}
	s.lines(name, pen(ink, 1.8), lines...)
	s.markers(name, marker{dot, ink, dotRadius(len(points))}, points...)
}

// dotRadius shrinks the dots of a crowd, so that they stay apart.
func dotRadius(dots int) vg.Length { return vg.Length(min(max(24/math.Sqrt(float64(dots)), 0.8), 3)) }

func (p Picture) axisSpan(objective int) span {
	s := spanOf(p.values(objective))
	if q := p.reference(); q != nil {
		s = s.toward(q[objective])
	}
	return s.widened(0.05)
}

func (p Picture) axisLabel(s *sheet, style text.Style, objective int, width vg.Length) string {
	better := " (" + direction(p.Model.Objectives[objective].Sense) + ")"
	name := p.objectiveName(s, objective)
	if unit := p.objectiveUnit(s, objective); unit != "" {
		name += ", " + unit
	}
	if style.Width(name+better) > width {
		better = " (" + p.Model.Objectives[objective].Sense.String() + ")"
	}
	return shortened(style, name, width-style.Width(better)) + better
}

// drawAxes draws the grid with its labels, and returns the plane inside it.
func (p Picture) drawAxes(s *sheet, top vg.Length) plane {
	const mostTicks, tickGap = 8, 5
	pl := plane{i: p.X, j: p.Y, across: p.axisSpan(p.X), up: p.axisSpan(p.Y)}
	below, beside := s.font(smallSize, inkFaint, text.XCenter, text.YTop), s.font(smallSize, inkFaint, text.XRight, text.YCenter)
	xTicks, yTicks := pl.across.ticks(mostTicks), pl.up.ticks(mostTicks)
	if widest(below, tickLabels(xTicks)) > sheetWidth/(2*mostTicks)+2*tickGap {
		xTicks = pl.across.ticks(mostTicks - 3)
	}
	pl.area = vg.Rectangle{
		Min: vg.Point{X: margin + lineHeight + widest(beside, tickLabels(yTicks)) + 2*tickGap, Y: margin + 3.5*lineHeight},
		Max: vg.Point{X: sheetWidth - 2*margin, Y: top},
	}
	low, high := pl.area.Min, pl.area.Max
	for k, label := range tickLabels(xTicks) {
		x := pl.x(xTicks[k])
		s.StrokeLine2(pen(inkGrid, 0.6), x, low.Y, x, high.Y)
		s.FillText(below, vg.Point{X: x, Y: low.Y - tickGap}, label)
	}
	for k, label := range tickLabels(yTicks) {
		y := pl.y(yTicks[k])
		s.StrokeLine2(pen(inkGrid, 0.6), low.X, y, high.X, y)
		s.FillText(beside, vg.Point{X: low.X - tickGap, Y: y + 1}, label)
	}
	s.StrokeLines(pen(inkFaint, 0.8), []vg.Point{{X: low.X, Y: high.Y}, low, {X: high.X, Y: low.Y}})

	style, middle := s.font(labelSize, inkText, text.XCenter, text.YTop), low.Add(high).Scale(0.5)
	s.FillText(style, vg.Point{X: middle.X, Y: low.Y - 1.5*lineHeight}, p.axisLabel(s, style, p.X, pl.area.Size().X))
	style.Rotation = math.Pi / 2
	s.FillText(style, vg.Point{X: margin, Y: middle.Y}, p.axisLabel(s, style, p.Y, pl.area.Size().Y))
	return pl
}

// tickLabels gives round ticks all the digits that they have.
func tickLabels(ticks []float64) []string {
	labels := make([]string, len(ticks))
	for i, tick := range ticks {
		labels[i] = Round(tick, 14)
	}
	return labels
}

func widest(style text.Style, labels []string) vg.Length {
	var width vg.Length
	for _, label := range labels {
		width = max(width, style.Width(label))
	}
	return width
}

func drawLimits(s *sheet, pl plane, limits []engine.Limit) {
	var lines [][]vg.Point
	low, high := pl.area.Min, pl.area.Max
	for _, limit := range limits {
		switch v := limit.Value; {
		case limit.Objective == pl.i && pl.across.clamp(v) == v:
			lines = append(lines, []vg.Point{{X: pl.x(v), Y: low.Y}, {X: pl.x(v), Y: high.Y}})
		case limit.Objective == pl.j && pl.up.clamp(v) == v:
			lines = append(lines, []vg.Point{{X: low.X, Y: pl.y(v)}, {X: high.X, Y: pl.y(v)}})
		}
	}
	s.lines("limit", pen(inkFaint, 0.9, 4, 3), lines...)
}

// drawFrontier joins the segments that meet, never those across a gap, and gives a dot to
// each isolated point and each closed end of a line. It returns the open ends, which belong
// on top of other markers.
func drawFrontier(s *sheet, pl plane, pieces []engine.Piece) (open []vg.Point) {
	const touching = 0.01 // in points
	var lines [][]vg.Point
	var isolated []vg.Point
	for _, piece := range pieces {
		first, last := piece.Points[0], piece.Points[len(piece.Points)-1]
		from, to := pl.at(first.Objectives), pl.at(last.Objectives)
		switch n := len(lines); {
		case len(piece.Points) == 1:
			isolated = append(isolated, from)
		case n > 0 && distance(lines[n-1][len(lines[n-1])-1], from) < touching:
			lines[n-1] = append(lines[n-1], to)
		default:
			lines = append(lines, []vg.Point{from, to})
		}
		for _, end := range piece.Points {
			if end.Open {
				open = append(open, pl.at(end.Objectives))
			}
		}
	}
	s.lines("frontier", pen(inkFrontier, 1.8), lines...)
	for _, line := range lines {
		for _, end := range slices.Compact([]vg.Point{line[0], line[len(line)-1]}) {
			marker{dot, inkFrontier, 1.6}.draw(s, end)
		}
	}
	s.markers("isolated point", marker{dot, inkFrontier, dotRadius(len(isolated))}, isolated...)
	return open
}

func distance(a, b vg.Point) float64 { return math.Hypot((a.X - b.X).Points(), (a.Y - b.Y).Points()) }
