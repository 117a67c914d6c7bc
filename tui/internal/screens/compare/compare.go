// Package compare sets solutions side by side, with their differences from a baseline.
package compare

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// screen sets solutions side by side, one in each column.
type screen struct {
	screens.Context
	// entries has for each column the entries of the history that hold its solution.
	entries [][]int
	// variables are each player's, those that differ first.
	variables map[models.Player][]int
	// columns has the cursor, and others scrolls through all but the first, which stays in sight.
	columns, others widgets.List
	page            widgets.Page
	// edges are where the columns in sight were last drawn: the left edge of each, and the end of the last.
	edges []int
}

// Kept compares the bookmarks, the baseline, the final choice and the current solution or, if
// that makes only one, the current solution and the one before it.
func Kept(c screens.Context) {
	entries := append(c.Study.Kept(), c.Study.Position())
	if !slices.ContainsFunc(entries, func(entry int) bool { return !c.Same(entry, entries[0]) }) {
		entries = append(entries, c.Current().From)
	}
	Show(c, entries)
}

// Show compares some entries of the history with each other and with the baseline, which comes first.
func Show(from screens.Context, entries []int) {
	c := &screen{Context: from}
	for _, group := range from.Distinct() {
		switch {
		case slices.Contains(group, from.Study.Baseline()):
			c.entries = slices.Insert(c.entries, 0, group)
		case slices.ContainsFunc(group, func(entry int) bool { return slices.Contains(entries, entry) }):
			c.entries = append(c.entries, group)
		}
	}
	if len(c.entries) < 2 {
		from.Warn("Comparing takes two solutions: bookmark some with b, or tick them in the list.")
		return
	}
	c.columns.Cursor = max(0, c.columnOf(from.Study.Position()))
	c.variables = c.rankVariables()
	from.Open(c)
}

func (c *screen) columnOf(entry int) int {
	return slices.IndexFunc(c.entries, func(group []int) bool { return slices.Contains(group, entry) })
}

// toggleBaseline moves a new baseline to the first column, which the differences are taken from.
func (c *screen) toggleBaseline(entry int) {
	c.ToggleBaseline(entry)
	if at := c.columnOf(c.Study.Baseline()); at > 0 {
		baseline := c.entries[at]
		c.entries, c.columns.Cursor = slices.Insert(slices.Delete(c.entries, at, at+1), 0, baseline), 0
	}
}

func (c *screen) entry(column int) study.Entry {
	return c.Study.History()[c.Foremost(c.entries[column])]
}

func (c *screen) Bindings() []widgets.Binding {
	onChosen := func(do func(entry int)) func() { return func() { do(c.Foremost(c.entries[c.columns.Cursor])) } }
	return append([]widgets.Binding{
		{Keys: []string{"left", "right"}, Label: "← →", Hint: "choose", Help: "choose a solution; or click it", Do: c.sideways},
		screens.FinalKey(onChosen(c.Decide)),
		screens.BaselineKey(onChosen(c.toggleBaseline)),
		widgets.On("enter", "go there", onChosen(c.Jump)).Explained("go to the chosen solution"),
		c.page.Binding(),
		widgets.On("esc", "close", c.Close).Or("c"),
	}, c.CommonKeys()...)
}

func (c *screen) sideways(key tea.KeyMsg) {
	if key.Type == tea.KeyLeft {
		c.columns.Cursor = max(c.columns.Cursor-1, 0)
	} else {
		c.columns.Cursor = min(c.columns.Cursor+1, len(c.entries)-1)
	}
}

// Click implements screens.Clickable.
func (c *screen) Click(column, _ int) {
	if n, _ := slices.BinarySearch(c.edges, column+1); n > 0 && n < len(c.edges) {
		c.columns.Cursor = n - 1
		if n > 1 {
			c.columns.Cursor += c.others.Top
		}
	}
}

// headingLines are a solution's number, and what the user has made of it.
const headingLines = 2

func (c *screen) Draw(width, height int) []string {
	const leastCell, mostCell = 17, 26
	t, rows := c.Theme, c.rows()
	from, to := c.page.Window(len(rows), height-1-headingLines)
	needed := len(c.entries) * (leastCell + widgets.ColumnGap)
	columns := []widgets.Column{c.labels(rows[from:to], min(max(width/4+3, width-needed), width/2))}
	const leastFirst = 14 // it has no differences
	room := width - columns[0].Width - leastFirst - widgets.ColumnGap
	c.others.Cursor = max(0, c.columns.Cursor-1)
	first, last := c.others.Window(len(c.entries)-1, room/(leastCell+widgets.ColumnGap))
	cellWidth := min(room/(last-first)-widgets.ColumnGap, mostCell)
	spare := room - (last-first)*(cellWidth+widgets.ColumnGap)
	columns = append(columns, c.column(0, rows[from:to], min(leastFirst+spare, mostCell)))
	c.edges = []int{columns[0].Width, widgets.TableWidth(columns...)}
	for i := first + 1; i <= last; i++ {
		columns = append(columns, c.column(i, rows[from:to], cellWidth))
		c.edges = append(c.edges, widgets.TableWidth(columns...))
	}
	more := widgets.HintIf(1+last-first < len(c.entries), fmt.Sprintf("%d of %d in sight", 1+last-first, len(c.entries)))
	base := fmt.Sprintf("differences from solution %d", c.Foremost(c.entries[0])+1)
	title := words.Phrases(t.Strong.Render("Side by side"), more)
	for _, extra := range []string{base, t.Good.Render("✓") + " best"} {
		if longer := words.Phrases(title, extra); widgets.WidthOf("─ "+longer) < width {
			title = longer
		}
	}
	heading := t.Rule(title, width)
	return append([]string{heading}, widgets.Table(columns...)...)
}

// labels names some rows, each with its unit if that fits or has the line to itself.
func (c *screen) labels(rows []row, width int) widgets.Column {
	labels := make([]string, headingLines, headingLines+len(rows))
	for _, row := range rows {
		label, unit := row.label, " ("+report.Printable(row.unit)+")"
		if label == "" {
			unit = "  " + report.Printable(row.unit)
		}
		if row.unit != "" && (label == "" || widgets.WidthOf(label+unit) <= width) {
			label += c.Theme.Faint.Render(widgets.Cut(unit, width))
		}
		labels = append(labels, label)
	}
	return widgets.NewColumn(labels, 12, false).AtMost(width)
}

// column sets a solution's values under each other, and beside them their differences.
func (c *screen) column(i int, rows []row, width int) widgets.Column {
	values, differences := make([]string, len(rows)), make([]string, len(rows))
	for n, row := range rows {
		if row.cell != nil {
			values[n], differences[n] = row.cell(i)
		}
	}
	cells, beside := c.headings(i, width), widgets.NewColumn(differences, 0, true).Width
	for n, value := range values {
		switch {
		case beside > 0 && widgets.WidthOf(value)+1+beside <= width:
			value += " " + widgets.FitRight(differences[n], beside)
		case widgets.WidthOf(differences[n]) > 0 && widgets.WidthOf(value+" "+differences[n]) <= width: // else it gives way, since a number must not be cut
			value += " " + differences[n]
		}
		cells = append(cells, value)
	}
	return widgets.Column{Cells: cells, Width: width, Right: true}
}

func (c *screen) headings(i, width int) []string {
	t, e := c.Theme, c.entry(i)
	remark := c.Roles(c.entries[i])
	if remark == "" {
		remark = t.Faint.Render(words.Phrases(widgets.HintIf(e.Move.Kind == study.Unproved, "unproved"),
			widgets.HintIf(e.Move.Kind == study.Tried, "your decision"), widgets.HintIf(i == c.columnOf(c.Study.Position()), "current")))
	}
	return []string{c.columns.Pointer(i, t) + " " + t.Strong.Render(fmt.Sprintf("Solution %d", c.Foremost(c.entries[i])+1)), widgets.Cut(remark, width)}
}
