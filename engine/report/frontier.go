package report

import (
	"iter"
	"slices"
	"strconv"

	"paretowalk/engine"
)

type frontier struct {
	pieces iter.Seq2[engine.Piece, error]
}

func (c frontier) compose(p *page) error {
	decisions := newDecisionLog(p.model, 0)
	var pieces []engine.Piece
	err := each(c.pieces, func(_ int, piece engine.Piece) bool {
		ends := slices.Clone(piece.Points)
		for i := range ends {
			decisions.add(ends[i].Variables)
			p.listed = append(p.listed, ends[i].Objectives)
			ends[i].Solution = engine.Solution{Objectives: ends[i].Objectives}
		}
		pieces = append(pieces, engine.Piece{Points: ends})
		return true
	})
	if len(pieces) == 0 {
		return err
	}
	// The plot comes last, where it is still on the screen after a long table.
	p.title("Frontier")
	p.pieceTable(pieces, decisions.columns())
	decisions.explain(p)
	if p.plot != nil {
		p.blocks = append(p.blocks, func(style) []string { return p.plot(pieces) })
	}
	p.pieceSummary(pieces)
	if err == nil {
		p.distance(pieces)
	}
	return err
}

func (p *page) pieceTable(pieces []engine.Piece, decisions []column) {
	numbers, kinds, remarks := column{head: "piece", numeric: true}, textColumn(""), textColumn("")
	var objectives [][]float64
	for i, piece := range pieces {
		for k, end := range piece.Points {
			number, kind, remark := strconv.Itoa(i+1), "point", ""
			if k > 0 {
				number, kind = "", "to"
			} else if len(piece.Points) > 1 {
				kind = "from"
			}
			if end.Open {
				remark = "open"
			}
			numbers.cells, kinds.cells, remarks.cells = append(numbers.cells, number), append(kinds.cells, kind), append(remarks.cells, remark)
			objectives = append(objectives, end.Objectives)
		}
	}
	p.table(slices.Concat([]column{numbers, kinds}, p.objectiveColumns(objectives), decisions, []column{remarks})...)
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
