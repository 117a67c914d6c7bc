package screens

import (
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
	focus  int
	page   widgets.List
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
	from, to := f.page.Window(len(f.Fields), min(max(mostFields, height/3), height-1))
	fields, focus := f.Fields[from:to], f.focus-from
	labels, asides := make([]string, len(fields)), make([]string, len(fields))
	for i, field := range fields {
		pointer := "  "
		if i == focus {
			pointer = t.Accent.Render("› ")
		}
		labels[i] = pointer + field.Label
		if field.Aside != "" {
			asides[i] = t.Faint.Render(field.Aside)
		}
	}
	left, right := widgets.NewColumn(labels, 0, false).AtMost(width/2), widgets.NewColumn(asides, 0, false)
	room := width - widgets.TableWidth(left) - widgets.ColumnGap
	if right.Width > 0 {
		room = 14
	}
	inputs := make([]string, len(fields))
	for i, field := range fields {
		inputs[i] = field.Draw(t, room, i == focus)
	}
	title := words.Phrases(t.Strong.Render(f.Title), f.page.Position())
	panel := append([]string{t.Rule(title, width)}, widgets.Table(left, widgets.Column{Cells: inputs, Width: room}, right)...)
	return panel
}

// menu offers some choices under the screen that opened it.
type menu struct {
	Context
	title   string
	choices []Choice
	list    widgets.List
}

// Choice is picked with the cursor, or at once by its key.
type Choice struct {
	Key, Text string
	Pick      func()
}

// Offer opens a menu with the cursor on its first choice.
func (c Context) Offer(title string, choices ...Choice) {
	c.Open(&menu{Context: c, title: title, choices: choices})
}

func (m *menu) Bindings() []widgets.Binding {
	pick := func(i int) {
		m.Close()
		m.choices[i].Pick()
	}
	bindings := []widgets.Binding{
		m.list.Binding(len(m.choices)),
		widgets.On("enter", "pick", func() { pick(m.list.Cursor) }),
		widgets.On("esc", "cancel", m.Close),
	}
	for i, c := range m.choices {
		bindings = append(bindings, widgets.On(c.Key, "", func() { pick(i) }))
	}
	return append(bindings, m.CommonKeys()...)
}

func (m *menu) Draw(width, _ int) []string {
	t := m.Theme
	panel := []string{t.Rule(t.Strong.Render(m.title), width)}
	for i, c := range m.choices {
		panel = append(panel, m.list.Pointer(i, t)+" "+t.Accent.Render(c.Key)+"  "+c.Text)
	}
	return panel
}

func (*Form) panel() {}
func (*menu) panel() {}
