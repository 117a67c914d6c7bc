package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/screens/explore"
	"paretowalk/tui/internal/session"
)

func (a *app) onMouse(msg tea.MouseMsg) {
	if msg.Action != tea.MouseActionPress || a.tooSmall() {
		return
	}
	e, exploring := a.top().(*explore.Screen)
	clickable, takesClicks := a.top().(screens.Clickable)
	switch {
	case exploring:
		e.OnMouse(msg)
	case msg.Button == tea.MouseButtonLeft && takesClicks && a.Jobs.Awaited() == nil:
		const margin, header = 1, 1
		a.Notice = session.Notice{}
		clickable.Click(msg.X-margin, msg.Y-header)
	case msg.Button == tea.MouseButtonWheelUp && a.Jobs.Awaited() == nil:
		a.press(tea.KeyMsg{Type: tea.KeyUp})
	case msg.Button == tea.MouseButtonWheelDown && a.Jobs.Awaited() == nil:
		a.press(tea.KeyMsg{Type: tea.KeyDown})
	}
}

// toggleMouse gives the mouse back to the terminal, which needs it to select text.
func (a *app) toggleMouse() {
	a.mouseOff = !a.mouseOff
	if a.mouseOff {
		a.Jobs.Later(tea.DisableMouse)
		a.Say("The mouse now selects text; m gives it back to the plot.")
	} else {
		a.Jobs.Later(tea.EnableMouseCellMotion)
		a.Say("A click on the plot now sets the reference point.")
	}
}
