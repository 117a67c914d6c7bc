// Package compare sets solutions side by side.
package compare

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// screen sets solutions side by side, one in each column.
type screen struct {
	screens.Context
	entries   []int
	solutions []engine.Solution
	variables []comparedRow
	columns   widgets.List
	page      widgets.Page
}

// comparedRow is a label, and unless it is a heading, a cell for each solution.
type comparedRow struct {
	label string
	cell  func(column int) string
}

// Shortlist compares the bookmarks and the current solution or, if that makes only
// one, the current solution and the one before it.
func Shortlist(c screens.Context) {
	entries := []int{c.Study.Position()}
	for _, b := range c.Study.Bookmarks() {
		if b.Entry != entries[0] {
			entries = append(entries, b.Entry)
		}
	}
	if from := c.Current().From; len(entries) == 1 && from >= 0 {
		entries = append(entries, from)
	}
	Show(c, entries)
}

// Show compares some entries of the history.
func Show(from screens.Context, entries []int) {
	if len(entries) < 2 {
		from.Warn("Comparing takes two solutions: bookmark some with b, or tick them in the history.")
		return
	}
	slices.Sort(entries)
	c := &screen{Context: from, entries: entries}
	for _, entry := range entries {
		c.solutions = append(c.solutions, from.Study.History()[entry].Solution)
	}
	c.columns.Cursor = max(0, slices.Index(entries, from.Study.Position()))
	c.variables = slices.Concat(c.variableRows(models.Leader), c.variableRows(models.Follower))
	from.Open(c)
}

func (c *screen) values(of func(engine.Solution) float64) []float64 {
	values := make([]float64, len(c.solutions))
	for i, s := range c.solutions {
		values[i] = of(s)
	}
	return values
}

// objectiveRows ticks the best value of each objective, unless all are the same.
func (c *screen) objectiveRows() []comparedRow {
	t := c.Theme
	rows := []comparedRow{{label: t.Strong.Render("Objectives")}}
	for j := range c.Scale.Objectives() {
		values := c.values(func(s engine.Solution) float64 { return s.Objectives[j] })
		best, worst := slices.Max(values), slices.Min(values)
		if c.Scale.Sign(j) < 0 {
			best, worst = worst, best
		}
		rows = append(rows, comparedRow{c.ObjectiveLabel(j), func(i int) string {
			text := c.Scale.Number(j, values[i], values...)
			if c.Scale.Better(j, best, worst) && !c.Scale.Better(j, best, values[i]) {
				return t.Good.Render("✓ " + text)
			}
			return text
		}})
	}
	return rows
}

// worstRows has a row for each objective that is at risk in some solution. It reads the
// study, since a worst case may arrive after the screen has opened.
func (c *screen) worstRows() []comparedRow {
	t, history := c.Theme, c.Study.History()
	rows := []comparedRow{{}, {label: t.Strong.Render("At worst")}}
	for j := range c.Scale.Objectives() {
		if !slices.ContainsFunc(c.entries, func(entry int) bool { return c.Scale.AtRisk(j, history[entry].Solution) }) {
			continue
		}
		rows = append(rows, comparedRow{c.ObjectiveLabel(j), func(i int) string {
			switch s := history[c.entries[i]].Solution; {
			case s.WorstCase == nil:
				return t.Faint.Render("not known")
			case c.Scale.AtRisk(j, s):
				return t.Warning.Render(c.Scale.WorstNumber(j, s))
			default:
				return t.Faint.Render("the same")
			}
		}})
	}
	if len(rows) == 2 {
		return nil
	}
	return rows
}

func (c *screen) variableRows(owner models.Player) []comparedRow {
	m := c.Model()
	variables := words.Ranked(m, owner, c.solutions...)
	if len(variables) == 0 {
		return nil
	}
	rows := []comparedRow{{}, {label: c.Theme.Strong.Render(c.Scale.Heading(owner))}}
	if owner == models.Follower {
		rows = append(rows, c.numberRow(screens.FollowerLabel(m.Follower, c.Theme), func(s engine.Solution) float64 {
			return m.Follower.Value(s.Variables)
		}))
	}
	for _, v := range variables {
		rows = append(rows, c.numberRow(m.Variables[v].Name, func(s engine.Solution) float64 { return s.Variables[v] }))
	}
	return rows
}

// numberRow is faint where all solutions agree.
func (c *screen) numberRow(label string, of func(engine.Solution) float64) comparedRow {
	return comparedRow{label, func(i int) string {
		value := of(c.solutions[i])
		other := slices.IndexFunc(c.solutions, func(s engine.Solution) bool { return words.Shift(value, of(s)) != 0 })
		if other < 0 {
			return c.Theme.Faint.Render(words.VariableText(value, value))
		}
		return words.VariableText(value, of(c.solutions[other]))
	}}
}

func (c *screen) Bindings() []widgets.Binding {
	return append([]widgets.Binding{
		{Keys: []string{"left", "right"}, Label: "← →", Hint: "choose", Help: "choose a solution", Do: c.sideways},
		widgets.On("enter", "go there", func() { c.Jump(c.entries[c.columns.Cursor]) }).Explained("go to the chosen solution"),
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

func (c *screen) Draw(width, height int) []string {
	const leastCell, mostCell, headings = 15, 26, 2
	t := c.Theme
	rows := slices.Concat(c.objectiveRows(), c.worstRows(), c.variables)
	from, to := c.page.Window(len(rows), height-1-headings)
	labels := make([]string, headings, headings+to-from)
	for _, row := range rows[from:to] {
		labels = append(labels, row.label)
	}
	columns := []widgets.Column{widgets.NewColumn(labels, 12, false).AtMost(width / 3)}
	room := width - columns[0].Width
	first, last := c.columns.Window(len(c.entries), room/(leastCell+widgets.ColumnGap))
	cellWidth := min(room/(last-first)-widgets.ColumnGap, mostCell)
	for i := first; i < last; i++ {
		cells := c.headings(i)
		for _, row := range rows[from:to] {
			cells = append(cells, "")
			if row.cell != nil {
				cells[len(cells)-1] = row.cell(i)
			}
		}
		columns = append(columns, widgets.Column{Cells: cells, Width: cellWidth, Right: true})
	}
	more := widgets.HintIf(last-first < len(c.entries), fmt.Sprintf("%d to %d of %d", first+1, last, len(c.entries)))
	heading := t.Rule(words.Phrases(t.Strong.Render("Side by side"), more, t.Good.Render("✓")+" the best of these"), width)
	return append([]string{heading}, widgets.Table(columns...)...)
}

func (c *screen) headings(i int) []string {
	t, entry := c.Theme, c.entries[i]
	e := c.Study.History()[entry]
	remark := t.Faint.Render(words.Phrases(widgets.HintIf(e.Move.Kind == study.Unproved, "unproved"), widgets.HintIf(entry == c.Study.Position(), "current"),
		widgets.HintIf(e.Move.Kind == study.Tried, "yours"), widgets.HintIf(len(e.Pins) > 0, "pinned")))
	if note, marked := c.Study.Note(entry); marked {
		remark = c.NoteLabel(entry, note)
	}
	return []string{c.columns.Pointer(i, t) + " " + t.Strong.Render(fmt.Sprintf("Solution %d", entry+1)), remark}
}
