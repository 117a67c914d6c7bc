package widgets

import (
	"unicode/utf8"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine/report"
)

// Field is a line of text to edit. While it is untouched, typing replaces what it holds.
type Field struct {
	Label string
	// Asides stand beside the field, one in each further column of its form.
	Asides    []string
	Input     textinput.Model
	Untouched bool
	Edited    bool
}

// NewField returns a field that holds a value, with some remarks beside it.
func (t *Theme) NewField(label, value string, asides ...string) *Field {
	input := textinput.New()
	input.Prompt = ""
	input.CharLimit = 1000
	input.TextStyle, input.Cursor.Style, input.Cursor.TextStyle = t.Plain, t.Plain, t.Plain
	input.Cursor.SetMode(cursor.CursorStatic)
	input.Focus()
	input.SetValue(value)
	return &Field{Label: label, Asides: asides, Input: input, Untouched: true}
}

// Text returns what the field holds.
func (f *Field) Text() string { return f.Input.Value() }

// Edit takes a key. One with alt moves or deletes by words, or else does nothing.
func (f *Field) Edit(msg tea.KeyMsg) {
	keys := f.Input.KeyMap
	switch {
	case key.Matches(msg, keys.DeleteWordForward) && f.Input.Position() == utf8.RuneCountInString(f.Text())-1:
		msg = tea.KeyMsg{Type: tea.KeyDelete} // Bubbles v1.0.0 would index past the end
	case msg.Alt && !key.Matches(msg, keys.WordBackward, keys.WordForward, keys.DeleteWordBackward, keys.DeleteWordForward):
		return
	}
	switch msg.Type {
	case tea.KeyRunes, tea.KeySpace, tea.KeyBackspace, tea.KeyDelete:
		if f.Untouched && !msg.Alt {
			f.Input.SetValue("")
			f.Edited = true
		}
	default:
	}
	before := f.Text()
	f.Input, _ = f.Input.Update(msg)
	f.Untouched, f.Edited = false, f.Edited || f.Text() != before
}

// Draw returns the field in exactly a width.
func (f *Field) Draw(t *Theme, width int, focused bool) string {
	switch {
	case !focused:
		return Fit(report.Printable(f.Text()), width)
	case f.Untouched && f.Text() != "":
		return Fit(t.selected.Render(Cut(report.Printable(f.Text()), width)), width)
	}
	if f.Input.Width != width-1 {
		f.Input.Width = width - 1
		f.Input.SetCursor(f.Input.Position())
	}
	return Fit(f.Input.View(), width)
}
