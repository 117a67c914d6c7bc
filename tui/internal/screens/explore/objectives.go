package explore

import (
	"slices"
	"strings"

	"paretowalk/engine/report"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// objectiveTable shows how the current solution stands in each objective. For the sake of the bars,
// the values at their ends give way first, then the units.
func (e *Screen) objectiveTable(width int) []string {
	const leastBar, mostBar = 16, 40
	t, now := e.Theme, e.Current()
	z, previous := now.Objectives, session.Before(e.Study, now).Objectives
	numbers := []widgets.Column{
		e.objectiveColumn("", 0, false, e.ObjectiveLabel).AtMost(max(18, width/4)),
		e.objectiveColumn("value", 8, true, func(j int) string { return t.Strong.Render(e.Scale.Number(j, z[j], previous[j])) }),
	}
	changes := []widgets.Column{e.objectiveColumn("change", 8, true, func(j int) string { return e.change(j, previous[j], z[j]) })}
	faint := func(heading string, right bool, cell func(int) string) []widgets.Column {
		return e.columnIfUsed(heading, right, func(j int) string { return widgets.HintIf(cell(j) != "", t.Faint.Render(cell(j))) })
	}
	units, worst, best := faint("unit", false, e.Scale.Unit), faint(e.Scale.WorstLabel(), true, e.Scale.Worst), faint("best", false, e.Scale.Best)
	wishes := slices.Concat(e.referenceColumn(), e.columnIfUsed("limit", false, e.limitCell))

	var left, right []widgets.Column
	barWidth, endsShown := 0, false
	for _, layout := range [][3][]widgets.Column{{units, worst, best}, {units, nil, nil}, {nil, worst, best}, {}} {
		left, right, endsShown = slices.Concat(numbers, layout[0], changes, layout[1]), slices.Concat(layout[2], wishes), layout[1] != nil
		barWidth = min(width-widgets.TableWidth(slices.Concat(left, right)...)-widgets.ColumnGap, mostBar)
		if barWidth >= leastBar {
			break
		}
	}
	barWidth = max(barWidth, 4)
	heading := widgets.HintIf(!endsShown && barWidth >= len(e.Scale.WorstLabel()+"  best"), widgets.Spread(e.Scale.WorstLabel(), "best", barWidth))
	bars := e.objectiveColumn(heading, barWidth, false, func(j int) string { return t.Gauge(e.gauge(j), barWidth) })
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

// columnIfUsed returns one column, or none if all its cells are empty.
func (e *Screen) columnIfUsed(heading string, right bool, cell func(objective int) string) []widgets.Column {
	column := e.objectiveColumn(heading, 0, right, cell)
	if strings.Join(column.Cells[1:], "") == "" {
		return nil
	}
	return []widgets.Column{column}
}

func (e *Screen) change(j int, from, to float64) string {
	text := words.Signed(e.Scale.Difference(j, from, to))
	if e.Scale.Better(j, to, from) {
		return e.Theme.Good.Render(text)
	}
	return e.Theme.Bad.Render(text)
}

// referenceColumn shows the reference point that the user has set, if any, and which of its values are met.
func (e *Screen) referenceColumn() []widgets.Column {
	t, z, aspiration := e.Theme, e.Current().Objectives, session.Aspiration(e.Study)
	if aspiration == nil {
		return nil
	}
	values := e.objectiveColumn("", 0, true, func(j int) string { return e.Scale.Number(j, aspiration[j], z[j]) })
	return e.columnIfUsed("reference", false, func(j int) string {
		verdict := t.Good.Render(t.Spell("✓ met"))
		if e.Scale.Better(j, aspiration[j], z[j]) {
			verdict = t.Faint.Render("not met")
		}
		return t.Reference.Render(widgets.FitRight(values.Cells[1+j], values.Width)) + " " + widgets.Fit(verdict, len("not met"))
	})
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
