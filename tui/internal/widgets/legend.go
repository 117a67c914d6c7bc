package widgets

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"paretowalk/engine/report"
	"paretowalk/models"
	"paretowalk/tui/internal/plot"
)

// AxisOf returns an objective's axis, yet without a range.
func AxisOf(o models.Objective) plot.Axis {
	return plot.Axis{Name: o.Name, Unit: report.Printable(o.Unit), Maximize: o.Sense == models.Maximize}
}

// Legend explains the marks that fit in a width; the first ones matter most. Other names the second frontier.
func Legend(look plot.Look, marks []plot.Mark, other string, width int) string {
	var entries []string
	for _, mark := range marks {
		name := MarkName(mark)
		if mark == plot.Other {
			name = other
		}
		entry := look.Key(mark) + " " + name
		width -= ansi.StringWidth(entry)
		if width < 0 {
			break
		}
		entries = append(entries, entry)
		width -= 2
	}
	return strings.Join(entries, "  ")
}

// MarkName returns the word for a mark.
func MarkName(mark plot.Mark) string {
	switch mark {
	case plot.Current:
		return "current"
	case plot.Reference:
		return "reference"
	case plot.Bookmark:
		return "bookmark"
	case plot.Payoff:
		return "payoff"
	case plot.OpenEnd:
		return "open end"
	case plot.Visited:
		return "visited"
	case plot.Isolated:
		return "isolated"
	case plot.Choice:
		return "choices"
	case plot.Excluded:
		return "excluded"
	case plot.Limit:
		return "limit"
	case plot.Tried:
		return "your decision"
	case plot.WorstCase:
		return "worst case"
	case plot.Other:
		return "other frontier"
	case plot.Sketch:
		return "approximate"
	default:
		return "frontier"
	}
}
