// Package widgets has what screens are made of: theme, layout, keys, fields and lists.
package widgets

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"paretowalk/engine/report"
	"paretowalk/tui/internal/plot"
)

// Theme holds the styles, named by role. Colour only repeats what words or shapes say.
type Theme struct {
	Plain, Strong, Faint, selected lipgloss.Style
	Accent, Good, Warning, Bad     lipgloss.Style
	frontier, Reference            lipgloss.Style
	dim, weak, vivid               lipgloss.Style

	ASCII bool
	// words and glyphs are the stand-ins for ASCII. Words change a text's width, so they
	// are put in before it is laid out; glyphs do not, so they are put in last.
	words, Glyphs *strings.Replacer
}

// Lines wraps a text into exactly n lines, and cuts what is left over.
func (t *Theme) Lines(text string, width, n int) []string {
	lines := Wrap(text, width)
	if len(lines) > n {
		lines[n-1] = Cut(lines[n-1]+" "+lines[n], width)
	}
	return Fill(lines, n)
}

// Paragraph wraps and styles text that may come from outside.
func (t *Theme) Paragraph(text string, style lipgloss.Style, width int) []string {
	lines := Wrap(t.Spell(report.Printable(text)), width)
	for i, line := range lines {
		lines[i] = style.Render(line)
	}
	return lines
}

// TerminalTheme suits the terminal's background. With NO_COLOR, or on a terminal that is not
// known to have colours, it keeps bold and reverse video, without which a text field would
// have no cursor.
func TerminalTheme(ascii bool) *Theme {
	renderer := lipgloss.DefaultRenderer()
	if !termenv.EnvNoColor() && renderer.ColorProfile() != termenv.Ascii {
		return NewTheme(renderer, true, ascii)
	}
	renderer = lipgloss.NewRenderer(renderer.Output())
	renderer.SetColorProfile(termenv.ANSI)
	return NewTheme(renderer, false, ascii)
}

// NewTheme returns the styles for a renderer.
func NewTheme(renderer *lipgloss.Renderer, coloured, ascii bool) *Theme {
	plain := renderer.NewStyle()
	// Each colour is given among 256 and among 16: the nearest of 16 to a muted colour is grey.
	of := func(among256, among16 string) lipgloss.CompleteColor {
		return lipgloss.CompleteColor{TrueColor: among256, ANSI256: among256, ANSI: among16}
	}
	colour := func(onLight, onDark lipgloss.CompleteColor) lipgloss.Style {
		if !coloured {
			return plain
		}
		return plain.Foreground(lipgloss.CompleteAdaptiveColor{Light: onLight, Dark: onDark})
	}
	return &Theme{
		Plain:     plain,
		Strong:    plain.Bold(true),
		selected:  plain.Reverse(true),
		Faint:     colour(of("242", "8"), of("246", "7")),
		Accent:    colour(of("25", "4"), of("75", "12")),
		Good:      colour(of("28", "2"), of("114", "10")),
		Warning:   colour(of("130", "3"), of("215", "11")),
		Bad:       colour(of("160", "1"), of("203", "9")),
		frontier:  colour(of("30", "6"), of("73", "14")),
		dim:       colour(of("251", "7"), of("239", "8")),
		weak:      colour(of("109", "6"), of("30", "6")),
		vivid:     colour(of("23", "4"), of("123", "14")),
		Reference: colour(of("127", "5"), of("176", "13")),
		ASCII:     ascii,
		words: strings.NewReplacer("↑ ↓", "up down", "← →", "left right", "≥", ">=", "≤", "<=",
			"…", "...", "✓ ", "", "−", "-"),
		Glyphs: strings.NewReplacer("·", "-", "…", "~", "│", "|", "─", "-", "┬", "+", "›", ">",
			"█", "#", "░", ".", "▒", "=", "★", "B", "◆", "@", "✓", "*", "“", `"`, "”", `"`),
	}
}

// Spell returns a text with its symbols spelled out if the terminal lacks them.
func (t *Theme) Spell(text string) string {
	if t.ASCII {
		return t.words.Replace(text)
	}
	return text
}

// Look returns the theme as charts take it.
func (t *Theme) Look() plot.Look {
	return plot.Look{ASCII: t.ASCII, Paint: func(mark plot.Mark, text string) string {
		if text == "" {
			return ""
		}
		return t.styleOf(mark).Render(text)
	}}
}

func (t *Theme) styleOf(mark plot.Mark) lipgloss.Style {
	switch mark {
	case plot.Frame, plot.Path, plot.Faint, plot.Other, plot.Sketch:
		return t.Faint
	case plot.Excluded:
		return t.dim
	case plot.Poor:
		return t.weak
	case plot.Good:
		return t.vivid
	case plot.Frontier, plot.Isolated, plot.OpenEnd, plot.Fair, plot.Choice:
		return t.frontier
	case plot.Visited:
		return t.Accent
	case plot.Reference, plot.Tried:
		return t.Reference
	case plot.Limit, plot.WorstCase:
		return t.Bad
	case plot.Bookmark:
		return t.Good
	case plot.Current:
		return t.Warning.Bold(true)
	default:
		return t.Plain
	}
}

// Rule returns a line across a width, with a title set into it.
func (t *Theme) Rule(title string, width int) string {
	if title == "" {
		return t.Faint.Render(strings.Repeat("─", max(0, width)))
	}
	title = Cut(title, width-3)
	return t.Faint.Render("─ ") + title + " " + t.Rule("", width-3-WidthOf(title))
}
