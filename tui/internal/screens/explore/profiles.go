package explore

import (
	"fmt"

	"paretowalk/engine/report"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/plot"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// profiled returns which of the variables that change along the frontier have a chart in a height.
func (e *Screen) profiled(d frontier.Decisions, height int) (first, n int) {
	n = min(len(d.Variables), plot.FittingProfiles(height))
	if n == len(d.Variables) {
		return 0, n
	}
	pages := (len(d.Variables) + n - 1) / n
	return min(e.view.page%pages*n, len(d.Variables)-n), n
}

func (e *Screen) profilesTitle() string {
	d := e.Decisions()
	first, n := e.profiled(d, e.chartArea.height)
	more := widgets.HintIf(n < d.Changing, fmt.Sprintf("%d-%d of %d", first+1, first+n, d.Changing))
	return words.Phrases(e.Theme.Strong.Render("Decision by "+words.Abridge(e.Scale.Name(e.view.x), words.LongestName)), more,
		widgets.HintIf(n < len(d.Variables), "y"), widgets.HintIf(e.Scale.Objectives() == 2 && !e.Frontier.Complete, e.Theme.Warning.Render("partial")))
}

// profiles stacks a chart of each of the leader's variables along the frontier, over the objective on the x axis.
func (e *Screen) profiles(width, height int) []string {
	d, now, x := e.Decisions(), e.Current(), e.view.x
	if len(d.Variables) == 0 {
		if len(d.Pieces) > 0 && (e.Frontier.Decisions.Pieces != nil || e.Cover.Decisions.Pieces != nil) {
			return widgets.Wrap("The decision is the same all along the frontier.", width)
		}
		return widgets.Wrap("The frontier's decisions are not known yet. "+widgets.HintIf(!e.Jobs.Running(session.Tracing), "F finds them."), width)
	}
	charts := plot.Profiles{X: e.extent(x)}
	first, n := e.profiled(d, height)
	for at := first; at < first+n; at++ {
		variable := e.Model().Variables[d.Variables[at]]
		chart := plot.Profile{
			Name: variable.Name, Unit: report.Printable(variable.Unit),
			Current: plot.Point{X: now.Objectives[x], Y: now.Variables[d.Variables[at]]},
		}
		point := func(c frontier.Choice) plot.Point { return plot.Point{X: c.Objectives[x], Y: c.Decision[at]} }
		for _, ends := range d.Pieces {
			if len(ends) == 1 && e.Scale.Objectives() == 2 { // the many choices of a cover are clearer as dots
				chart.Markers = append(chart.Markers, plot.Marker{Point: point(ends[0]), Mark: plot.Isolated})
			} else {
				chart.Segments = append(chart.Segments, plot.Segment{From: point(ends[0]), To: point(ends[len(ends)-1])})
			}
		}
		charts.Charts = append(charts.Charts, chart)
	}
	return charts.Draw(width, height, e.Theme.Look())
}
