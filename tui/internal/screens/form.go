package screens

import (
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// Form asks for some fields under the screen that opened it, which stays in sight.
type Form struct {
	Context
	Title  string
	Fields []*widgets.Field
	// Headings, if any, stand over the fields and each of their asides.
	Headings []string
	focus    int
	page     widgets.List
	// Verb says what enter does, and submit does it. An error keeps the form open.
	Verb   string
	Submit func() error
	// Extra are further keys, which come before the form's own.
	Extra []widgets.Binding
}

// Ask opens a form.
func (c Context) Ask(f *Form) {
	f.Context = c
	c.Open(f)
}

// Bindings implements Screen.
func (f *Form) Bindings() []widgets.Binding {
	next := widgets.Binding{Keys: []string{"tab", "down", "shift+tab", "up", "pgdown", "pgup"}, Label: "tab", Do: f.moveFocus}
	if len(f.Fields) > 1 {
		next.Hint = "next field"
	}
	return append(slices.Clone(f.Extra),
		next,
		widgets.On("enter", f.Verb, f.accept),
		widgets.On("esc", "cancel", f.Close),
		widgets.Binding{Do: func(msg tea.KeyMsg) { f.Fields[f.focus].Edit(msg) }},
	)
}

func (f *Form) moveFocus(msg tea.KeyMsg) {
	switch n := len(f.Fields); msg.Type {
	case tea.KeyShiftTab, tea.KeyUp:
		f.focus = (f.focus + n - 1) % n
	case tea.KeyPgUp:
		f.focus = max(f.focus-f.page.Height, 0)
	case tea.KeyPgDown:
		f.focus = min(f.focus+f.page.Height, n-1)
	default:
		f.focus = (f.focus + 1) % n
	}
	f.Fields[f.focus].Untouched = len(f.Fields) > 1
}

func (f *Form) accept() {
	f.Close()
	if err := f.Submit(); err != nil {
		f.Open(f)
		f.Fail(err)
	}
}

// Draw implements Screen. A long form scrolls with its focus.
func (f *Form) Draw(width, height int) []string {
	const mostFields = 9
	t := f.Theme
	f.page.Cursor = f.focus
	from, to := f.page.Window(len(f.Fields), min(max(mostFields, height/3), height-2))
	rows := [][]string{make([]string, 2+len(f.Fields[0].Asides))}
	for i, heading := range f.Headings {
		rows[0][1+i] = t.Faint.Render(heading)
	}
	for i, field := range f.Fields[from:to] {
		row := []string{"  " + field.Label, ""}
		if from+i == f.focus {
			row[0] = t.Accent.Render("› ") + field.Label
		}
		for _, aside := range field.Asides {
			row = append(row, t.Faint.Render(aside))
		}
		rows = append(rows, row)
	}
	columns := widgets.Transposed(rows, math.MaxInt)
	labels, inputs := columns[0].AtMost(width/2), columns[1]
	asides := slices.DeleteFunc(columns[2:], func(c widgets.Column) bool { return widgets.NewColumn(c.Cells[1:], 0, false).Width == 0 })
	inputs.Width = 14
	if len(asides) == 0 {
		inputs.Width = width - labels.Width - widgets.ColumnGap
	}
	for i, field := range f.Fields[from:to] {
		inputs.Cells[1+i] = field.Draw(t, inputs.Width, from+i == f.focus)
	}
	columns = append([]widgets.Column{labels, inputs}, asides...)
	for len(columns) > 2 && widgets.TableWidth(columns...) > width { // part of a number would be another number
		columns = columns[:len(columns)-1]
	}
	lines := widgets.Table(columns...)
	if f.Headings == nil {
		lines = lines[1:]
	}
	return append([]string{t.Rule(words.Phrases(t.Strong.Render(f.Title), f.page.Position()), width)}, lines...)
}

func (*Form) panel() {}
