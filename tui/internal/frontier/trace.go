package frontier

import (
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/plot"
	"paretowalk/tui/internal/words"
)

// Trace is as much of the frontier as has been proved, ready to draw.
type Trace struct {
	Pieces   []engine.Piece
	Complete bool
	Failure  error // what ended the last attempt early
	// Decisions are known once a search has ended.
	Decisions Decisions

	Segments           []plot.Segment
	Markers            []plot.Marker
	isolated, OpenEnds int
}

// Kept returns the trace that a study keeps.
func Kept(kept study.Frontier) Trace {
	t := Trace{Complete: kept.Complete}
	t.Add(kept.Pieces)
	return t
}

// ToKeep returns the trace as a study keeps it.
func (t *Trace) ToKeep() study.Frontier {
	return study.Frontier{Pieces: t.Pieces, Complete: t.Complete}
}

// Advance takes a newer trace of the same frontier if that has come as far, and reports whether it has.
// Every search starts at the same end, so the trace with more pieces holds the other.
func (t *Trace) Advance(newer Trace) bool {
	asFar := newer.Complete || !t.Complete && len(newer.Pieces) >= len(t.Pieces)
	if asFar {
		*t = newer
	}
	return asFar
}

// Add appends the next pieces.
func (t *Trace) Add(pieces []engine.Piece) {
	t.Pieces = append(t.Pieces, pieces...)
	point := func(e engine.End) plot.Point { return plot.Point{X: e.Objectives[0], Y: e.Objectives[1]} }
	for _, piece := range pieces {
		if len(piece.Points) == 1 {
			t.Markers = append(t.Markers, plot.Marker{Point: point(piece.Points[0]), Mark: plot.Isolated})
			t.isolated++
			continue
		}
		t.Segments = append(t.Segments, plot.Segment{From: point(piece.Points[0]), To: point(piece.Points[1])})
		for _, end := range piece.Points {
			if end.Open {
				t.Markers = append(t.Markers, plot.Marker{Point: point(end), Mark: plot.OpenEnd})
				t.OpenEnds++
			}
		}
	}
}

// Marks lists what the trace puts on a plot.
func (t *Trace) Marks() []plot.Mark {
	var marks []plot.Mark
	if len(t.Segments) > 0 {
		marks = append(marks, plot.Frontier)
	}
	if t.isolated > 0 {
		marks = append(marks, plot.Isolated)
	}
	if t.OpenEnds > 0 {
		marks = append(marks, plot.OpenEnd)
	}
	return marks
}

// IsolatedInside reports whether an isolated point is neither the first piece nor the last,
// where a payoff row's mark would hide its own.
func (t *Trace) IsolatedInside() bool {
	return len(t.Pieces) > 2 && slices.ContainsFunc(t.Pieces[1:len(t.Pieces)-1], func(p engine.Piece) bool { return len(p.Points) == 1 })
}

// Summary counts the pieces by kind.
func (t *Trace) Summary() string {
	var parts []string
	add := func(n int, noun string) {
		if n > 0 {
			parts = append(parts, words.Count(n, noun))
		}
	}
	add(len(t.Segments), "segment")
	add(t.isolated, "isolated point")
	add(t.OpenEnds, "open end")
	if parts == nil {
		return "nothing"
	}
	return words.Enumerate(parts)
}

// LacksVariables reports whether some pieces have only their objectives: those from a study, and the later ones of a large model.
func (t *Trace) LacksVariables() bool {
	return len(t.Pieces) > 0 && t.Pieces[len(t.Pieces)-1].Points[0].Variables == nil
}
