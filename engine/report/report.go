package report

import (
	"context"
	"fmt"
	"io"
	"iter"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
)

// Document is a result that can be written as Text, JSON, CSV or Markdown.
type Document struct {
	// Plot, if set, draws a frontier as lines of text for the Text format. The pieces that it is
	// given may lack their variables.
	Plot func([]engine.Piece) []string
	// Warnings, if set, is called once the result is known. JSON and Markdown include them.
	Warnings func() []string
	// Within, if set, is called once a frontier is known, for the amounts to within which it matches
	// every solution. See Solver.Within.
	Within func() []float64
	// Share is the share of each objective's range that a cover was asked for, or zero.
	Share float64
	// Statistics, if set, is called once the result is known. JSON includes them.
	Statistics func() Statistics
	// Pessimistic says that the result was found with engine.Options.Pessimistic. The entries of a study know their own reading.
	Pessimistic bool
	// Summary cuts the long tables of Text short, and points to the flags that give them whole.
	Summary bool
	// Variables are the indices of those to show. Nil means all for JSON and CSV, and a summary for people.
	Variables []int
	// ShadowPrices, if set, is called in place of engine.ShadowPrices, for example to give that a deadline.
	ShadowPrices func(engine.Solution) ([]engine.ShadowPrice, error)

	model   *models.Model
	content content
}

// content is one kind of result. Each method returns the error that ended the result's
// computation; the writers keep their own errors.
type content interface {
	compose(*page) error
	json(*jsonWriter) error
	csv(*csvWriter) error
}

// Payoff describes what Solver.Payoff returned.
func Payoff(m *models.Model, table engine.Payoff, err error) Document {
	return Document{model: m, content: payoff{table, err}}
}

// Projection describes what Solver.Project returned for a reference point, which may be nil.
func Projection(m *models.Model, reference []float64, s engine.Solution, err error) Document {
	if s.Reference == nil {
		s.Reference = reference
	}
	return Document{model: m, content: projection{s, err}}
}

// Walk describes a walk that improves the objective with the given index. Write runs the
// sequence, and holds on to no solution's variables unless the model has only a few.
func Walk(m *models.Model, improved int, solutions iter.Seq2[engine.Solution, error]) Document {
	return Document{model: m, content: walk{improved, solutions}}
}

// Frontier describes a frontier. Write runs the sequence, and streams JSON and CSV, so that
// a frontier need not fit in memory.
func Frontier(m *models.Model, pieces iter.Seq2[engine.Piece, error]) Document {
	return Document{model: m, content: frontier{pieces}}
}

// Pieces replays a frontier that was traced before, with the error that ended it, if any.
func Pieces(pieces []engine.Piece, err error) iter.Seq2[engine.Piece, error] {
	return func(yield func(engine.Piece, error) bool) {
		for _, piece := range pieces {
			if !yield(piece, nil) {
				return
			}
		}
		if err != nil {
			yield(engine.Piece{}, err)
		}
	}
}

// Entry describes entry i of a study's history in full.
func Entry(r *study.Record, i int) Document {
	return Document{Pessimistic: r.History()[i].Pessimistic, model: r.Model(), content: entries{r, solutionTitle, []int{i}}}
}

// Bookmarks describes a study's bookmarked solutions side by side, with their notes.
func Bookmarks(r *study.Record) Document {
	var marked []int
	for _, b := range r.Bookmarks() {
		marked = append(marked, b.Entry)
	}
	return Document{model: r.Model(), content: entries{r, bookmarksTitle, marked}}
}

// History describes every solution that a study has visited.
func History(r *study.Record) Document {
	all := make([]int, len(r.History()))
	for i := range all {
		all[i] = i
	}
	return Document{model: r.Model(), content: entries{r, historyTitle, all}}
}

// Write writes the document. Its error is the writer's: that of the computation is part of
// the document.
func (d Document) Write(w io.Writer, format Format) error {
	_, mixed := d.content.(entries) // each of which states its own reading
	switch format {
	case JSON:
		out := newJSONWriter(w, d.model, d.Variables)
		out.within, out.prices = d.Within, d.prices
		if !mixed {
			out.reading(d.Pessimistic)
		}
		err := d.content.json(out)
		if d.Within != nil {
			out.member("within")
			out.numbers(d.Within())
		}
		if d.Statistics != nil {
			out.statistics(d.Statistics())
		}
		return out.finish(err, d.warnings())
	case CSV:
		out := newCSVWriter(w, d.model, d.Variables)
		out.pessimistic = d.Pessimistic && !mixed
		_ = d.content.csv(out) // a table has no place for a status
		return out.flush()
	case Text:
		p := &page{model: d.model, plot: d.Plot, within: d.Within, share: d.Share, prices: d.prices, chosen: d.Variables, summary: d.Summary, pessimistic: d.Pessimistic}
		p.unproved(d.content.compose(p))
		return p.write(w, textStyle{})
	case Markdown:
		p := &page{model: d.model, within: d.Within, share: d.Share, prices: d.prices, chosen: d.Variables, pessimistic: d.Pessimistic}
		err := d.content.compose(p)
		p.unproved(err)
		p.caveats(err, d.warnings())
		return p.write(w, markdownStyle{})
	default:
		return fmt.Errorf("a table cannot be written as %v: use .csv, .json, .md or .txt", format)
	}
}

func (d Document) prices(s engine.Solution) ([]engine.ShadowPrice, error) {
	if d.ShadowPrices != nil {
		return d.ShadowPrices(s)
	}
	return engine.ShadowPrices(context.Background(), d.model, s)
}

func (d Document) warnings() []string {
	if d.Warnings == nil {
		return nil
	}
	return d.Warnings()
}

// each passes on the values of a sequence while use returns true, and returns its error.
func each[T any](seq iter.Seq2[T, error], use func(int, T) bool) error {
	i := 0
	for value, err := range seq {
		if err != nil || !use(i, value) {
			return err
		}
		i++
	}
	return nil
}
