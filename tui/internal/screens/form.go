package screens

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/widgets"
)

// Form asks for some fields under the screen that opened it, which stays in sight.
type Form struct {
	Context
	Title  string
	Fields []*widgets.Field
	focus  int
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

func (f *Form) Bindings() []widgets.Binding {
	next := widgets.Binding{Keys: []string{"tab", "down", "shift+tab", "up"}, Label: "tab", Do: f.moveFocus}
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
	step := 1
	if msg.Type == tea.KeyShiftTab || msg.Type == tea.KeyUp {
		step = len(f.Fields) - 1
	}
	f.focus = (f.focus + step) % len(f.Fields)
	f.Fields[f.focus].Untouched = len(f.Fields) > 1
}

func (f *Form) accept() {
	f.Close()
	if err := f.Submit(); err != nil {
		f.Open(f)
		f.Fail(err)
	}
}

func (f *Form) Draw(width, _ int) []string {
	t := f.Theme
	labels, asides := make([]string, len(f.Fields)), make([]string, len(f.Fields))
	for i, field := range f.Fields {
		pointer := "  "
		if i == f.focus {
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
	inputs := make([]string, len(f.Fields))
	for i, field := range f.Fields {
		inputs[i] = field.Draw(t, room, i == f.focus)
	}
	panel := append([]string{t.Rule(t.Strong.Render(f.Title), width)}, widgets.Table(left, widgets.Column{Cells: inputs, Width: room}, right)...)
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
