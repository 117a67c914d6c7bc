package tui

import (
	"strings"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/plot"
	"paretowalk/tui/internal/widgets"
)

// DrawFrontier draws the frontier of a two-objective model as at most height lines of at
// most width columns, without colour. It returns nothing if there are no pieces.
func DrawFrontier(m *models.Model, pieces []engine.Piece, width, height int, ascii bool) []string {
	if len(pieces) == 0 {
		return nil
	}
	var t frontier.Trace
	t.Add(pieces)
	first, last := pieces[0].Points, pieces[len(pieces)-1].Points
	from, to := first[0].Objectives, last[len(last)-1].Objectives
	scatter := plot.Scatter{
		X:        widgets.AxisOf(m.Objectives[0]).Spanning(from[0], to[0]),
		Y:        widgets.AxisOf(m.Objectives[1]).Spanning(from[1], to[1]),
		Segments: t.Segments,
		Markers:  t.Markers,
	}
	look := plot.Look{ASCII: ascii}
	lines := append(scatter.Draw(width, height-1, look), widgets.Legend(look, t.Marks(), "", width))
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return lines
}
