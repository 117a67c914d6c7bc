// Package list is the one list of solutions. Its tabs are the history, the bookmarks, a shortlist and all choices.
//
//	list.go   the screen and its keys
//	rows.go   what each tab holds
//	draw.go   the tabs and the table
package list

import (
	"cmp"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/screens/compare"
	"paretowalk/tui/internal/widgets"
)

// A tab is a set of solutions.
type tab int8

const (
	history tab = iota
	bookmarks
	shortlist
	choices
)

// unsorted is the order of the history.
const unsorted = -1

// screen keeps its rows as they were when the tab opened, so that none moves under the cursor. Only
// provisional ones are replaced, once the frontier is traced.
type screen struct {
	screens.Context
	tab tab
	contents
	// by is the objective that the rows are sorted by, the best first unless reversed.
	by       int
	reversed bool
	list     widgets.List
	// columns scrolls through the objectives and variables when not all of them fit.
	columns widgets.Page
	// ticked are the rows to compare, from any tab.
	ticked []row
	layout layout
}

// Keys open the list, each at its tab.
func Keys(c screens.Context) widgets.Binding {
	keys := tabKeys(c, func(t tab) { open(c, t) })
	keys.Hint = c.TradingHint("lists")
	return keys
}

func open(c screens.Context, t tab) {
	if t == bookmarks && len(c.Study.Kept())+len(c.Edit.Lost) == 0 {
		c.Warn("There are no bookmarks yet; b marks the current solution.")
		return
	}
	s := &screen{Context: c}
	c.Open(s)
	s.show(t)
}

func tabKeys(c screens.Context, show func(tab)) widgets.Binding {
	return widgets.Binding{
		Keys: []string{"h", "B", "F"}, Label: "h B F", Help: "history, bookmarks, choices",
		Do: func(key tea.KeyMsg) {
			switch {
			case key.String() == "h":
				show(history)
			case key.String() == "B":
				show(bookmarks)
			case c.Traceable():
				show(shortlist)
			}
		},
	}
}

// ShowBookmarks opens the list at the bookmarks.
func ShowBookmarks(c screens.Context) { open(c, bookmarks) }

// tabs leaves out the shortlist where it would hold all the choices.
func (s *screen) tabs() []tab {
	switch n := len(s.Choices().All()); {
	case s.Scale.Objectives() == 1:
		return []tab{history, bookmarks}
	case n > 0 && n <= shortlistSize:
		return []tab{history, bookmarks, choices}
	}
	return []tab{history, bookmarks, shortlist, choices}
}

// show turns to a tab. The choices are filled in again once the frontier has come with its decisions.
func (s *screen) show(t tab) {
	sought := s.tab >= shortlist && s.tab != t // the other tab of the choices has just asked
	s.turnTo(t)
	if t >= shortlist && !sought {
		s.FindDecisions(func() {
			if s.tab >= shortlist {
				s.turnTo(s.tab)
			}
		})
	}
}

func (s *screen) turnTo(t tab) {
	if !slices.Contains(s.tabs(), t) {
		t = choices
	}
	s.tab, s.by, s.reversed, s.list, s.columns = t, unsorted, false, widgets.List{}, widgets.Page{}
	if t >= shortlist {
		s.by = 0
	}
	s.fill()
	s.list.Cursor = max(0, slices.IndexFunc(s.rows, s.isCurrent))
}

func (s *screen) fill() {
	s.contents = s.contentsOf(s.tab)
	if s.by != unsorted {
		s.sort()
	}
	s.list.Cursor = max(0, min(s.list.Cursor, len(s.rows)-1))
}

func (s *screen) sort() {
	sign := s.Scale.Sign(s.by)
	if s.reversed {
		sign = -sign
	}
	slices.SortStableFunc(s.rows, func(a, b row) int {
		if a.lost != nil || b.lost != nil {
			return cmp.Compare(len(b.objectives), len(a.objectives))
		}
		return cmp.Compare(sign*b.objectives[s.by], sign*a.objectives[s.by])
	})
}

func (s *screen) sortBy(j int) {
	s.by, s.reversed = j, j == s.by && !s.reversed
	s.list.Cursor = 0
	if j < s.columns.Top || j >= s.columns.Top+s.columns.Height {
		s.columns.Top = j
	}
	s.sort()
}

// Bindings implements screens.Screen. A row of the choices has to be solved for, so its keys wait their turn.
func (s *screen) Bindings() []widgets.Binding {
	move, onRow, prompting := s.list.Binding(len(s.rows)), widgets.Anytime, widgets.Anytime
	move.Hint = ""
	if s.tab >= shortlist || len(s.ticked) > 0 {
		onRow, prompting = widgets.InTurn, widgets.Prompting
	}
	return append([]widgets.Binding{
		move,
		widgets.On("enter", "go", s.withEntry(s.Jump)).Explained("go to this solution; or click it").Timed(onRow),
		{Keys: []string{"tab", "shift+tab"}, Label: "tab", Hint: "next list", Help: "next list; or click it", Do: s.nextTab},
		tabKeys(s.Context, s.show),
		{
			Keys: []string{"left", "right"}, Label: "← →", Hint: widgets.HintIf(s.columns.Rows > s.columns.Height, "more"),
			Help: "columns that do not fit", Do: s.sideways,
		},
		widgets.On("space", "tick", s.tick).Explained("tick it for comparing"),
		widgets.On("c", "compare", s.compareTicked).Explained("compare the ticked ones").Timed(onRow),
		s.Digits("sort", "sort by that objective; again reverses", s.sortBy).Timed(widgets.Anytime),
		widgets.On("b", "bookmark", s.withEntry(s.AskNote)).Explained("bookmark it, or edit the note").Timed(prompting),
		widgets.On("x", widgets.HintIf(s.tab == bookmarks, "remove"), s.unmark).Or("delete").Explained("remove its bookmark"),
		screens.BaselineKey(s.withEntry(s.ToggleBaseline)).Timed(onRow),
		screens.FinalKey(s.withEntry(s.Decide)),
		widgets.On("esc", "close", s.Close),
	}, s.CommonKeys()...)
}

func (s *screen) nextTab(key tea.KeyMsg) {
	tabs, step := s.tabs(), 1
	if key.Type == tea.KeyShiftTab {
		step = len(tabs) - 1
	}
	s.show(tabs[(max(0, slices.Index(tabs, s.tab))+step)%len(tabs)])
}

func (s *screen) sideways(key tea.KeyMsg) {
	if key.Type == tea.KeyLeft {
		s.columns.Top = max(0, s.columns.Top-1)
	} else {
		s.columns.Top++
	}
}

// Click implements screens.Clickable. It turns to a tab, sorts by a heading, ticks a box or chooses
// a row. A click on the chosen row goes there.
func (s *screen) Click(column, line int) {
	at := s.list.Top + line - s.layout.firstRow
	switch {
	case line == 0:
		if n := s.layout.tabs.find(column); n >= 0 {
			s.show(tab(n))
		}
	case line < s.layout.firstRow:
		if j := s.layout.objectives.find(column); j >= 0 {
			s.sortBy(j)
		}
	case at >= min(len(s.rows), s.list.Top+s.list.Height):
	case column < tickWidth:
		s.list.Cursor = at
		s.tick()
	case at == s.list.Cursor:
		s.withEntry(s.Jump)()
	default:
		s.list.Cursor = at
	}
}

// chosen returns the row under the cursor, if that is a solution.
func (s *screen) chosen() (r row, ok bool) {
	if len(s.rows) == 0 {
		return row{}, false
	}
	r = s.rows[s.list.Cursor]
	if r.lost != nil {
		s.Warn("This decision belongs to the model as it was before the edit.")
	}
	return r, r.lost == nil
}

// withEntry returns an action on the chosen row's entry of the history.
func (s *screen) withEntry(do func(entry int)) func() {
	return func() {
		if r, ok := s.chosen(); ok {
			s.visit([]row{r}, nil, func(entries []int) { do(entries[0]) })
		}
	}
}

// visit adds the entries of some rows to those found so far, and passes them on. A choice gets its entry by going there.
func (s *screen) visit(rows []row, found []int, then func(entries []int)) {
	switch {
	case len(rows) == 0:
		then(found)
	case rows[0].entries != nil:
		s.visit(rows[1:], append(found, s.entryOf(rows[0])), then)
	default:
		s.Choose(rows[0].objectives, s.variables, rows[0].decision, func() { s.visit(rows[1:], append(found, s.Study.Position()), then) })
	}
}

func (s *screen) tickOf(r row) int { return slices.IndexFunc(s.ticked, r.is) }

func (s *screen) tick() {
	r, ok := s.chosen()
	if !ok {
		return
	}
	if at := s.tickOf(r); at >= 0 {
		s.ticked = slices.Delete(s.ticked, at, at+1)
	} else {
		s.ticked = append(s.ticked, r)
	}
}

// compareTicked compares the ticked rows. Short of two, it adds the one under the cursor, then the current solution.
func (s *screen) compareTicked() {
	if s.tab == bookmarks && len(s.ticked) == 0 {
		compare.Kept(s.Context)
		return
	}
	rows, current := slices.Clone(s.ticked), s.Study.Position()
	if len(rows) < 2 && len(s.rows) > 0 {
		if r := s.rows[s.list.Cursor]; r.lost == nil && s.tickOf(r) < 0 {
			rows = append(rows, r)
		}
	}
	s.visit(rows, nil, func(entries []int) {
		if len(entries) < 2 {
			entries = append(entries, current)
		}
		compare.Show(s.Context, entries)
	})
}

func (s *screen) unmark() {
	r, ok := s.chosen()
	if !ok {
		return
	}
	s.Warn("This solution has no bookmark.")
	for _, entry := range s.entriesAt(r) {
		if note, marked := s.Study.Note(entry); marked {
			s.Say("Removed the bookmark of solution %d. %s", entry+1, widgets.HintIf(note != "", "Its note was: "+note))
			s.Check(s.Study.Unmark(entry))
		}
	}
	if s.tab == bookmarks {
		s.fill()
	}
}
