package tui

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"paretowalk/tui/internal/plot"
)

// theme holds the styles, named by role. Colour only repeats what words or shapes say.
type theme struct {
	plain, strong, faint, selected lipgloss.Style
	accent, good, warning, bad     lipgloss.Style
	frontier, reference            lipgloss.Style

	ascii bool
	// words and glyphs are the stand-ins for ASCII. Words change a text's width, so they
	// are put in before it is laid out; glyphs do not, so they are put in last.
	words, glyphs *strings.Replacer
}

// terminalTheme suits the terminal's background. With NO_COLOR, or on a terminal that is not
// known to have colours, it keeps bold and reverse video, without which a text field would
// have no cursor.
func terminalTheme(ascii bool) *theme {
	renderer := lipgloss.DefaultRenderer()
	if !termenv.EnvNoColor() && renderer.ColorProfile() != termenv.Ascii {
		return newTheme(renderer, true, ascii)
	}
	renderer = lipgloss.NewRenderer(renderer.Output())
	renderer.SetColorProfile(termenv.ANSI)
	return newTheme(renderer, false, ascii)
}

func newTheme(renderer *lipgloss.Renderer, coloured, ascii bool) *theme {
	plain := renderer.NewStyle()
	colour := func(onLight, onDark string) lipgloss.Style {
		if !coloured {
			return plain
		}
		return plain.Foreground(lipgloss.AdaptiveColor{Light: onLight, Dark: onDark})
	}
	return &theme{
		plain:     plain,
		strong:    plain.Bold(true),
		selected:  plain.Reverse(true),
		faint:     colour("242", "246"),
		accent:    colour("25", "75"),
		good:      colour("28", "114"),
		warning:   colour("130", "215"),
		bad:       colour("160", "203"),
		frontier:  colour("30", "73"),
		reference: colour("127", "176"),
		ascii:     ascii,
		words: strings.NewReplacer("↑ ↓", "up down", "← →", "left right", "≥", ">=", "≤", "<=",
			"…", "...", "✓ ", "", "−", "-"),
		glyphs: strings.NewReplacer("·", "-", "…", "~", "│", "|", "─", "-", "┬", "+", "›", ">",
			"█", "#", "░", ".", "★", "B", "◆", "@", "✓", "*", "“", `"`, "”", `"`),
	}
}

// spell returns a text with its symbols spelled out if the terminal lacks them.
func (t *theme) spell(text string) string {
	if t.ascii {
		return t.words.Replace(text)
	}
	return text
}

func (t *theme) look() plot.Look {
	return plot.Look{ASCII: t.ascii, Paint: func(mark plot.Mark, text string) string {
		if text == "" {
			return ""
		}
		return t.styleOf(mark).Render(text)
	}}
}

func (t *theme) styleOf(mark plot.Mark) lipgloss.Style {
	switch mark {
	case plot.Frame, plot.Path:
		return t.faint
	case plot.Frontier, plot.Isolated, plot.OpenEnd:
		return t.frontier
	case plot.Visited:
		return t.accent
	case plot.Reference:
		return t.reference
	case plot.Limit:
		return t.bad
	case plot.Bookmark:
		return t.good
	case plot.Current:
		return t.warning.Bold(true)
	default:
		return t.plain
	}
}

// bar shows a share from 0 to 1, to an eighth of a column where the font allows.
func (t *theme) bar(share float64, width int) string {
	const eighths = "▏▎▍▌▋▊▉"
	filled := int(min(max(share, 0), 1)*float64(8*width) + 0.499)
	full := strings.Repeat("█", filled/8)
	if filled%8 > 0 && !t.ascii {
		full += string([]rune(eighths)[filled%8-1])
	}
	return t.accent.Render(full) + t.faint.Render(strings.Repeat("░", width-widthOf(full)))
}

// rule returns a line across a width, with a title set into it.
func (t *theme) rule(title string, width int) string {
	if title == "" {
		return t.faint.Render(strings.Repeat("─", max(0, width)))
	}
	title = cut(title, width-3)
	return t.faint.Render("─ ") + title + " " + t.rule("", width-3-widthOf(title))
}
