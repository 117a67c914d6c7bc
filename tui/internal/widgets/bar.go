package widgets

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
)

// Gauge is a value on a bar. All its fields are shares from 0 to 1.
type Gauge struct {
	Value float64
	// Sure is as much of the value as can be relied on.
	Sure float64
	// From and To are the ends of the range that can be reached.
	From, To float64
}

// Bar shows a share from 0 to 1.
func (t *Theme) Bar(share float64, width int) string {
	return t.Gauge(Gauge{Value: share, Sure: share, To: 1}, width)
}

// Gauge draws a bar, to an eighth of a column where the font allows. What is at risk is
// hatched and what is out of reach dotted, and either takes at least one column.
func (t *Theme) Gauge(g Gauge, width int) string {
	const eighths = "▏▎▍▌▋▊▉"
	inEighths := func(share float64) int { return int(min(max(share, 0), 1)*float64(8*width) + 0.499) }
	filled := inEighths(g.Value)
	solid, tip := filled/8, ""
	if filled%8 > 0 && !t.ASCII {
		tip = string([]rune(eighths)[filled%8-1])
	}
	end := solid + WidthOf(tip)
	if g.Sure < g.Value {
		end, tip = max(1, (filled+4)/8), ""
		solid = min((inEighths(g.Sure)+4)/8, end-1)
	}
	from := max(0, min(inEighths(g.From)/8, solid, end-1))
	to := width
	if inEighths(g.To) < 8*width {
		to = max(end, min((inEighths(g.To)+4)/8, width-1))
	}
	var bar strings.Builder
	add := func(style lipgloss.Style, text string) {
		if text != "" {
			bar.WriteString(style.Render(text))
		}
	}
	add(t.Faint, strings.Repeat("·", from))
	add(t.Accent, strings.Repeat("█", solid-from)+tip)
	add(t.Warning, strings.Repeat("▒", end-solid-WidthOf(tip)))
	add(t.Faint, strings.Repeat("░", to-end)+strings.Repeat("·", width-to))
	return bar.String()
}
