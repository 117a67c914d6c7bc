package list

import (
	"slices"
	"strconv"
	"strings"

	"paretowalk/engine/report"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// layout is where the parts that take a click were last drawn.
type layout struct {
	tabs, objectives spans
	firstRow         int
}

// A span is the columns of the screen that a tab or an objective takes.
type span struct{ from, to, what int }

type spans []span

// find returns what is in a column, or -1.
func (s spans) find(column int) int {
	for _, at := range s {
		if at.from <= column && column < at.to {
			return at.what
		}
	}
	return -1
}

// tickWidth is the pointer and the box at the start of a row, and leastRemark what its end keeps for a remark.
const (
	tickWidth   = 5
	leastRemark = 16
)

// Draw implements screens.Screen: the tabs, the table, and at the foot what else there is to say of the chosen row.
func (s *screen) Draw(width, height int) []string {
	const footLines = 2
	if s.provisional && s.Frontier.Complete {
		s.turnTo(s.tab)
	}
	s.layout = layout{}
	if len(s.rows) == 0 {
		return append([]string{s.drawTabs(width), ""}, widgets.Wrap(s.about, width)...)
	}
	table := s.drawTable(width, height-1-footLines)
	lines := append([]string{s.drawTabs(width)}, table...)
	foot := s.Theme.Lines(s.Theme.Spell(s.foot()), width, footLines)
	if foot[1] == "" {
		foot[0], foot[1] = "", foot[0]
	}
	return append(widgets.Fill(lines, height-footLines), s.Theme.Faint.Render(foot[0]), s.Theme.Faint.Render(foot[1]))
}

func (s *screen) drawTabs(width int) string {
	names := []string{"History", "Bookmarks", "Shortlist", "All choices"}
	if len(s.Frontier.Segments) > 0 {
		names[choices] = "Corners"
	}
	t, title := s.Theme, ""
	for _, each := range s.tabs() {
		label := t.Faint.Render(" " + names[each] + " ")
		if each == s.tab {
			label = t.Strong.Render("[" + names[each] + "]")
		}
		from := widgets.WidthOf("─ " + title)
		s.layout.tabs = append(s.layout.tabs, span{from, from + widgets.WidthOf(label), int(each)})
		title += label
	}
	position := widgets.HintIf(len(s.rows) > max(s.list.Height, 1), strconv.Itoa(s.list.Cursor+1)+" of "+strconv.Itoa(len(s.rows)))
	var order string
	switch {
	case s.by == unsorted:
	case s.reversed:
		order = "worst " + s.Scale.Name(s.by) + " first"
	default:
		order = "best " + s.Scale.Name(s.by) + " first"
	}
	for _, extra := range []string{position, order} {
		if extra != "" && widgets.WidthOf(title+extra)+len("- - - ") <= width {
			title = words.Phrases(title, t.Faint.Render(extra))
		}
	}
	return t.Rule(title, width)
}

// drawTable gives the room first to the objectives, then to the remarks, then to the variables.
func (s *screen) drawTable(width, height int) []string {
	k, headings := s.Scale.Objectives(), 1
	longestName := max(11, width/(k+3))
	for n := range k + len(s.variables) {
		headings = max(headings, len(s.heading(n, longestName)))
	}
	s.layout.firstRow = 1 + headings
	from, to := s.list.Window(len(s.rows), height-headings)
	flags, remarks := widgets.Fill(nil, headings), widgets.Fill(nil, headings)
	for at := from; at < to; at++ {
		flags, remarks = append(flags, s.flags(at)), append(remarks, s.remark(s.rows[at]))
	}
	first, last := widgets.NewColumn(flags, 0, false), widgets.NewColumn(remarks, 0, false)
	values := make([]widgets.Column, k+len(s.variables))
	for n := range values {
		values[n] = s.column(n, from, to, widgets.Fill(s.heading(n, longestName), headings))
	}
	room := width - first.Width - widgets.ColumnGap
	objectives := widgets.TableWidth(values[:k]...) + widgets.ColumnGap
	if last.Width > 0 {
		room -= max(min(last.Width, leastRemark), min(last.Width, width/3, room-objectives)) + widgets.ColumnGap
	}
	columns, left := []widgets.Column{first}, first.Width+widgets.ColumnGap
	for n := s.scrollColumns(values, room); len(columns) <= s.columns.Height; n++ {
		if n < k {
			s.layout.objectives = append(s.layout.objectives, span{left, left + values[n].Width, n})
		}
		columns, left = append(columns, values[n]), left+values[n].Width+widgets.ColumnGap
	}
	lines := widgets.Table(append(columns, last)...)
	for at, r := range s.rows[from:to] {
		if r.lost != nil { // it has no values, so its note gets their room
			lines[headings+at] = widgets.Fit(flags[headings+at], first.Width+widgets.ColumnGap) + s.describeLost(*r.lost)
		}
	}
	return lines
}

func (s *screen) describeLost(lost session.Lost) string {
	verdict := s.Theme.Bad.Render("no solution")
	if lost.Untried() {
		verdict = s.Theme.Warning.Render("not known")
	}
	return words.Phrases(verdict, s.Theme.Good.Render("★ "+report.Printable(lost.Note)))
}

// scrollColumns returns the first column in sight, and notes how many fit from there.
func (s *screen) scrollColumns(values []widgets.Column, room int) int {
	last := len(values) - 1
	for last > 0 && widgets.TableWidth(values[last-1:]...) <= room {
		last--
	}
	first, fitting := min(s.columns.Top, last), 1
	for first+fitting < len(values) && widgets.TableWidth(values[first:first+fitting+1]...) <= room {
		fitting++
	}
	s.columns = widgets.Page{Top: first, Height: fitting, Rows: len(values)}
	return first
}

// heading returns a column's name, and under it its unit on up to two lines. The objectives come before the variables.
func (s *screen) heading(n, width int) []string {
	t := s.Theme
	var name, unit string
	if k := s.Scale.Objectives(); n >= k {
		variable := s.Model().Variables[s.variables[n-k]]
		name, unit = words.Abridge(variable.Name, max(width, words.LongestName)), report.Printable(variable.Unit)
	} else {
		name, unit = words.Abridge(s.Scale.Name(n), width), s.Scale.Unit(n)
		if n == s.by {
			name = t.Strong.Render(name)
		}
		name = t.Accent.Render(strconv.Itoa(n+1)) + " " + name
	}
	lines := []string{name}
	for _, line := range s.wrapUnit(unit, widgets.WidthOf(name)) {
		if line != "" {
			lines = append(lines, t.Faint.Render(line))
		}
	}
	return lines
}

// wrapUnit sets a unit on two lines, at little more than a width. A short word such as "a" or "per" stays with the next.
func (s *screen) wrapUnit(unit string, width int) []string {
	const least, most, tie = 10, 20, "\u00a0"
	unit = strings.NewReplacer(" a ", " a"+tie, " an ", " an"+tie, " per ", " per"+tie).Replace(unit)
	for width = max(width, least); width < most && len(widgets.Wrap(unit, width)) > 2; {
		width++
	}
	lines := s.Theme.Lines(unit, width, 2)
	return []string{strings.ReplaceAll(lines[0], tie, " "), strings.ReplaceAll(lines[1], tie, " ")}
}

func (s *screen) column(n, from, to int, heading []string) widgets.Column {
	cells := heading
	for at := from; at < to; at++ {
		cells = append(cells, s.cell(at, n))
	}
	return widgets.NewColumn(s.withChanges(cells, n, from, to), 8, true)
}

// cell writes a value so that it differs from those above and below.
func (s *screen) cell(at, n int) string {
	r, k := s.rows[at], s.Scale.Objectives()
	if r.lost != nil {
		return ""
	}
	near := slices.DeleteFunc(slices.Clone(s.rows[max(at-1, 0):min(at+2, len(s.rows))]), func(r row) bool { return r.lost != nil })
	above, below := near[0], near[len(near)-1]
	if n < k {
		return s.Scale.Number(n, r.objectives[n], above.objectives[n], below.objectives[n])
	}
	return words.DecisionText(s.value(r, n-k), s.value(above, n-k), s.isPessimistic(r))
}

// withChanges puts beside each value of a bookmark what the last edit of the model has done to it.
func (s *screen) withChanges(cells []string, j, from, to int) []string {
	if s.tab != bookmarks || j >= s.Scale.Objectives() {
		return cells
	}
	changes := make([]string, to-from)
	for i, r := range s.rows[from:to] {
		if was, known := s.BeforeEdit(r.entries, j); known {
			changes[i] = s.Change(j, was, r.objectives[j], words.Signed(s.Scale.Difference(j, was, r.objectives[j])))
		}
	}
	if width := widgets.NewColumn(changes, 0, true).Width; width > 0 {
		for i, change := range changes {
			cells[len(cells)-len(changes)+i] += " " + widgets.FitRight(change, width)
		}
	}
	return cells
}

// flags shows whether a row is chosen, ticked and current, and its number in the history.
func (s *screen) flags(at int) string {
	t, r := s.Theme, s.rows[at]
	tick, current, number := t.Faint.Render("[ ]"), " ", ""
	switch {
	case r.lost != nil:
		tick = "   "
	case s.tickOf(r) >= 0:
		tick = t.Accent.Render("[x]")
	}
	if s.isCurrent(r) {
		current = t.Warning.Render("◆")
	}
	if r.entries != nil {
		number = " " + widgets.FitRight(strconv.Itoa(s.entryOf(r)+1), len(strconv.Itoa(len(s.Study.History()))))
	}
	return s.list.Pointer(at, t) + " " + tick + " " + current + number
}

func (s *screen) remark(r row) string {
	t := s.Theme
	switch {
	case r.lost != nil:
		return ""
	case r.open:
		return t.Faint.Render("open end")
	case r.entries == nil:
		return s.Roles(s.entriesAt(r))
	}
	e, roles := s.Study.History()[s.entryOf(r)], s.Roles(r.entries)
	if roles == "" {
		roles = t.Faint.Render(s.Scale.DescribeMove(e))
	}
	conditions := s.ShortConditions(e)
	return words.Phrases(roles, widgets.HintIf(conditions != "", t.Accent.Render(conditions)))
}

// foot tells in full what a remark may have no room for.
func (s *screen) foot() string {
	r := s.rows[s.list.Cursor]
	switch {
	case r.lost != nil:
		return words.Sentence(s.Model(), r.lost.Reason.Error())
	case r.open:
		return "The frontier comes as close to this point as you like, but another solution beats the point itself."
	case r.entries == nil:
		return s.about
	}
	entry := s.entryOf(r)
	e := s.Study.History()[entry]
	var sentences []string
	if note, _ := s.Study.Note(entry); widgets.WidthOf(note) > leastRemark {
		sentences = append(sentences, "“"+report.Printable(note)+"”")
	}
	if edit := s.DescribeEdit(r.entries); edit != "" && s.tab == bookmarks {
		sentences = append(sentences, edit)
	}
	if e.Better != nil {
		sentences = append(sentences, "Another decision beats it.")
	}
	if conditions := s.Conditions(s.FoundUnder(e)); conditions != "" {
		sentences = append(sentences, "Found "+conditions+".")
	}
	if n := len(r.entries); n > 1 {
		sentences = append(sentences, "You were here "+words.Count(n, "time")+".")
	}
	return strings.Join(sentences, " ")
}
