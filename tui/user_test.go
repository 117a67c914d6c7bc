package tui

import (
	"context"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/models/examples"
	"paretowalk/models/format"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
)

// user drives the app as Bubble Tea would, and reads its screen.
type user struct {
	testing.TB
	*app
	config   Config
	messages chan tea.Msg
	quitted  bool
}

func load(source study.Source) (*models.Model, study.Source, []string, error) {
	var loaded format.Loaded
	var err error
	options := format.Options{Roles: format.Roles(source.Roles)}
	if example, found := examples.Find(source.Path); found {
		loaded, err = format.Read(strings.NewReader(example.Text), example.Name, options)
	} else {
		loaded, err = format.Load(source.Path, options)
	}
	return loaded.Model, source, loaded.Notes, err
}

func configFor(model string) Config {
	return Config{Source: study.Source{Path: model}, Load: load}
}

func colourTheme(dark, ascii bool) *widgets.Theme {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI256)
	renderer.SetHasDarkBackground(dark)
	return widgets.NewTheme(renderer, true, ascii)
}

// newDesk gives a test an empty working directory and state directory.
func newDesk(t testing.TB) {
	t.Helper()
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	t.Chdir(t.TempDir())
}

// visit opens a model at a new desk.
func visit(t testing.TB, model string) *user {
	t.Helper()
	newDesk(t)
	return launch(t, configFor(model))
}

// visitText opens the text of a model as the file model.lp.
func visitText(t testing.TB, text string) *user {
	t.Helper()
	newDesk(t)
	return launch(t, configFor(writeFile(t, "model.lp", text)))
}

func writeFile(t testing.TB, name, text string) (path string) {
	t.Helper()
	path, err := filepath.Abs(name)
	if err == nil {
		err = os.WriteFile(path, []byte(text), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func launch(t testing.TB, config Config) *user {
	t.Helper()
	u := launchUnsettled(t, config)
	u.run(u.Init())
	return u.settle()
}

func launchUnsettled(t testing.TB, config Config) *user {
	t.Helper()
	a, err := newApp(t.Context(), config, colourTheme(true, config.ASCII))
	if err != nil {
		t.Fatal(err)
	}
	u := &user{TB: t, app: a, config: config, messages: make(chan tea.Msg)}
	u.width, u.height = 80, 24
	t.Cleanup(func() { _, _ = a.ShutDown() })
	return u
}

// Context tells the test's from the screens'.
func (u *user) Context() context.Context { return u.TB.Context() }

func (u *user) run(cmd tea.Cmd) {
	if cmd == nil {
		return
	}
	go func() {
		msg := cmd()
		if batch, ok := msg.(tea.BatchMsg); ok {
			for _, cmd := range batch {
				u.run(cmd)
			}
			return
		}
		switch msg.(type) {
		case jobs.TickMsg, session.BeatMsg: // the tests keep time themselves
		default:
			select {
			case u.messages <- msg:
			case <-u.Context().Done():
			}
		}
	}()
}

func (u *user) send(msg tea.Msg) *user {
	_, cmd := u.Update(msg)
	u.run(cmd)
	return u
}

// receive passes on the next message from a command.
func (u *user) receive() {
	u.Helper()
	select {
	case msg := <-u.messages:
		u.quitted = u.quitted || msg == tea.QuitMsg{}
		u.send(msg)
	case <-time.After(time.Minute):
		u.Fatalf("the app hangs at\n%s", u.screen())
	}
}

// settle waits until no work is left. A held direction moves only on a beat.
func (u *user) settle() *user {
	u.Helper()
	for u.Jobs.Busy() {
		u.receive()
	}
	return u
}

func (u *user) beats(n int) *user {
	u.Helper()
	for ; n > 0 && u.Holding; n-- {
		u.send(session.BeatMsg(u.Beat)).settle()
	}
	return u
}

// slowly keeps all work waiting until the returned function is called.
func (u *user) slowly() (release func()) {
	u.Jobs.Turn.Lock()
	return u.Jobs.Turn.Unlock
}

func (u *user) loseTime() *user {
	for range jobs.Patience {
		u.send(jobs.TickMsg{Job: u.Jobs.Awaited()})
	}
	return u
}

func keyNamed(name string) tea.KeyMsg {
	if name == "space" {
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	}
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		if kind != tea.KeyRunes && kind.String() == name {
			return tea.KeyMsg{Type: kind}
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// hurry types keys, given by name or as runs of letters, without waiting for the app.
func (u *user) hurry(keys string) *user {
	for name := range strings.FieldsSeq(keys) {
		u.send(keyNamed(name))
	}
	return u
}

// keys types keys and waits for the app after each.
func (u *user) keys(keys string) *user {
	u.Helper()
	for name := range strings.FieldsSeq(keys) {
		u.send(keyNamed(name)).settle().View()
	}
	return u
}

func (u *user) resize(width, height int) *user {
	return u.send(tea.WindowSizeMsg{Width: width, Height: height})
}

func (u *user) screen() string { return ansi.Strip(u.View()) }

func squeezed(text string) string { return strings.Join(strings.Fields(text), " ") }

// sees checks that the screen shows each text, however it is spaced and wrapped.
func (u *user) sees(texts ...string) *user {
	u.Helper()
	for _, text := range texts {
		if !strings.Contains(squeezed(u.screen()), text) {
			u.Fatalf("%q is not on the screen:\n%s", text, u.screen())
		}
	}
	return u
}

func (u *user) misses(texts ...string) *user {
	u.Helper()
	for _, text := range texts {
		if strings.Contains(squeezed(u.screen()), text) {
			u.Fatalf("%q is on the screen:\n%s", text, u.screen())
		}
	}
	return u
}

// isAt checks the current solution's objectives to three decimals.
func (u *user) isAt(want ...float64) *user {
	u.Helper()
	for j, got := range u.Current().Objectives {
		if math.Abs(got-want[j]) > 1e-3 {
			u.Fatalf("at %v, want %v:\n%s", u.Current().Objectives, want, u.screen())
		}
	}
	return u
}

func (u *user) hasVisited(n int) *user {
	u.Helper()
	if got := len(u.Study.History()); got != n {
		u.Fatalf("%d solutions in the history, want %d:\n%s", got, n, u.screen())
	}
	return u
}

func (u *user) leave() (farewell string) {
	u.Helper()
	farewell, err := u.ShutDown()
	if err != nil {
		u.Fatal(err)
	}
	return farewell
}
