// Package details lists the variables of the current solution.
package details

import (
	"math"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/models"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// screen lists every variable of the current solution, and what holds the follower.
type screen struct {
	screens.Context
	search    *widgets.Field
	searching bool
	page      widgets.Page
}

// Show opens the details, with the cursor in the search field if searching.
func Show(c screens.Context, searching bool) {
	c.FindShadow()
	c.Jobs.WhenIdle(c.FindShadow) // a running job may lead to another solution
	c.Open(&screen{Context: c, search: c.Theme.NewField("", "", ""), searching: searching})
}

func (d *screen) Bindings() []widgets.Binding {
	scroll := d.page.Binding()
	if d.searching {
		scroll.Keys = []string{"up", "down", "pgup", "pgdown"}
		return []widgets.Binding{
			scroll,
			widgets.On("enter", "done", func() { d.searching = false }),
			widgets.On("esc", "show all", d.clearSearch),
			{Do: func(key tea.KeyMsg) { d.search.Edit(key); d.page.Top = 0 }},
		}
	}
	leave := widgets.On("esc", "close", d.Close)
	if d.search.Text() != "" {
		leave = widgets.On("esc", "show all", d.clearSearch)
	}
	return append([]widgets.Binding{
		scroll,
		widgets.On("/", "search", func() { d.searching, d.search.Untouched = true, true }).Explained("search by name"),
		d.TryKey("what if", d.matches),
		d.PinKey("pin", d.matches),
		leave,
		widgets.On("d", "", d.Close),
	}, d.CommonKeys()...)
}

func (d *screen) clearSearch() {
	d.searching = false
	d.search.Input.SetValue("")
}

func (d *screen) matches(name string) bool {
	return strings.Contains(strings.ToLower(name), strings.ToLower(strings.TrimSpace(d.search.Text())))
}

// detailRow is a heading, or yields a name, a value, a change and a remark.
type detailRow struct {
	heading string
	cells   func() []string
}

func (d *screen) rows() []detailRow {
	m := d.Model()
	var rows []detailRow
	section := func(heading string, indices []int, name func(int) string, cells func(int) []string) {
		for n, i := range slices.DeleteFunc(slices.Clone(indices), func(i int) bool { return !d.matches(name(i)) }) {
			if n == 0 && len(rows) > 0 {
				rows = append(rows, detailRow{})
			}
			if n == 0 {
				rows = append(rows, detailRow{heading: heading})
			}
			rows = append(rows, detailRow{cells: func() []string { return cells(i) }})
		}
	}
	for _, owner := range []models.Player{models.Leader, models.Follower} {
		section(d.Scale.Heading(owner), d.RankedVariables(owner), func(i int) string { return m.Variables[i].Name }, d.variableDetail)
	}
	if m.Follower != nil {
		section("The follower's objective", []int{0}, func(int) string { return m.Follower.Name },
			func(int) []string {
				return append(d.FollowerCells(), d.Theme.Faint.Render(report.Printable(m.Follower.Unit)))
			})
		shadow, found := d.Shadow()
		held := make([]int, len(shadow.Prices))
		for n := range held {
			held[n] = n
		}
		section("The rows that keep the follower from doing better", held,
			func(n int) string { return m.Rows[shadow.Prices[n].Row].Name }, func(n int) []string { return d.rowDetail(shadow.Prices[n]) })
		switch {
		case !found:
			rows = append(rows, detailRow{}, detailRow{heading: "Working out the shadow prices"})
		case shadow.Err != nil:
			rows = append(rows, detailRow{}, detailRow{heading: words.Sentence(m, shadow.Err.Error())})
		}
	}
	return rows
}

func (d *screen) variableDetail(i int) []string {
	v, value := d.Model().Variables[i], d.Current().Variables[i]
	var remark string
	switch {
	case v.Integer && v.Lower == 0 && v.Upper == 1:
		remark = []string{"no", "yes"}[min(max(int(math.Round(value)), 0), 1)]
	case words.Shift(value, v.Upper) == 0:
		remark = "at its upper bound"
	case words.Shift(value, v.Lower) == 0 && v.Lower != 0:
		remark = "at its lower bound"
	}
	return append(d.VariableCells(i), d.Theme.Faint.Render(words.Phrases(report.Printable(v.Unit), remark)))
}

// rowDetail writes out the side of a row at which it stands.
func (d *screen) rowDetail(price engine.ShadowPrice) []string {
	m := d.Model()
	row := m.Rows[price.Row]
	value := row.Value(d.Current().Variables)
	relation, side := "≥", row.Lower
	switch {
	case row.Lower == row.Upper:
		relation = "="
	case math.Abs(value-row.Upper) < math.Abs(value-row.Lower):
		relation, side = "≤", row.Upper
	}
	const mostTerms = 6
	var text strings.Builder
	for n, term := range row.Terms[:min(len(row.Terms), mostTerms)] {
		if term.Coef < 0 {
			text.WriteString("- ")
		} else if n > 0 {
			text.WriteString("+ ")
		}
		if size := math.Abs(term.Coef); size != 1 {
			text.WriteString(report.Number(size) + " ")
		}
		text.WriteString(m.Variables[term.Var].Name + " ")
	}
	text.WriteString(widgets.HintIf(len(row.Terms) > mostTerms, "… ") + relation + " " + report.Number(side))
	remark := words.Phrases("shadow price "+words.ShadowPrice(price), d.Theme.Faint.Render(d.Theme.Spell(text.String())))
	return []string{row.Name, report.Number(side), "", remark}
}

func (d *screen) Draw(width, height int) []string {
	t := d.Theme
	var search []string
	if d.searching || d.search.Text() != "" {
		search = []string{t.Accent.Render("search ") + d.search.Draw(t, width-len("search "), d.searching)}
	}
	rows := d.rows()
	from, to := d.page.Window(len(rows), height-2-len(search))
	cells := [][]string{{"", t.Faint.Render("value"), t.Faint.Render("change"), ""}}
	for _, row := range rows[from:to] {
		cells = append(cells, make([]string, 4))
		if row.cells != nil {
			cells[len(cells)-1] = row.cells()
		}
	}
	columns := widgets.Transposed(cells, 1)
	columns[0] = widgets.NewColumn(columns[0].Cells, 12, false).AtMost(width / 2)
	columns[1].Width, columns[2].Width, columns[3].Right = max(columns[1].Width, 9), max(columns[2].Width, 9), false
	lines := widgets.Table(columns...)
	for i, row := range rows[from:to] {
		if row.heading != "" {
			lines[i+1] = t.Strong.Render(row.heading)
		}
	}
	if len(rows) == 0 {
		lines = []string{"", "No name contains that."}
	}
	return slices.Concat([]string{t.Rule(words.Phrases(d.SolutionTitle(), d.page.Position()), width)}, search, lines)
}
