package report

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"paretowalk/engine"
)

type frontier struct {
	pieces iter.Seq2[engine.Piece, error]
}

// listedPiece is a piece with, for each end, whether it has the decision of the end before it.
type listedPiece struct {
	engine.Piece
	tied []bool
}

func (c frontier) compose(p *page) error {
	table, ties := newPieceTable(p), newTieWatch(p.model)
	rows := newDigest(p, table.add)
	var pieces []engine.Piece // without their variables
	err := each(c.pieces, func(_ int, piece engine.Piece) bool {
		ends, tied := make([]engine.End, len(piece.Points)), make([]bool, len(piece.Points))
		for k, end := range piece.Points {
			if k == 0 && len(p.listed) > 0 && sameValues(p.listed[len(p.listed)-1], end.Objectives) {
				ties.last = nil // a corner that two segments share is no move
			}
			ends[k], tied[k] = engine.End{Solution: engine.Solution{Objectives: end.Objectives}, Open: end.Open}, ties.next(end.Variables)
			p.listed = append(p.listed, end.Objectives)
		}
		pieces = append(pieces, engine.Piece{Points: ends})
		rows.add(listedPiece{piece, tied})
		return true
	})
	if len(pieces) == 0 {
		return err
	}
	// The plot comes last, where it is still on the screen after the table.
	p.title("Frontier")
	rows.flush()
	if len(p.model.Objectives) > 2 {
		table.kinds = column{} // all are points
	}
	p.table(slices.Concat([]column{table.numbers, table.kinds}, p.objectiveColumns(table.objectives), table.decisions.columns(), []column{table.remarks})...)
	rows.explain("piece", "--csv")
	table.decisions.explain(p)
	if p.plot != nil {
		p.blocks = append(p.blocks, func(style) []string { return p.plot(pieces) })
	}
	p.pieceSummary(pieces)
	if err == nil {
		p.distance(pieces)
	}
	ties.warn(p, "move")
	return err
}

// sameValues reports whether two points differ by no more than a solution may miss its rows.
func sameValues(a, b []float64) bool {
	const share = 1e-9
	return slices.EqualFunc(a, b, func(x, y float64) bool { return !differ(x, y, share*math.Abs(x)) })
}

// pieceTable has a row for each end of the pieces that are listed.
type pieceTable struct {
	numbers, kinds, remarks column
	objectives              [][]float64
	decisions               *decisionLog
}

func newPieceTable(p *page) *pieceTable {
	return &pieceTable{numbers: column{head: "piece", numeric: true}, decisions: newDecisionLog(p, 0)}
}

func (t *pieceTable) add(i int, piece listedPiece) {
	for k, end := range piece.Points {
		number, kind := strconv.Itoa(i+1), "point"
		if k > 0 {
			number, kind = "", "to"
		} else if len(piece.Points) > 1 {
			kind = "from"
		}
		var remarks []string
		if end.Open {
			remarks = append(remarks, "open")
		}
		if piece.tied[k] {
			remarks = append(remarks, tieRemark)
		}
		t.numbers.cells, t.kinds.cells = append(t.numbers.cells, number), append(t.kinds.cells, kind)
		t.remarks.cells, t.objectives = append(t.remarks.cells, strings.Join(remarks, listSeparator)), append(t.objectives, end.Objectives)
		t.decisions.add(end.Variables)
	}
}

func (p *page) pieceSummary(pieces []engine.Piece) {
	segments, open := 0, false
	for _, piece := range pieces {
		segments += len(piece.Points) - 1
		open = open || slices.ContainsFunc(piece.Points, func(e engine.End) bool { return e.Open })
	}
	text := count(segments, "segment") + " and " + count(len(pieces)-segments, "isolated point") + "."
	switch {
	case p.share > 0 && segments == 0:
		text = count(len(pieces), "solution") + "."
	case segments == 0:
		text = count(len(pieces), "isolated point") + "."
	case segments == len(pieces):
		text = count(segments, "segment") + "."
	}
	if segments > 0 {
		text += " Every mix of a segment's two ends is a solution."
	}
	if open {
		text += " An open end is dominated, though the rest of its segment is not."
	}
	p.sayf("%s", text)
}

func (c frontier) json(j *jsonWriter) error {
	var worst []float64
	err := j.list("pieces", func() error {
		return each(c.pieces, func(i int, piece engine.Piece) bool {
			worst = worsen(j.model, worst, piece)
			j.item(i)
			j.raw(`{"points":[`)
			for k, end := range piece.Points {
				j.comma(k)
				j.openSolution(end.Solution)
				j.raw(`,"open":`)
				j.bool(end.Open)
				j.raw("}")
			}
			j.raw("]}")
			return j.proceed()
		})
	})
	if err == nil && j.exact() {
		j.member("worst")
		j.numbers(worst)
	}
	return err
}

func (c frontier) csv(w *csvWriter) error {
	w.header(false, "piece", "open")
	return each(c.pieces, func(i int, piece engine.Piece) bool {
		for _, end := range piece.Points {
			w.row(end.Solution, strconv.Itoa(i+1), strconv.FormatBool(end.Open))
		}
		return w.proceed()
	})
}
