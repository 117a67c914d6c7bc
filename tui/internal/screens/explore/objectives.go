package explore

import (
	"slices"

	"paretowalk/engine/report"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// objectiveTable shows how the current solution stands in each objective. In a narrow
// window the ends of the bars give way first, then the reference point's values.
func (e *Screen) objectiveTable(width int) []string {
	const leastBar, mostBar = 10, 40
	now := e.Current()
	z, previous := now.Objectives, session.Before(e.Study, now).Objectives
	names := e.objectiveColumn("", 0, false, e.ObjectiveLabel).AtMost(max(18, width/4))
	values := e.objectiveColumn("value", 8, true, func(j int) string {
		return e.Theme.Strong.Render(e.Scale.Number(j, z[j], previous[j]))
	})
	changes := e.objectiveColumn("change", 8, true, func(j int) string { return e.change(j, previous[j], z[j]) })
	worst := e.objectiveColumn("", 0, true, func(j int) string { return e.Theme.Faint.Render(e.Scale.Worst(j)) })
	best := e.objectiveColumn("", 0, false, func(j int) string { return e.Theme.Faint.Render(e.Scale.Best(j)) })
	wanted, verdicts, moved := e.referenceColumns()
	var limits []widgets.Column
	if len(e.Study.Settings().Preferences.Limits) > 0 {
		limits = append(limits, e.objectiveColumn("limit", 0, false, e.limitCell))
	}

	var left, right []widgets.Column
	barWidth := 0
	for _, layout := range [][2][]widgets.Column{
		{{names, values, changes, worst}, slices.Concat([]widgets.Column{best}, wanted, verdicts, moved)},
		{{names, values, changes}, slices.Concat(wanted, verdicts, moved)},
		{{names, values, changes}, slices.Concat(wanted, verdicts)},
		{{names, values, changes}, verdicts},
	} {
		left, right = layout[0], slices.Concat(layout[1], limits)
		barWidth = min(width-widgets.TableWidth(left...)-widgets.TableWidth(right...)-2*widgets.ColumnGap, mostBar)
		if barWidth >= max(leastBar, widgets.WidthOf(e.barHeading(0))) {
			break
		}
	}
	barWidth = max(barWidth, 4)
	heading := e.barHeading(barWidth)
	bars := e.objectiveColumn(widgets.HintIf(widgets.WidthOf(heading) <= barWidth, heading), barWidth, false, func(j int) string {
		return e.Theme.Gauge(e.gauge(j), barWidth)
	})
	return widgets.Table(slices.Concat(left, []widgets.Column{bars}, right)...)
}

// gauge places an objective's value, its worst case and what the limits leave of its range.
func (e *Screen) gauge(j int) widgets.Gauge {
	now := e.Current().Solution
	value := e.Scale.Place(j, now.Objectives[j])
	g := widgets.Gauge{Value: value, Sure: value, To: 1}
	if e.Scale.AtRisk(j, now) {
		g.Sure = e.Scale.Place(j, now.WorstCase[j])
		if g.Sure == value { // the objective has no range
			g.Sure = 0
		}
	}
	if worst, best, known := e.Choices().Reach(j, e.Reach.Table, now.Objectives); known && e.Scale.Span(j) > 0 {
		g.From, g.To = e.Scale.Place(j, worst), e.Scale.Place(j, best)
	}
	return g
}

func (e *Screen) objectiveColumn(heading string, least int, right bool, cell func(objective int) string) widgets.Column {
	cells := []string{e.Theme.Faint.Render(heading)}
	for j := range e.Scale.Objectives() {
		cells = append(cells, cell(j))
	}
	return widgets.NewColumn(cells, least, right)
}

func (e *Screen) barHeading(width int) string {
	worst := "worst"
	if e.Scale.Objectives() > 2 && !e.Scale.TrueNadir {
		worst = "est. worst"
	}
	return worst + " " + widgets.Spaces(width-len(worst+" best")) + "best"
}

func (e *Screen) change(j int, from, to float64) string {
	text := words.Signed(e.Scale.Difference(j, from, to))
	if e.Scale.Better(j, to, from) {
		return e.Theme.Good.Render(text)
	}
	return e.Theme.Bad.Render(text)
}

// referenceColumns returns the reference point that the user set, whether each of its values
// is met, and where steps have moved them since. A column with nothing to say is left out.
func (e *Screen) referenceColumns() (wanted, verdicts, moved []widgets.Column) {
	t, now, aspiration := e.Theme, e.Current(), session.Aspiration(e.Study)
	value := func(point []float64, j int) string {
		return t.Reference.Render(e.Scale.Number(j, point[j], now.Objectives[j]))
	}
	one := func(heading string, least int, right bool, cell func(j int) string) []widgets.Column {
		return []widgets.Column{e.objectiveColumn(heading, least, right, cell)}
	}
	switch {
	case now.Reference == nil:
		return nil, nil, nil
	case aspiration == nil:
		return one("reference", 0, true, func(j int) string { return value(now.Reference, j) }), nil, nil
	}
	wanted = one("reference", 0, true, func(j int) string { return value(aspiration, j) })
	verdicts = one("", 7, false, func(j int) string {
		if e.Scale.Better(j, aspiration[j], now.Objectives[j]) {
			return t.Faint.Render("not met")
		}
		return t.Good.Render(t.Spell("✓ met"))
	})
	if !e.Scale.Alike(aspiration, now.Reference) {
		moved = one("moved to", 0, true, func(j int) string {
			return widgets.HintIf(e.Scale.Difference(j, aspiration[j], now.Reference[j]) != 0, value(now.Reference, j))
		})
	}
	return wanted, verdicts, moved
}

func (e *Screen) limitCell(j int) string {
	value, set := e.Choices().Limit(j)
	if !set {
		return ""
	}
	text := "≤ " + report.Number(value)
	if e.Scale.Sign(j) > 0 {
		text = "≥ " + report.Number(value)
	}
	if e.Scale.Better(j, value, e.Current().Objectives[j]) {
		return e.Theme.Bad.Render(e.Theme.Spell(text) + " broken")
	}
	return e.Theme.Spell(text)
}
