package tui

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"strings"

	"github.com/atotto/clipboard"
	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/screens/explore"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
)

// app is the Bubble Tea model.
type app struct {
	screens.Context

	width, height int
	mouseOff      bool
	// root is the start screen, the payoff table or the explorer. Overlays lie on top.
	root     screens.Screen
	overlays []screens.Screen
	// explorer keeps its view while another screen is the root, and beforeStart is where the start screen leads back to.
	explorer    *explore.Screen
	beforeStart screens.Screen

	keyboard
	decoder       decoder
	background    backgroundQuery
	readClipboard func() (string, error)

	// quitting is set while the user is asked about unsaved work, and exiting once the app is to end.
	quitting, exiting bool
	// fault is the panic that ends the app.
	fault error
}

// The smallest window in which the app is of use.
const (
	leastWidth  = 60
	leastHeight = 16
)

func newApp(ctx context.Context, config Config, t *widgets.Theme) (*app, error) {
	s, err := session.New(ctx, session.Config(config))
	if err != nil {
		return nil, err
	}
	a := &app{Context: screens.Context{Session: s, Theme: t}, readClipboard: clipboard.ReadAll}
	a.decoder.console = runtime.GOOS == "windows"
	if !s.IsOpen() {
		a.Send(screens.Start)
	}
	a.deliver()
	return a, nil
}

// Init starts what opening the app has asked for.
func (a *app) Init() tea.Cmd { return a.catchUp() }

// Update takes one event.
func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		a.width, a.height = msg.Width, msg.Height
	case tea.KeyMsg:
		for _, typed := range a.background.sift(msg) {
			for _, key := range a.decoder.decode(typed) {
				a.press(key)
			}
		}
	case tea.MouseMsg:
		a.onMouse(msg)
	case resumedMsg:
		a.onResume(msg)
	case jobs.Fault:
		a.fault = cmp.Or(a.fault, msg.Err)
	default:
		a.Session.Update(msg)
	}
	return a, a.catchUp()
}

// catchUp does what has become possible, whichever event made it so, and returns the
// commands that have gathered.
func (a *app) catchUp() tea.Cmd {
	a.replay()
	if a.fault != nil {
		a.quit()
		a.deliver()
		return tea.Batch(a.Jobs.Commands()...)
	}
	if a.IsOpen() {
		a.explorer.FollowCurrent()
	}
	a.CatchUp()
	return tea.Batch(a.Jobs.Commands()...)
}

func (a *app) top() screens.Screen {
	if n := len(a.overlays); n > 0 {
		return a.overlays[n-1]
	}
	return a.root
}

// View draws the window: a header, the screen, the status and the hints.
func (a *app) View() string {
	if a.width <= 0 || a.height <= 0 {
		return ""
	}
	width := a.width - 2 // a margin on either side
	var lines []string
	switch {
	case a.tooSmall() && a.quitting && !a.exiting:
		lines = widgets.Wrap("Your work is not saved. Enlarge the window to save it, or press ctrl+c to quit without it.", width)
	case a.tooSmall():
		lines = widgets.Wrap(fmt.Sprintf("The window is too small: %dx%d. Make it at least %dx%d, or press q to quit.",
			a.width, a.height, leastWidth, leastHeight), width)
	default:
		status := a.status(width)
		room := a.height - 2 - len(status)
		lines = append([]string{a.header(width)}, widgets.Fill(a.draw(len(a.overlays), width, room), room)...)
		lines = append(append(lines, status...), a.hints(width+1))
	}
	lines = widgets.Fill(lines, a.height)
	for i, line := range lines {
		lines[i] = " " + widgets.Cut(strings.TrimRight(line, " "), a.width-1)
	}
	view := strings.Join(lines, "\n")
	if a.Theme.ASCII {
		return a.Theme.Glyphs.Replace(view)
	}
	return view
}

func (a *app) tooSmall() bool { return a.width < leastWidth || a.height < leastHeight }

// draw draws the root with so many overlays on it.
func (a *app) draw(overlays, width, height int) []string {
	if overlays == 0 {
		return a.root.Draw(width, height)
	}
	top := a.overlays[overlays-1]
	lines := top.Draw(width, height)
	if _, isPanel := top.(screens.Panel); !isPanel {
		return lines
	}
	room := max(0, height-len(lines))
	if behind, ok := a.root.(screens.Backdrop); ok && overlays == 1 {
		return append(widgets.Fill(behind.DrawBehind(width, room), room), lines...)
	}
	return append(widgets.Fill(a.draw(overlays-1, width, room), room), lines...)
}
