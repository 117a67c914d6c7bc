package tui

import (
	"errors"
	"io"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

// keyLog keeps what Bubble Tea makes of some input, up to a ctrl+d.
type keyLog []tea.KeyMsg

func (*keyLog) Init() tea.Cmd { return nil }

func (*keyLog) View() string { return "" }

func (l *keyLog) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if key, ok := msg.(tea.KeyMsg); ok {
		if key.Type == tea.KeyCtrlD {
			return l, tea.Quit
		}
		*l = append(*l, key)
	}
	return l, nil
}

// bytes types as a terminal does, without waiting for the app.
func (u *user) bytes(text string) *user {
	u.Helper()
	var keys keyLog
	if _, err := tea.NewProgram(&keys, tea.WithInput(strings.NewReader(text+"\x04")), tea.WithOutput(io.Discard)).Run(); err != nil {
		u.Fatal(err)
	}
	u.decoder.console = false
	for _, key := range keys {
		u.send(key)
	}
	return u
}

func (u *user) hasNote(want string) *user {
	u.Helper()
	if got, _ := u.Study.Note(u.Study.Position()); got != want {
		u.Fatalf("the note is %q, want %q:\n%s", got, want, u.screen())
	}
	return u
}

func TestEditingKeysStayInTheField(t *testing.T) {
	for typed, want := range map[string]string{
		"\x1b[1;3D":           "one Xtwo", // alt+left
		"\x1b[1;5D":           "one Xtwo", // ctrl+left
		"\x1bb":               "one Xtwo",
		"\x1bOH":              "Xone two",
		"\x1bOH\x1bOF":        "one twoX",
		"\x1b[H\x1bf":         "oneX two",
		"\x1bOH\x1b[1;3C":     "oneX two",
		"\x1b\x7f":            "one X",
		"\x1bb\x1bd":          "one X",
		"\x1b[D\x1bd":         "one twX",
		"\x1b1\x1bq\x1b[1;3A": "one twoX",
		"\x1bO":               "one twoX",
	} {
		visitText(t, line).keys("2").bytes("bone two" + typed + "X\r").settle().hasNote(want).hasVisited(1)

		u := visitText(t, line).keys("2")
		release := u.slowly()
		u.bytes("1bone two" + typed + "X\r")
		release()
		u.settle().hasNote(want).hasVisited(2)
	}
}

func TestAWordMotionKeepsAPrefilledValue(t *testing.T) {
	visitText(t, line).keys("2 l tab 50 enter l tab").bytes("\x1bb1\r").settle().sees("≤ 150")
}

func TestCtrlVPastes(t *testing.T) {
	u := visitText(t, line)
	u.readClipboard = func() (string, error) { return "two\nlines", nil }
	u.keys("2 ctrl+v b < ctrl+v > enter").hasNote("<two lines>")
	u.readClipboard = func() (string, error) { return "", errors.New("no clipboard") }
	u.keys("b ctrl+v").sees("your terminal's own paste").keys("enter").hasNote("<two lines>")
}

// The messages are those of Bubble Tea's key_windows.go.
func TestKeysOfTheWindowsConsole(t *testing.T) {
	u := visitText(t, line).keys("2 1")
	u.decoder.console = true
	press := func(r rune, alt bool) *user {
		return u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: alt}).settle()
	}
	press(' ', false).hasVisited(3)

	u.keys("l tab 50 enter l tab")
	press(0, false).keys("enter").sees("≤ 50") // Ctrl or CapsLock

	u.keys("b to")
	press(' ', false)
	press(0, false) // AltGr is Ctrl, then Alt
	press(0, true)
	for _, r := range "@€ł" {
		press(r, true)
	}
	press('b', true).keys("X enter").hasNote("to X@€ł")
}
