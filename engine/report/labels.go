package report

import (
	"math"
	"slices"

	"paretowalk/engine"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// Label names the solution with some objectives in a picture.
type Label struct {
	Objectives []float64
	// Number, such as "#4", is always written, and Text where there is room.
	Number, Text string
}

// clearance is the distance between a point and its label.
const clearance vg.Length = 7

// drawLabels writes each label beside its point, where it covers least of the other labels, their points and the frontier.
func (p Picture) drawLabels(s *sheet, pl plane, withText bool) {
	const longest, mostWithText = 140, 12
	if len(p.Labels) == 0 {
		return
	}
	style, frontier := s.font(smallSize, inkText, text.XLeft, text.YBottom), inkedCells(pl, p.Frontier)
	var taken []vg.Rectangle
	for _, label := range p.Labels {
		taken = append(taken, squareAround(pl.at(label.Objectives), clearance-1))
	}
	for _, at := range pl.all(p.worstCases()) {
		taken = append(taken, squareAround(at, clearance-1))
	}
	for _, label := range p.Labels {
		name := s.legible(label.Number, "")
		if withText && len(p.Labels) <= mostWithText {
			name = shortened(style, joinSome(" ", name, s.legible(label.Text, "")), longest)
		}
		at := pl.at(label.Objectives)
		places := placesAround(at, vg.Point{X: style.Width(name) + 2, Y: smallSize + 2})
		costs := make([]float64, len(places))
		for k, place := range places {
			// The weights say what is worst: hiding a label, leaving the plot, hiding the frontier, standing far off.
			outside := overlap(place, place) - overlap(place, pl.area)
			costs[k] = math.Round(float64(8*overlap(place, taken...)+2*outside+overlap(place, frontier...)/2) + 2*distance(at, nearestIn(place, at)))
		}
		best := places[slices.Index(costs, slices.Min(costs))]
		taken = append(taken, best)
		if nearest := nearestIn(best, at); distance(at, nearest) > 2*clearance.Points() {
			s.StrokeLines(pen(inkFaint, 0.5), []vg.Point{at, nearest})
		}
		s.SetColor(inkPaper.withOpacity(0.8))
		s.Fill(best.Path())
		s.FillText(style, best.Min.Add(vg.Point{X: 1, Y: 0.5}), name)
	}
}

// inkedCells returns the cells of a coarse grid that a frontier passes through.
func inkedCells(pl plane, pieces []engine.Piece) (cells []vg.Rectangle) {
	const side = 4
	seen := map[vg.Point]bool{}
	for _, piece := range pieces {
		from, to := pl.at(piece.Points[0].Objectives), pl.at(piece.Points[len(piece.Points)-1].Objectives)
		steps := 1 + int(distance(from, to)/side)
		for k := range steps + 1 {
			at := from.Add(to.Sub(from).Scale(vg.Length(k) / vg.Length(steps)))
			at = vg.Point{X: side * vg.Length(int(at.X/side+0.5)), Y: side * vg.Length(int(at.Y/side+0.5))}
			if !seen[at] {
				seen[at], cells = true, append(cells, squareAround(at, side/2))
			}
		}
	}
	return cells
}

// placesAround returns boxes of a size to the right and the left of a point: level with it, and ever further above and below.
func placesAround(at, size vg.Point) (places []vg.Rectangle) {
	for _, lines := range []vg.Length{0, 0.75, -0.75, 1.75, -1.75, 2.75, -2.75, 3.75, -3.75} {
		for _, x := range []vg.Length{at.X + clearance, at.X - clearance - size.X} {
			low := vg.Point{X: x, Y: at.Y + (lines-0.5)*size.Y}
			places = append(places, vg.Rectangle{Min: low, Max: low.Add(size)})
		}
	}
	return places
}

func squareAround(at vg.Point, radius vg.Length) vg.Rectangle {
	corner := vg.Point{X: radius, Y: radius}
	return vg.Rectangle{Min: at.Sub(corner), Max: at.Add(corner)}
}

func nearestIn(box vg.Rectangle, to vg.Point) vg.Point {
	return vg.Point{X: min(max(to.X, box.Min.X), box.Max.X), Y: min(max(to.Y, box.Min.Y), box.Max.Y)}
}

// overlap adds up the areas that a rectangle shares with others.
func overlap(a vg.Rectangle, others ...vg.Rectangle) (area vg.Length) {
	for _, b := range others {
		area += max(min(a.Max.X, b.Max.X)-max(a.Min.X, b.Min.X), 0) * max(min(a.Max.Y, b.Max.Y)-max(a.Min.Y, b.Min.Y), 0)
	}
	return area
}

// drawPathLabels numbers value paths to the left of the first axis. A number steps further left if its place is taken.
func (p Picture) drawPathLabels(s *sheet, first upright) {
	style := s.font(smallSize, inkText, text.XLeft, text.YBottom)
	var taken []vg.Rectangle
	for _, label := range p.Labels {
		number := s.legible(label.Number, "")
		size, at := vg.Point{X: style.Width(number) + 2, Y: smallSize}, first.at(label.Objectives[0])
		low := vg.Point{X: at.X - clearance - size.X, Y: at.Y - size.Y/2}
		for overlap(vg.Rectangle{Min: low, Max: low.Add(size)}, taken...) > 0 {
			low.X--
		}
		taken = append(taken, vg.Rectangle{Min: low, Max: low.Add(size)})
		s.FillText(style, low, number)
	}
}
