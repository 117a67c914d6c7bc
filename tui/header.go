package tui

import (
	"paretowalk/engine/report"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

func (a *app) header(width int) string {
	t := a.Theme
	title := t.Strong.Render("paretowalk")
	if a.starting() {
		return title
	}
	name := report.Printable(a.Model().Name)
	title = words.Phrases(title, name)
	var steering string
	if a.root == a.explorer && a.Scale.Objectives() > 1 {
		steering = widgets.Cut(a.steering(), width*3/4)
	}
	if a.Pessimistic() {
		steering = words.Phrases(widgets.HintIf(steering != "", widgets.Cut(steering, width*3/5)), t.Good.Render("pessimistic"))
	}
	switch long, room := title+t.Faint.Render(" · "+words.Outline(a.Model())), width-widgets.WidthOf(steering)-2; {
	case widgets.WidthOf(long) <= room:
		title = long
	case widgets.WidthOf(title) > room:
		title = name
	}
	return widgets.Spread(title, steering, width)
}

// steering tells the settings that the next step will use.
func (a *app) steering() string {
	settings := a.Study.Settings()
	var direction, weights string
	if j := settings.Direction.Objective; j >= 0 {
		direction = "improving " + words.Abridge(a.Scale.Name(j), 16)
	}
	if a.Holding {
		direction = a.Theme.Warning.Render(direction + " until esc")
	}
	if settings.Preferences.Normalize {
		weights = "normalized"
	}
	pins := widgets.HintIf(len(settings.Pins) > 0, words.Count(len(settings.Pins), "pin"))
	return words.Phrases(direction, "step "+words.Percent(settings.Direction.Step), weights, pins)
}
