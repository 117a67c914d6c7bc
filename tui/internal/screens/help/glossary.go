package help

import (
	"strings"

	"paretowalk/engine/report"
	"paretowalk/tui/internal/plot"
	"paretowalk/tui/internal/widgets"
)

// definition is a word or a mark with its meaning.
type definition struct{ name, meaning string }

func (h *Screen) marks(width int) []string {
	look := h.Theme.Look()
	mark := func(m plot.Mark, meaning string) definition {
		return definition{look.Key(m) + " " + widgets.MarkName(m), meaning}
	}
	return h.define("Marks", width, []definition{
		mark(plot.Current, "The solution that you are at."),
		mark(plot.Visited, "A solution that you were at."),
		mark(plot.Bookmark, "A solution that you marked with b."),
		mark(plot.Tried, "One that you entered with w. Another may beat it."),
		mark(plot.Reference, "The point that the search aims at. Steps move it."),
		mark(plot.WorstCase, "Where another best response would leave you."),
		mark(plot.Payoff, "The solution that is best for one objective."),
		mark(plot.Frontier, "A stretch on which every point is a solution."),
		mark(plot.Isolated, "A point of the frontier with none beside it."),
		mark(plot.OpenEnd, "An end of a stretch that another solution beats."),
		mark(plot.Other, "The frontier without the pins, before the last edit, or in the other reading."),
		mark(plot.Sketch, "Solutions near a frontier that is still being traced."),
		{look.Key(plot.Poor) + look.Key(plot.Fair) + look.Key(plot.Good) + " choices", "Poor, fair or good in the objective named above the plot."},
		mark(plot.Excluded, "A choice that breaks a limit."),
		{"arrow at an edge", "The reference, the worst case or the current solution lies that way."},
		{"▒ on a bar", "What the worst case would cost."},
		{"· on a bar", "What the limits put out of reach."},
	})
}

func (h *Screen) terms(width int) []string {
	return h.define("Terms", width, []definition{
		{"decision", "The values of your variables, as the leader."},
		{"response", "What the follower then does, in its own best interest."},
		{"solution", "A decision with its response, and what they give for each objective."},
		{"frontier", "The solutions that none beats: a gain in one objective costs in another."},
		{"gap", "A jump in the frontier, with nothing worth having between its sides."},
		{"choices", "Solutions that stand for the frontier. Within 2% means that none is better than one of them by more than 2% of each range."},
		{"ideal", "The best value of each objective. It is seldom attainable."},
		{"reference", "The values that you would like. The closest solution is found."},
		{"normalized", "Closeness counts shares of each objective's range, not its units."},
		{"limit", "The worst value that you accept for an objective."},
		{"pin", "A variable of yours that is held at a value."},
		{"bookmark", "A solution that you keep, with a note. It is tried again after an edit of the model."},
		{"shortlist", "Seven well-spread choices within your limits."},
		{"baseline", "What other solutions are compared with, such as today's policy."},
		{"final choice", "The solution that the report is about."},
		{"worst case", "What you get if the follower, among responses that suit it equally, takes the worst for you."},
		{"optimistic", "The usual reading: among such responses the follower takes the best for you."},
		{"pessimistic", "The safe reading: each value is its worst case, and so guaranteed."},
		{"shadow price", "What the follower's objective changes by, for each unit more on a row's side. Where that differs, up is the rate above the side and down the rate below it."},
		{"unproved", "The best that a stopped search had found. Another may beat it."},
	})
}

func (h *Screen) define(heading string, width int, definitions []definition) []string {
	const nameWidth = 17
	lines := []string{h.Theme.Strong.Render(heading)}
	for _, d := range definitions {
		name := d.name
		for _, line := range widgets.Wrap(d.meaning, width-nameWidth) {
			lines, name = append(lines, widgets.Fit(name, nameWidth)+line), ""
		}
	}
	return lines
}

func (h *Screen) description(width int) []string {
	lines := []string{h.Theme.Strong.Render("This model")}
	for paragraph := range strings.SplitSeq(h.Model().Description, "\n") {
		lines = append(lines, h.Theme.Paragraph(report.Printable(paragraph), h.Theme.Plain, width)...)
	}
	return lines
}
