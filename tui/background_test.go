package tui

import (
	"io"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"paretowalk/tui/internal/plot"
	"paretowalk/tui/internal/widgets"
)

// sifter passes what Bubble Tea makes of some input through a query, up to a ctrl+d.
type sifter struct {
	backgroundQuery
	typed string
}

func (*sifter) Init() tea.Cmd { return nil }

func (*sifter) View() string { return "" }

func (s *sifter) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if key, ok := msg.(tea.KeyMsg); ok {
		for _, typed := range s.sift(key) {
			if typed.Type == tea.KeyCtrlD {
				return s, tea.Quit
			}
			s.typed += bytesOf(typed)
		}
	}
	return s, nil
}

func TestTheBackgroundIsTakenFromAmongTheKeys(t *testing.T) {
	t.Setenv("TERM", "xterm-256color")
	for _, c := range []struct {
		reads []string
		typed string
		dark  []bool
	}{
		{[]string{"f\x1b]11;rgb:ffff/ffff/dddd\x1b\\2"}, "f2", []bool{false}},
		{[]string{"\x1b]11;rgb:1e/1e/2e\aq"}, "q", []bool{true}},
		{[]string{"\x1b]1", "1;rgba:eeee/ee", "ee/eeee/0000\x1b", "\\"}, "", []bool{false}},
		{[]string{"b\x1b]1x"}, "b\x1b]1x", nil},
		{[]string{"f2"}, "f2", nil},
	} {
		var s sifter
		var dark []bool
		var reads []io.Reader
		for _, read := range append(c.reads, "\x04") {
			reads = append(reads, strings.NewReader(read))
		}
		s.ask(io.Discard, func(is bool) { dark = append(dark, is) })
		_, err := tea.NewProgram(&s, tea.WithInput(io.MultiReader(reads...)), tea.WithoutRenderer()).Run()
		if err != nil || s.typed != c.typed || !slices.Equal(dark, c.dark) {
			t.Errorf("%q gives the keys %q and dark = %v (%v)", c.reads, s.typed, dark, err)
		}
	}
}

func TestCOLORFGBGNamesTheBackground(t *testing.T) {
	for value, dark := range map[string]bool{"": true, "15;0": true, "0;15": false, "0;default;7": false, "0;999": true} {
		t.Setenv("COLORFGBG", value)
		if terminalRenderer(io.Discard).HasDarkBackground() != dark {
			t.Errorf("COLORFGBG=%q should give dark = %v", value, dark)
		}
	}
}

func TestTheFrontierStandsOutFromTheFrameAmongSixteenColours(t *testing.T) {
	for _, dark := range []bool{false, true} {
		renderer := lipgloss.NewRenderer(io.Discard)
		renderer.SetColorProfile(termenv.ANSI)
		renderer.SetHasDarkBackground(dark)
		paint := widgets.NewTheme(renderer, true, false).Look().Paint
		greys := []string{"x", "\x1b[30mx\x1b[0m", "\x1b[37mx\x1b[0m", "\x1b[90mx\x1b[0m", "\x1b[97mx\x1b[0m", paint(plot.Frame, "x")}
		for _, mark := range []plot.Mark{plot.Frontier, plot.Poor, plot.Poor, plot.Good, plot.Visited, plot.Reference, plot.Limit, plot.Bookmark} {
			if got := paint(mark, "x"); slices.Contains(greys, got) {
				t.Errorf("mark %v is the grey %q with dark = %v", mark, got, dark)
			}
		}
	}
}

func TestATerminalWithoutASizeIsTakenForTheUsualOne(t *testing.T) {
	u := visit(t, "example1")
	usual := u.screen()
	if got := u.send(assumeSize(nil, tea.WindowSizeMsg{})).screen(); got != usual {
		t.Errorf("0x0 shows\n%s", got)
	}
	u.send(assumeSize(nil, tea.WindowSizeMsg{Width: 50, Height: 10})).sees("too small: 50x10")
}

func TestAFieldHasACursorOnEveryTerminal(t *testing.T) {
	defer lipgloss.SetDefaultRenderer(lipgloss.DefaultRenderer())
	t.Setenv("COLORTERM", "")
	for _, term := range []string{"screen", "vt100", "xterm-256color", ""} {
		for _, ci := range []string{"", "true"} {
			t.Setenv("TERM", term)
			t.Setenv("CI", ci)
			lipgloss.SetDefaultRenderer(terminalRenderer(io.Discard))
			theme := widgets.TerminalTheme(false)
			if shown := theme.NewField("", "", "").Draw(theme, 10, true); !strings.Contains(shown, "\x1b[7m") {
				t.Errorf("TERM=%s CI=%s shows %q", term, ci, shown)
			}
		}
	}
}
