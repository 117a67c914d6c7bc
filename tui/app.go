package tui

import (
	"context"
	"fmt"
	"strings"
	"sync"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine/report"
)

// A screen fills the window between the header and the status line.
type screen interface {
	// bindings lists the screen's keys, which also make its hints and its help.
	bindings() []binding
	// draw may return any number of lines of any width: the app cuts and pads them.
	draw(width, height int) []string
}

// app is the Bubble Tea model.
type app struct {
	ctx    context.Context
	cancel context.CancelFunc
	config Config
	theme  *theme

	width, height int
	mouseOff      bool
	// root is the start screen, the payoff table or the explorer. Overlays lie on top.
	root     screen
	overlays []screen
	notice   notice

	*session // nil until a model is open

	job, peek *job
	working   sync.Mutex
	holding   bool
	beat      int // tells the held direction's timer from earlier ones
	keyboard
	background backgroundQuery

	commands []tea.Cmd
}

// The smallest window in which the app is of use.
const (
	leastWidth  = 60
	leastHeight = 16
)

func newApp(ctx context.Context, config Config, t *theme) (*app, error) {
	a := &app{config: config, theme: t}
	a.ctx, a.cancel = context.WithCancel(ctx)
	if err := a.openFirst(); err != nil {
		a.cancel()
		return nil, err
	}
	return a, nil
}

// shutDown stops all work and closes the study. It returns what to tell the user once the
// terminal is theirs again.
func (a *app) shutDown() (farewell string, unsaved error) {
	a.cancel()
	if a.session == nil {
		return "", nil
	}
	path := a.study.Path()
	if err := a.study.Close(); err != nil {
		return "", err
	}
	if len(a.study.History()) == 0 {
		return "", nil
	}
	return "The study is saved. To go on: paretowalk --study " + shellWord(report.Printable(path)), nil
}

func shellWord(word string) string {
	if strings.ContainsAny(word, " '\"$&;()<>|*?#`") {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return word
}

// later has Bubble Tea run a command when the present update is over.
func (a *app) later(cmd tea.Cmd) { a.commands = append(a.commands, cmd) }

// Init starts what opening the app has asked for.
func (a *app) Init() tea.Cmd { return a.catchUp() }

// Update takes one event.
func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		a.width, a.height = msg.Width, msg.Height
	case tea.KeyMsg:
		for _, typed := range a.background.sift(msg) {
			for _, key := range keystrokes(typed) {
				a.press(key)
			}
		}
	case tea.MouseMsg:
		a.onMouse(msg)
	case tickMsg:
		a.onTick(msg)
	case doneMsg:
		a.onDone(msg)
	case resumedMsg:
		a.onResume(msg)
	case beatMsg:
		a.onBeat(msg)
	}
	return a, a.catchUp()
}

// catchUp does what has become possible, whichever event made it so, and returns the
// commands that have gathered.
func (a *app) catchUp() tea.Cmd {
	a.replay()
	if a.session != nil {
		a.announceCopy()
		a.followCurrent()
		a.lookAhead()
	}
	commands := a.commands
	a.commands = nil
	return tea.Batch(commands...)
}

func (a *app) top() screen {
	if n := len(a.overlays); n > 0 {
		return a.overlays[n-1]
	}
	return a.root
}

func (a *app) open(s screen) {
	a.holding = false
	a.overlays = append(a.overlays, s)
}

func (a *app) close() { a.overlays = a.overlays[:len(a.overlays)-1] }

// View draws the window: a header, the screen, the status and the hints.
func (a *app) View() string {
	if a.width <= 0 || a.height <= 0 {
		return ""
	}
	width := a.width - 2 // a margin on either side
	var lines []string
	if a.tooSmall() {
		lines = wrap(fmt.Sprintf("The window is too small: %dx%d. Make it at least %dx%d, or press q to quit.",
			a.width, a.height, leastWidth, leastHeight), width)
	} else {
		status := a.status(width)
		room := a.height - 2 - len(status)
		lines = append([]string{a.header(width)}, fill(a.top().draw(width, room), room)...)
		lines = append(append(lines, status...), a.hints(width+1))
	}
	lines = fill(lines, a.height)
	for i, line := range lines {
		lines[i] = " " + cut(strings.TrimRight(line, " "), a.width-1)
	}
	view := strings.Join(lines, "\n")
	if a.theme.ascii {
		return a.theme.glyphs.Replace(view)
	}
	return view
}

func (a *app) tooSmall() bool { return a.width < leastWidth || a.height < leastHeight }
