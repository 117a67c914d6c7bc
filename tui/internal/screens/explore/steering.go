package explore

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/session"
)

// OnMouse zooms the plot, or sets the reference point on it.
func (e *Screen) OnMouse(msg tea.MouseMsg) {
	if e.view.chart != scatterChart {
		return
	}
	const margin, header = 1, 1
	at := e.chartArea
	p, onPlot := e.scatter().At(at.width, at.height, msg.X-margin, msg.Y-header-at.top)
	switch {
	case !onPlot:
	case msg.Button == tea.MouseButtonWheelUp:
		e.zoomBy(1)
	case msg.Button == tea.MouseButtonWheelDown:
		e.zoomBy(-1)
	case msg.Button == tea.MouseButtonLeft && e.Job == nil:
		reference := slices.Clone(e.Reference())
		reference[e.view.x], reference[e.view.y] = p.X, p.Y
		e.Holding, e.Notice = false, session.Notice{}
		e.Project(reference, nil)
	}
}

// sidestep moves left or right on the plot of a two-objective frontier.
func (e *Screen) sidestep(key tea.KeyMsg) {
	if e.Objectives() != 2 {
		e.Warn("Left and right need exactly two objectives. Press the number of the one to improve.")
		return
	}
	if rightIsBetter := e.Sign(0) > 0; rightIsBetter == (key.Type == tea.KeyRight) {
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
	if e.Objectives() > 2 {
		e.FindCover(func() { e.Say("%s", e.Cover().Summary()) })
		return
	}
	e.TraceFrontier(func() { e.Say("The whole frontier: %s.", e.Frontier.Summary()) })
}

func (e *Screen) resizeStep(key tea.KeyMsg) { e.ResizeStep(key.String() == "+" || key.String() == "=") }

// cell returns how much of each of two objectives a cell of the plot spans, or nil if no plot is shown.
func (e *Screen) cell() []float64 {
	cell, drawn := e.scatter().Cell(e.chartArea.width, e.chartArea.height)
	if !drawn || e.view.chart != scatterChart {
		return nil
	}
	return []float64{cell.X, cell.Y}
}
