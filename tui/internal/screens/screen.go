// Package screens says what a screen is, and has the forms and cells that several share.
// Each screen is a package below it.
package screens

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
)

// A Screen fills the window between the header and the status line.
type Screen interface {
	// Bindings lists the screen's keys, which also make its hints and its help.
	Bindings() []widgets.Binding
	// Draw may return any number of lines of any width: the app cuts and pads them.
	Draw(width, height int) []string
}

// A Panel is a screen that takes only the lines it draws, at the foot of the one that opened it.
type Panel interface {
	Screen
	panel()
}

// A Backdrop is a screen that has another layout for the room that a Panel leaves.
type Backdrop interface {
	DrawBehind(width, height int) []string
}

// A Clickable screen takes a click on a cell of what it last drew.
type Clickable interface {
	Click(column, line int)
}

// Context is all that a screen sees. It asks the root model for the rest with Send.
type Context struct {
	*session.Session
	Theme *widgets.Theme
}

// Overlay is the message that opens a screen on top of the others.
type Overlay struct{ Screen Screen }

// Request is a message for the root model that needs no more than its name.
type Request int8

// Start, Payoff and Explorer change the screen at the bottom of the stack.
const (
	Start Request = iota
	Payoff
	Explorer
	Frontier // the explorer, with the whole frontier
	LeaveStart
	Report // asks where to write it
	Help
	CloseTop
	CloseAll
	ToggleMouse
	Quit // asks first if work would be lost
	Exit // does not
)

// Goes returns an action that sends a request.
func (c Context) Goes(r Request) func() { return func() { c.Send(r) } }

// Open lays a screen on top of the others.
func (c Context) Open(s Screen) { c.Send(Overlay{s}) }

// Close takes the top screen away.
func (c Context) Close() { c.Send(CloseTop) }

// Digits binds the objectives' numbers.
func (c Context) Digits(hint, help string, do func(objective int)) widgets.Binding {
	return widgets.Binding{
		Keys:  []string{"1", "2", "3", "4", "5", "6", "7", "8", "9"},
		Label: c.Scale.DigitsLabel(), Hint: hint, Help: help, Timing: widgets.InTurn,
		Do: func(key tea.KeyMsg) {
			if j := int(key.Runes[0] - '1'); j < c.Scale.Objectives() {
				do(j)
			} else {
				c.Warn("There is no objective %d: this model has %d.", j+1, c.Scale.Objectives())
			}
		},
	}
}

// TradingHint is for a key that is of use only where objectives can be traded off.
func (c Context) TradingHint(hint string) string {
	return widgets.HintIf(c.Scale.Objectives() > 1, hint)
}

// ModelKeys reload the model or open another, and include the common keys.
func (c Context) ModelKeys() []widgets.Binding {
	return slices.Concat([]widgets.Binding{
		widgets.On("R", "", c.Reload).Explained("reload the edited model").Timed(widgets.InTurn),
		widgets.On("o", "", c.OpenAnother).Explained("open another model").Timed(widgets.Prompting),
	}, c.CommonKeys())
}

// ReadingKey switches between the optimistic and the pessimistic reading.
func (c Context) ReadingKey() widgets.Binding {
	return widgets.On("S", "", c.SwitchReading).Explained("pessimistic reading on, off").Timed(widgets.InTurn)
}

// OpenAnother leads to the start screen.
func (c Context) OpenAnother() { c.SaveFirst("open another model", c.Goes(Start)) }

// Jump makes an entry the current one and returns to the explorer.
func (c Context) Jump(entry int) {
	c.Send(CloseAll)
	c.Check(c.Study.Jump(entry))
}

// CommonKeys work on every screen that takes no text.
func (c Context) CommonKeys() []widgets.Binding {
	return []widgets.Binding{
		widgets.On("?", "help", c.Goes(Help)).Explained("this help"),
		widgets.On("q", "quit", c.Goes(Quit)).Explained("quit; the study is saved"),
	}
}

// Traceable reports whether the model has a frontier to trace, and says so if it has not.
func (c Context) Traceable() bool {
	if c.Scale.Objectives() == 1 {
		c.Warn("With one objective there is no frontier, only its optimum.")
	}
	return c.Scale.Objectives() > 1
}
