package tui

import (
	"io"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
)

// backgroundQuery learns the terminal's background colour without waiting for it. The
// answer, if one comes, is among the keys, and has to be taken out of them.
type backgroundQuery struct {
	setDark func(bool) // nil unless an answer is due
	// held are the keys that may be the start of the answer, and text is what they spell.
	held []tea.KeyMsg
	text string
}

// terminalRenderer takes out for a terminal, whatever CI says, and its background for dark
// unless COLORFGBG names a light one. It asks the terminal nothing.
func terminalRenderer(out io.Writer) *lipgloss.Renderer {
	renderer := lipgloss.NewRenderer(out, termenv.WithTTY(true))
	colours := os.Getenv("COLORFGBG")
	number, err := strconv.ParseUint(colours[strings.LastIndex(colours, ";")+1:], 10, 8)
	_, _, lightness := termenv.ConvertToRGB(termenv.ANSI256Color(number)).Hsl()
	renderer.SetHasDarkBackground(err != nil || lightness < 0.5)
	return renderer
}

const answerStart = "\x1b]11;rgb"

var (
	partialAnswer = regexp.MustCompile(`^\x1b\]11;rgb(a?(:[[:xdigit:]/]{0,19}\x1b?)?)$`)
	wholeAnswer   = regexp.MustCompile(`^\x1b\]11;rgba?:([[:xdigit:]/]*)(?:\a|\x1b\\)$`)
)

// ask returns the command that sends the query, or nil for a terminal that cannot answer.
// Multiplexers are among those: they may show the app on several terminals at once.
func (q *backgroundQuery) ask(out io.Writer, setDark func(bool)) tea.Cmd {
	family, _, _ := strings.Cut(strings.ReplaceAll(os.Getenv("TERM"), ".", "-"), "-")
	if runtime.GOOS == "windows" || family == "screen" || family == "tmux" || family == "linux" || family == "dumb" {
		return nil
	}
	q.setDark = setDark
	return func() tea.Msg {
		_, _ = io.WriteString(out, ansi.RequestBackgroundColor) // without an answer, the guess stands
		return nil
	}
}

// sift takes a key and returns those that are now known to be the user's.
func (q *backgroundQuery) sift(key tea.KeyMsg) []tea.KeyMsg {
	if q.setDark == nil || q.held == nil && key.String() != "alt+]" {
		return []tea.KeyMsg{key}
	}
	q.held, q.text = append(q.held, key), q.text+bytesOf(key)
	if strings.HasPrefix(answerStart, q.text) || partialAnswer.MatchString(q.text) {
		return nil
	}
	keys, answer := q.held, wholeAnswer.FindStringSubmatch(q.text)
	q.held, q.text = nil, ""
	if answer == nil {
		return keys
	}
	q.setDark(isDark(strings.Split(answer[1], "/")))
	q.setDark = nil
	return nil
}

// bytesOf returns what the terminal sent for a key, as far as an answer can hold it.
func bytesOf(key tea.KeyMsg) string {
	text := string(key.Runes)
	if key.Type != tea.KeyRunes {
		text = string(rune(key.Type)) // the type of a control key is its code
	}
	if key.Alt {
		return "\x1b" + text
	}
	return text
}

// isDark takes red, green and blue, in hexadecimal digits. Lightness is (max + min) / 2.
func isDark(channels []string) bool {
	least, most := 1.0, 0.0
	for _, digits := range channels[:min(3, len(channels))] {
		value, _ := strconv.ParseFloat("0x0."+digits+"p0", 64)
		least, most = min(least, value), max(most, value)
	}
	return least+most < 1
}
