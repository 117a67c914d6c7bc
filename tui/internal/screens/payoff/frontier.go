package payoff

import (
	"slices"

	"paretowalk/tui/internal/plot"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// withFrontier adds a plot of the frontier in the room that the blocks leave: beside the
// table if it fits there, and else at the end.
func (p *Screen) withFrontier(blocks [][]string, width, height int) [][]string {
	const gap, leastWidth, mostWidth, leastHeight, mostHeight = 3, 28, 80, 7, 24
	if p.Scale.Objectives() != 2 || !p.Scale.HasPayoff() || p.Scale.Alike(p.Scale.Payoff.Ideal, p.Scale.Payoff.Worst) {
		return blocks
	}
	for _, block := range blocks {
		height -= 1 + len(block)
	}
	at := 0
	if p.Earlier != nil {
		at = 1
	}
	table := blocks[at]
	left := widgets.NewColumn(table, 0, false).Width + gap
	switch {
	case width-left >= leastWidth:
		lines := p.plot(min(width-left, mostWidth), min(len(table)+max(height, 0), mostHeight))
		blocks[at] = widgets.Fill(table, max(len(table), len(lines)))
		for i, line := range lines {
			blocks[at][i] = widgets.Fit(blocks[at][i], left) + line
		}
	case height > leastHeight:
		blocks = append(blocks, p.plot(min(width, mostWidth), min(height-1, mostHeight)))
	}
	return blocks
}

func (p *Screen) plot(width, height int) []string {
	axis := func(j int) plot.Axis {
		return widgets.AxisOf(p.Model().Objectives[j]).Spanning(p.Scale.Payoff.Worst[j], p.Scale.Payoff.Ideal[j])
	}
	scatter := plot.Scatter{X: axis(0), Y: axis(1), Segments: p.Frontier.Segments, Sketch: p.Sketch.Outline, Markers: slices.Clone(p.Frontier.Markers)}
	for _, row := range p.Scale.Payoff.Rows {
		at := plot.Point{X: row.Objectives[0], Y: row.Objectives[1]}
		scatter.Markers = append(scatter.Markers, plot.Marker{Point: at, Mark: plot.Payoff})
	}
	marks := slices.DeleteFunc(append([]plot.Mark{plot.Payoff}, p.Frontier.Marks()...), func(m plot.Mark) bool {
		return m == plot.Isolated && !p.Frontier.IsolatedInside()
	})
	look := p.Theme.Look()
	key := widgets.Legend(look, marks, "", width)
	switch {
	case p.Jobs.Running(session.Tracing) && p.Sketch.Outline != nil:
		key = p.Theme.Faint.Render("within " + words.Percent(p.Sketch.Share) + "; tracing the frontier")
	case p.Jobs.Running(session.Tracing):
		key = p.Theme.Faint.Render("tracing the frontier")
	case !p.Frontier.Complete:
		key = p.Theme.Warning.Render("partial; f traces the rest")
	}
	return append(scatter.Draw(width, height-1, look), widgets.FitRight(key, width))
}
