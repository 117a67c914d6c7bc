package tui

import (
	"errors"
	"io"

	tea "github.com/charmbracelet/bubbletea"
)

var errNoShell = errors.New("there is no shell to go back to, so ctrl+z does nothing here")

// resumedMsg says that the app has the terminal again, with an error if it never stopped.
type resumedMsg struct{ err error }

// suspend replaces tea.Suspend, which waits for ever if the system declines to stop us.
func (a *app) suspend() {
	a.Jobs.Later(tea.Exec(suspension{}, func(err error) tea.Msg { return resumedMsg{err} }))
}

func (a *app) onResume(msg resumedMsg) {
	if !a.mouseOff { // Bubble Tea does not turn it on again
		a.Jobs.Later(tea.EnableMouseCellMotion)
	}
	if msg.err != nil {
		a.Fail(msg.err)
	}
}

// suspension is the command that Bubble Tea runs while it has let go of the terminal.
type suspension struct{}

func (suspension) Run() error { return stopUntilContinued() }

func (suspension) SetStdin(io.Reader) {}

func (suspension) SetStdout(io.Writer) {}

func (suspension) SetStderr(io.Writer) {}
