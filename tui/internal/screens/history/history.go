// Package history lists the solutions so far.
package history

import (
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/screens/compare"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// screen lists the solutions visited so far, or only the bookmarked ones.
type screen struct {
	screens.Context
	onlyBookmarks bool
	ticked        []int // the entries to compare, in order
	list          widgets.List
	// columns scrolls through the objectives when not all of them fit.
	columns widgets.Page
}

// Show opens the history.
func Show(c screens.Context) {
	c.Open(&screen{Context: c, list: widgets.List{Cursor: c.Study.Position()}})
}

// ShowBookmarks opens the bookmarked part of it.
func ShowBookmarks(c screens.Context) {
	if len(c.Study.Bookmarks()) == 0 {
		c.Warn("There are no bookmarks yet; b marks the current solution.")
		return
	}
	c.Open(&screen{Context: c, onlyBookmarks: true})
}

func (h *screen) length() int {
	if h.onlyBookmarks {
		return len(h.Study.Bookmarks())
	}
	return len(h.Study.History())
}

// entry returns the index in the history of a row.
func (h *screen) entry(row int) int {
	if h.onlyBookmarks {
		return h.Study.Bookmarks()[row].Entry
	}
	return row
}

func (h *screen) chosen() int { return h.entry(h.list.Cursor) }

func (h *screen) Bindings() []widgets.Binding {
	move := h.list.Binding(h.length())
	move.Hint = ""
	return append([]widgets.Binding{
		move,
		{
			Keys: []string{"left", "right"}, Label: "← →", Hint: widgets.HintIf(h.columns.Rows > h.columns.Height, "more"),
			Help: "objectives that do not fit", Do: h.sideways,
		},
		widgets.On("enter", "go there", func() { h.Jump(h.chosen()) }).Explained("go to this solution"),
		widgets.On("space", "tick", h.tick).Explained("tick it for comparing"),
		widgets.On("c", "compare", h.compareTicked).Explained("compare the ticked ones"),
		widgets.On("b", "note", func() { h.AskNote(h.chosen()) }).Explained("bookmark it, or edit the note"),
		widgets.On("x", widgets.HintIf(h.onlyBookmarks, "remove"), h.unmark).Or("delete").Explained("remove its bookmark"),
		widgets.On("esc", "close", h.Close).Or("h", "B"),
	}, h.CommonKeys()...)
}

func (h *screen) sideways(key tea.KeyMsg) {
	if key.Type == tea.KeyLeft {
		h.columns.Top = max(0, h.columns.Top-1)
	} else {
		h.columns.Top++
	}
}

func (h *screen) tick() {
	if at, ticked := slices.BinarySearch(h.ticked, h.chosen()); ticked {
		h.ticked = slices.Delete(h.ticked, at, at+1)
	} else {
		h.ticked = slices.Insert(h.ticked, at, h.chosen())
	}
}

// compareTicked compares the ticked entries. Short of two, it adds the one under the
// cursor, then the current one.
func (h *screen) compareTicked() {
	if h.onlyBookmarks && len(h.ticked) == 0 {
		compare.Shortlist(h.Context)
		return
	}
	entries := slices.Clone(h.ticked)
	for _, more := range []int{h.chosen(), h.Study.Position()} {
		if len(entries) < 2 && !slices.Contains(entries, more) {
			entries = append(entries, more)
		}
	}
	compare.Show(h.Context, entries)
}

func (h *screen) unmark() {
	entry := h.chosen()
	note, marked := h.Study.Note(entry)
	if !marked {
		h.Warn("Solution %d has no bookmark.", entry+1)
		return
	}
	h.Say("Removed the bookmark of solution %d. %s", entry+1, widgets.HintIf(note != "", "Its note was: "+note))
	h.Check(h.Study.Unmark(entry))
	h.list.Cursor = min(h.list.Cursor, h.length()-1)
	if h.length() == 0 {
		h.Close()
	}
}

func (h *screen) Draw(width, height int) []string {
	t := h.Theme
	from, to := h.list.Window(h.length(), height-2)
	var entries []int
	numbers, remarks := []string{""}, []string{""}
	for row := from; row < to; row++ {
		entry := h.entry(row)
		entries = append(entries, entry)
		numbers = append(numbers, h.list.Pointer(row, t)+" "+h.flags(entry)+widgets.FitRight(strconv.Itoa(entry+1), len(strconv.Itoa(len(h.Study.History())))))
		remarks = append(remarks, h.describe(entry))
	}
	const leastRemark = 16
	labels, values := widgets.NewColumn(numbers, 0, false), h.ValueColumns(entries)
	widest := 0
	for j, c := range values {
		name := t.Faint.Render(words.Abridge(h.Scale.Name(j), max(c.Width, 11, width/(h.Scale.Objectives()+3))))
		values[j] = widgets.NewColumn(slices.Insert(c.Cells, 0, name), 0, true)
		widest = max(widest, values[j].Width)
	}
	room, fitting := width-labels.Width-widgets.ColumnGap-leastRemark, len(values)
	if widgets.TableWidth(values...)+widgets.ColumnGap > room {
		fitting = room / (widest + widgets.ColumnGap)
	}
	first, last := h.columns.Window(len(values), fitting)
	more := widgets.HintIf(last-first < len(values), fmt.Sprintf("objectives %d to %d of %d", first+1, last, len(values)))
	columns := append([]widgets.Column{labels}, values[first:last]...)
	title := "History"
	if h.onlyBookmarks {
		title = "Bookmarks"
	}
	heading := t.Rule(words.Phrases(t.Strong.Render(title), h.list.Position(), more), width)
	return append([]string{heading}, widgets.Table(append(columns, widgets.NewColumn(remarks, 0, false))...)...)
}

// flags shows whether an entry is ticked, and whether it is the current one.
func (h *screen) flags(entry int) string {
	tick, current := h.Theme.Faint.Render("[ ]"), " "
	if _, ticked := slices.BinarySearch(h.ticked, entry); ticked {
		tick = h.Theme.Accent.Render("[x]")
	}
	if entry == h.Study.Position() {
		current = h.Theme.Warning.Render("◆")
	}
	return tick + " " + current + " "
}

func (h *screen) describe(entry int) string {
	if note, marked := h.Study.Note(entry); marked {
		return h.NoteLabel(entry, note)
	}
	return h.Theme.Faint.Render(h.Scale.DescribeMove(h.Study.History()[entry]))
}
