package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/screens"
)

// quit ends the app, but first asks what is to become of work that is not saved.
func (a *app) quit() {
	if a.quitting {
		return
	}
	a.Stop()
	a.overlays, a.quitting = nil, true
	a.aside = true // the answer does not wait for the job to end
	a.SaveFirst("quit", a.Goes(screens.Exit))
}

func (a *app) exit() {
	a.exiting = true
	a.Jobs.Later(tea.Quit)
}
