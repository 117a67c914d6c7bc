package explore

import (
	"cmp"
	"fmt"
	"slices"

	"paretowalk/engine/study"
	"paretowalk/tui/internal/plot"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// drawChart returns the chosen chart, and the marks on it that its legend should explain.
func (e *Screen) drawChart(width, height int) ([]string, []plot.Mark) {
	look := e.look()
	switch e.view.chart {
	case scatterChart:
		return e.scatter().Draw(width, height, look), e.marksInUse()
	case pathsChart:
		const linesPerPath = 3 // more paths would only blot the chart
		return e.paths(height/linesPerPath).Draw(width, height, look), slices.DeleteFunc(e.marksInUse(), func(m plot.Mark) bool {
			return m == plot.Visited || m == plot.Payoff || m == plot.Limit || m == plot.Tried || m == plot.Other
		})
	case profilesChart:
		marks := []plot.Mark{plot.Current, plot.Frontier}
		if e.Scale.Objectives() == 2 {
			marks = append(marks[:1], slices.DeleteFunc(e.Frontier.Marks(), func(m plot.Mark) bool { return m == plot.OpenEnd })...)
		}
		return e.profiles(width, height), marks
	default:
		return e.steps(width, height), []plot.Mark{plot.Current}
	}
}

// look keeps the frontier faint until the user asks for it, or has a second to tell it from.
func (e *Screen) look() plot.Look {
	if e.FrontierAsked || len(e.OtherFrontier().Pieces) > 0 {
		return e.Theme.Look()
	}
	return e.Theme.Look().Faintly()
}

func (e *Screen) chartTitle() string {
	var title, zoom, partial, within string
	switch {
	case e.view.chart == stepsChart:
		title = fmt.Sprintf("Steps 1 to %d", len(e.Study.History()))
	case e.view.chart == profilesChart:
		return e.profilesTitle()
	case e.view.chart == pathsChart:
		return words.Phrases(e.Theme.Strong.Render("Value paths"), widgets.HintIf(len(e.Cover.Points) > 0, e.Choices().Count()))
	case e.Scale.Objectives() > 2:
		title = cmp.Or(e.coverTitle(), "Solutions so far")
	case len(e.Frontier.Pieces) == 0 && e.Sketch.Outline == nil:
		title = "Solutions so far"
	case len(e.Pins()) > 0:
		title = "Frontier with pins"
	default:
		title = "Frontier"
	}
	if e.view.chart == scatterChart {
		if e.view.zoom > 0 {
			zoom = fmt.Sprintf("zoom %dx", 1<<e.view.zoom)
		}
		within = widgets.HintIf(e.Sketch.Outline != nil, "within "+words.Percent(e.Sketch.Share))
		if e.Jobs.Running(session.Tracing) {
			partial = e.Theme.Faint.Render("tracing")
		} else if len(e.Frontier.Pieces) > 0 && !e.Frontier.Complete {
			partial = e.Theme.Warning.Render("partial")
		}
	}
	return words.Phrases(e.Theme.Strong.Render(title), within, partial, zoom)
}

func (e *Screen) marksInUse() []plot.Mark {
	marks := []plot.Mark{plot.Current}
	add := func(mark plot.Mark, used bool) {
		if used {
			marks = append(marks, mark)
		}
	}
	add(plot.Choice, e.view.chart == pathsChart && len(e.Cover.Points) > 0)
	add(plot.Excluded, len(e.Cover.Points) > 0 && len(e.Choices().Remaining()) < len(e.Cover.Points))
	add(plot.WorstCase, e.Scale.Risks(e.Current().Solution) != nil)
	add(plot.Other, len(e.OtherFrontier().Pieces) > 0)
	add(plot.Sketch, e.Sketch.Outline != nil)
	add(plot.Tried, e.surveyed().tried > 1 || e.surveyed().tried == 1 && e.Current().Move.Kind != study.Tried)
	add(plot.Visited, len(e.Study.History()) > 1)
	add(plot.Reference, e.Current().Reference != nil)
	add(plot.OpenEnd, e.Frontier.OpenEnds > 0)
	add(plot.Bookmark, len(e.Study.Bookmarks()) > 0)
	add(plot.Limit, len(e.Study.Settings().Preferences.Limits) > 0)
	add(plot.Isolated, e.Frontier.IsolatedInside())
	add(plot.Payoff, true)
	add(plot.Frontier, len(e.Frontier.Segments) > 0)
	return marks
}

// survey sums up the first so many entries of the history.
type survey struct {
	entries, tried int
	low, high      []float64
}

func (e *Screen) surveyed() *survey {
	s := &e.survey
	for _, entry := range e.Study.History()[s.entries:] {
		s.entries++
		if s.low == nil {
			s.low, s.high = slices.Clone(entry.Objectives), slices.Clone(entry.Objectives)
		}
		for j, value := range entry.Objectives {
			s.low[j], s.high[j] = min(s.low[j], value), max(s.high[j], value)
		}
		if entry.Move.Kind == study.Tried {
			s.tried++
		}
	}
	return s
}

// extent returns the axis that holds an objective's range, also on the other frontier, and every
// value that was visited or tried.
func (e *Screen) extent(j int) plot.Axis {
	values := []float64{e.Scale.Nadir[j], e.Scale.Payoff.Ideal[j]}
	if s := e.surveyed(); s.entries > 0 {
		values = append(values, s.low[j], s.high[j])
	}
	if c := e.Cover; len(c.Points) > 0 {
		values = append(values, c.Low[j], c.High[j])
	}
	if low, high, known := e.OtherFrontier().Range(j); known {
		values = append(values, low, high)
	}
	return widgets.AxisOf(e.Model().Objectives[j]).Spanning(slices.Min(values), slices.Max(values))
}

// axes returns the part of the scatter's axes that is in sight.
func (e *Screen) axes() (x, y plot.Axis) {
	v, share := e.view, 1/float64(int(1)<<e.view.zoom)
	return e.extent(v.x).Around(v.centre.X, share), e.extent(v.y).Around(v.centre.Y, share)
}

func (e *Screen) scatter() plot.Scatter {
	history, now := e.Study.History(), e.Current()
	markers := make([]plot.Marker, 0, len(history)+len(e.Frontier.Markers)+len(e.Scale.Payoff.Rows)+2)
	markers = append(markers, e.Frontier.Markers...)
	mark := func(values []float64, mark plot.Mark) {
		markers = append(markers, plot.Marker{Point: e.view.point(values), Mark: mark})
	}
	markers = append(markers, e.coverMarkers()...)
	for i := range history {
		if history[i].Move.Kind == study.Tried {
			mark(history[i].Objectives, plot.Tried)
		} else {
			mark(history[i].Objectives, plot.Visited)
		}
	}
	for _, row := range e.Scale.Payoff.Rows {
		mark(row.Objectives, plot.Payoff)
	}
	for _, b := range e.Study.Bookmarks() {
		mark(history[b.Entry].Objectives, plot.Bookmark)
	}
	if now.Reference != nil {
		mark(now.Reference, plot.Reference)
	}
	if e.Scale.AtRisk(e.view.x, now.Solution) || e.Scale.AtRisk(e.view.y, now.Solution) {
		mark(now.WorstCase, plot.WorstCase)
	}
	mark(now.Objectives, plot.Current)

	scatter := plot.Scatter{Segments: e.Frontier.Segments, Other: e.OtherFrontier().Outline(e.view.x, e.view.y), Sketch: e.Sketch.Outline, Markers: markers}
	scatter.X, scatter.Y = e.axes()
	if len(e.Cover.Points) > 0 {
		scatter.Graded = e.Scale.Name(e.view.shaded())
	}
	if value, set := e.Choices().Limit(e.view.x); set {
		scatter.LimitsX = []float64{value}
	}
	if value, set := e.Choices().Limit(e.view.y); set {
		scatter.LimitsY = []float64{value}
	}
	return scatter
}

// paths shows where the choices lie, and joins only the current solution, its worst case and at most so many
// of the latest bookmarks.
func (e *Screen) paths(most int) plot.Paths {
	chart := plot.Paths{Paths: e.coverPaths()}
	for j := range e.Scale.Objectives() {
		chart.Names = append(chart.Names, e.Scale.Name(j))
		chart.Best, chart.Worst = append(chart.Best, e.Scale.Best(j)), append(chart.Worst, e.Scale.Worst(j))
	}
	add := func(point []float64, mark plot.Mark, joined bool) {
		chart.Paths = append(chart.Paths, plot.ValuePath{Places: e.places(point), Mark: mark, Unjoined: !joined})
	}
	now, bookmarks := e.Current().Solution, e.Study.Bookmarks()
	for i, b := range bookmarks {
		add(e.Study.History()[b.Entry].Objectives, plot.Bookmark, i >= len(bookmarks)-most)
	}
	if now.Reference != nil {
		add(now.Reference, plot.Reference, false)
	}
	if e.Scale.Risks(now) != nil {
		add(now.WorstCase, plot.WorstCase, true)
	}
	add(now.Objectives, plot.Current, true)
	return chart
}

func (e *Screen) places(point []float64) []float64 {
	places := make([]float64, len(point))
	for j, value := range point {
		places[j] = e.Scale.Place(j, value)
	}
	return places
}

// steps stacks a chart of each objective. If not all fit, it begins with the one on the x axis.
func (e *Screen) steps(width, height int) []string {
	const leastLines = 4
	k, history := e.Scale.Objectives(), e.Study.History()
	shown, first := min(k, max(1, height/leastLines)), 0
	if shown < k {
		first = e.view.x
	}
	var lines []string
	values := make([]float64, len(history))
	for n := range shown {
		j := (first + n) % k
		for i := range history {
			values[i] = history[i].Objectives[j]
		}
		chart := plot.Steps{Name: e.Scale.Name(j), Maximize: e.Scale.Sign(j) > 0, Values: values, Current: e.Study.Position()}
		lines = append(lines, chart.Draw(width, height/shown, e.Theme.Look())...)
	}
	return lines
}
