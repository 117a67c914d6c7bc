package explore

import (
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/plot"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// coverTitle counts the choices and says how closely they stand for all solutions.
func (e *Screen) coverTitle() string {
	switch c := e.Cover; {
	case len(c.Points) == 0:
		return widgets.HintIf(e.Jobs.Running(session.Covering), "finding choices")
	case c.Whole():
		return e.Choices().Count()
	default:
		return words.Phrases(e.Choices().Count(), "within "+words.Percent(c.Share), widgets.HintIf(e.Jobs.Running(session.Covering), "refining"))
	}
}

// coverMarkers grades each choice by the third of its range that it reaches in the shaded objective.
func (e *Screen) coverMarkers() []plot.Marker {
	grades, allowed, j := plot.Grades(), e.Choices().Allows, e.view.shaded()
	markers := make([]plot.Marker, len(e.Cover.Points))
	for i, z := range e.Cover.Points {
		markers[i] = plot.Marker{Point: e.view.point(z), Mark: plot.Excluded}
		if allowed(z) {
			markers[i].Mark = grades[min(max(int(e.Scale.Place(j, z[j])*float64(len(grades))), 0), len(grades)-1)]
		}
	}
	return markers
}

// coverPaths puts every choice on the axes.
func (e *Screen) coverPaths() []plot.ValuePath {
	points, allowed := e.Cover.Points, e.Choices().Allows
	paths := make([]plot.ValuePath, len(points))
	for i, z := range points {
		paths[i] = plot.ValuePath{Places: e.places(z), Mark: plot.Excluded, Unjoined: true}
		if allowed(z) {
			paths[i].Mark = plot.Choice
		}
	}
	return paths
}

// chosen is the choice that an arrow key last went to, and the entry that it was projected to.
type chosen struct {
	point []float64
	entry int
}

// chooseToward projects the next choice in the direction of an arrow key.
func (e *Screen) chooseToward(key tea.KeyMsg) {
	if len(e.Cover.Points) == 0 {
		e.TellCover()
		return
	}
	e.view.chart = scatterChart
	along, across, sign := e.view.x, e.view.y, 1.0
	if key.Type == tea.KeyUp || key.Type == tea.KeyDown {
		along, across = across, along
	}
	if key.Type == tea.KeyLeft || key.Type == tea.KeyDown {
		sign = -1
	}
	// A choice may be projected to a slightly better solution, from which the same one would be next again.
	from := e.Current().Objectives
	if e.chosen.point != nil && e.chosen.entry == e.Study.Position() {
		from = e.chosen.point
	}
	cell := e.cell()
	next := cheapest(e.Choices().Remaining(), func(z []float64) float64 {
		const detour, unseen = 2, 1e6
		ahead := sign * e.Scale.Difference(along, from[along], z[along])
		if ahead <= 0 {
			return math.Inf(1)
		}
		cost := math.Abs(e.Scale.Place(along, z[along])-e.Scale.Place(along, from[along])) + detour*math.Abs(e.Scale.Place(across, z[across])-e.Scale.Place(across, from[across]))
		if !e.Cover.Whole() && cell != nil && ahead < cell[slices.Index([]int{e.view.x, e.view.y}, along)] {
			cost += unseen
		}
		return cost
	})
	if next == nil {
		e.Warn("No choice lies further that way.")
		return
	}
	e.Project(next, func() { e.chosen = chosen{next, e.Study.Position()} })
}

// choiceAt returns the choice that a cell of the scatter shows, else one in a cell beside it, else nil.
func (e *Screen) choiceAt(column, line int) []float64 {
	locate, j := e.scatter().Locator(e.chartArea.width, e.chartArea.height), e.view.shaded()
	return cheapest(e.Choices().Remaining(), func(z []float64) float64 {
		c, l, inSight := locate(e.view.point(z))
		away := math.Hypot(float64(c-column), float64(l-line))
		if !inSight || away > 1 {
			return math.Inf(1)
		}
		return away - e.Scale.Place(j, z[j])/100
	})
}

// cheapest returns the point of the least finite cost, or nil.
func cheapest(points [][]float64, cost func([]float64) float64) (best []float64) {
	least := math.Inf(1)
	for _, z := range points {
		if c := cost(z); c < least {
			best, least = z, c
		}
	}
	return best
}
