package explore

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/session"
)

// OnMouse zooms the plot, or sets the reference point on it, to a choice if one is there.
func (e *Screen) OnMouse(msg tea.MouseMsg) {
	if e.view.chart != scatterChart {
		return
	}
	const margin, header = 1, 1
	at := e.chartArea
	column, line := msg.X-margin, msg.Y-header-at.top
	p, onPlot := e.scatter().At(at.width, at.height, column, line)
	switch {
	case !onPlot:
	case msg.Button == tea.MouseButtonWheelUp:
		e.zoomBy(1)
	case msg.Button == tea.MouseButtonWheelDown:
		e.zoomBy(-1)
	case msg.Button == tea.MouseButtonLeft && e.Jobs.Awaited() == nil:
		reference := slices.Clone(e.Reference())
		reference[e.view.x], reference[e.view.y] = p.X, p.Y
		e.Holding, e.Notice = false, session.Notice{}
		if choice := e.choiceAt(column, line); choice != nil && len(e.Cover.Points) > 0 {
			e.Project(choice, nil)
		} else {
			e.Aspire(reference)
		}
	}
}

// sidestep moves left or right on the plot of a two-objective frontier.
func (e *Screen) sidestep(key tea.KeyMsg) {
	if e.Scale.Objectives() != 2 {
		e.Warn("With one objective there is nowhere else to go.")
		return
	}
	if rightIsBetter := e.Scale.Sign(0) > 0; rightIsBetter == (key.Type == tea.KeyRight) {
		e.Stride(0, e.cell())
	} else {
		e.Stride(1, e.cell())
	}
}

// ShowFrontier turns to the plot and completes the frontier on it.
func (e *Screen) ShowFrontier() {
	if !e.Traceable() {
		return
	}
	e.view.chart = scatterChart
	if e.Scale.Objectives() > 2 {
		e.TellCover()
		return
	}
	e.TraceFrontier(func() { e.Say("The whole frontier: %s.", e.Frontier.Summary()) })
}

func (e *Screen) resizeStep(key tea.KeyMsg) { e.ResizeStep(key.String() == "+" || key.String() == "=") }

// cell returns how much of the objectives on its axes a cell of the plot spans, or nil if no plot is shown.
func (e *Screen) cell() []float64 {
	cell, drawn := e.scatter().Cell(e.chartArea.width, e.chartArea.height)
	if !drawn || e.view.chart != scatterChart {
		return nil
	}
	return []float64{cell.X, cell.Y}
}
