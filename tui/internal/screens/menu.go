package screens

import "paretowalk/tui/internal/widgets"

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

func (*menu) panel() {}
