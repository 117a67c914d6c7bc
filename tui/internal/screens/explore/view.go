package explore

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/plot"
)

type chartKind int8

const (
	scatterChart chartKind = iota
	pathsChart
	stepsChart
	profilesChart
)

// chartsFor lists the charts that suit a number of objectives, the most telling first.
func chartsFor(objectives int) []chartKind {
	switch objectives {
	case 1:
		return []chartKind{stepsChart}
	case 2:
		return []chartKind{scatterChart, stepsChart, profilesChart}
	default:
		return []chartKind{scatterChart, pathsChart, stepsChart, profilesChart}
	}
}

// view is what the user has chosen to look at.
type view struct {
	chart chartKind
	// x and y are the objectives on the scatter's axes.
	x, y int
	// third is the objective that shades the choices, unless it has an axis.
	third int
	// page counts through the profiles of the decision, when not all of them fit.
	page int
	// zoom halves the axes so many times around centre.
	zoom   int
	centre plot.Point
	// followed is the entry of the history that was last kept in sight.
	followed int
}

const deepestZoom = 16

func newView(objectives int) view {
	return view{chart: chartsFor(objectives)[0], y: min(1, objectives-1)}
}

func (v view) point(values []float64) plot.Point {
	return plot.Point{X: values[v.x], Y: values[v.y]}
}

// shaded returns the objective that shades the choices. With fewer than three it has no meaning.
func (v view) shaded() int {
	j := v.third
	if j == v.x || j == v.y {
		for j = 0; j == v.x || j == v.y; {
			j++
		}
	}
	return j
}

func (e *Screen) nextShade() {
	k, v := e.Scale.Objectives(), &e.view
	if k <= 3 {
		e.Warn("There is no other objective to shade the plot by.")
		return
	}
	v.chart = scatterChart
	for v.third = (v.shaded() + 1) % k; v.third == v.x || v.third == v.y; {
		v.third = (v.third + 1) % k
	}
}

func (e *Screen) nextChart() {
	if e.Scale.Objectives() == 1 {
		e.Warn("With one objective there is nothing to chart.")
	}
	charts := chartsFor(e.Scale.Objectives())
	e.view.chart = charts[(slices.Index(charts, e.view.chart)+1)%len(charts)]
}

func (e *Screen) nextAxis(key tea.KeyMsg) {
	if key.String() == "t" {
		e.nextShade()
		return
	}
	k, v := e.Scale.Objectives(), &e.view
	if v.chart == profilesChart && key.String() == "y" {
		v.page++
		return
	}
	if k <= 2 {
		e.Warn("There is no other objective to put on that axis.")
		return
	}
	v.zoom = 0
	if v.chart == pathsChart {
		v.chart = scatterChart
		return
	}
	axis, other := &v.x, &v.y
	if key.String() == "y" {
		axis, other = other, axis
	}
	*axis = (*axis + 1) % k
	if *axis == *other {
		*other = (*other + 1) % k
	}
}

func (e *Screen) zoomKey(key tea.KeyMsg) {
	switch key.String() {
	case "z":
		e.zoomBy(1)
	case "Z":
		e.zoomBy(-1)
	default:
		e.zoomBy(-deepestZoom)
	}
}

// zoomBy zooms around the current solution if that is in sight, and else where it is.
func (e *Screen) zoomBy(levels int) {
	if e.view.chart != scatterChart {
		e.Warn("Only the plot of two objectives zooms%s.", e.TradingHint("; v changes the chart"))
		return
	}
	if e.inSight() {
		e.view.centre = e.view.point(e.Current().Objectives)
	}
	e.view.zoom = min(max(e.view.zoom+levels, 0), deepestZoom)
}

func (e *Screen) inSight() bool {
	x, y := e.axes()
	p := e.view.point(e.Current().Objectives)
	return x.Low <= p.X && p.X <= x.High && y.Low <= p.Y && p.Y <= y.High
}

// pan moves the view by a quarter of its size.
func (e *Screen) pan(key tea.KeyMsg) {
	if e.view.zoom == 0 || e.view.chart != scatterChart {
		e.Warn("Everything is in sight; z zooms in.")
		return
	}
	across, up := 0.5, 0.5
	switch key.String() {
	case "H", "shift+left":
		across = 0.25
	case "L", "shift+right":
		across = 0.75
	case "J", "shift+down":
		up = 0.25
	default:
		up = 0.75
	}
	x, y := e.axes()
	e.view.centre = plot.Point{X: x.Value(across), Y: y.Value(up)}
}

// FollowCurrent brings a new current solution into a zoomed view.
func (e *Screen) FollowCurrent() {
	if e.view.followed != e.Study.Position() && e.view.zoom > 0 && !e.inSight() {
		e.view.centre = e.view.point(e.Current().Objectives)
	}
	e.view.followed = e.Study.Position()
}
