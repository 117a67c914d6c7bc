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
	steering := a.steering(width * 3 / 4)
	switch long, room := title+t.Faint.Render(" · "+words.Outline(a.Model())), width-widgets.WidthOf(steering)-2; {
	case widgets.WidthOf(long) <= room:
		title = long
	case widgets.WidthOf(title) > room:
		title = name
	}
	return widgets.Spread(title, steering, width)
}

// steering tells the settings that the next step will use. In a narrow window the step gives way first, then the weights,
// then the direction.
func (a *app) steering(width int) string {
	reading := widgets.HintIf(a.Pessimistic(), a.Theme.Good.Render("pessimistic"))
	if a.root != a.explorer || a.Scale.Objectives() == 1 {
		return reading
	}
	settings := a.Study.Settings()
	var direction string
	if j := settings.Direction.Objective; j >= 0 {
		direction = "improving " + words.Abridge(a.Scale.Name(j), 16)
	}
	if a.Holding {
		direction = a.Theme.Warning.Render(direction + " until esc")
	}
	step, weights := "step "+words.Percent(settings.Direction.Step), widgets.HintIf(settings.Preferences.Normalize, "normalized")
	pins := widgets.HintIf(len(settings.Pins) > 0, words.Count(len(settings.Pins), "pin"))
	for _, text := range []string{
		words.Phrases(direction, step, weights, pins, reading),
		words.Phrases(direction, weights, pins, reading),
		words.Phrases(direction, pins, reading),
	} {
		if widgets.WidthOf(text) <= width {
			return text
		}
	}
	return words.Phrases(pins, reading)
}
