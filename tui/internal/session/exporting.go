package session

import (
	"context"
	"io"
	"iter"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/report"
)

// frontierExport is a document of a frontier that names the pins and limits that it was found under.
type frontierExport struct {
	report.Document
	conditions []string
}

// Write gives the conditions as warnings or, in CSV, which has no place for those, as a last column.
func (x frontierExport) Write(w io.Writer, format report.Format) error {
	x.Warnings = func() []string { return x.conditions }
	if format == report.CSV && x.conditions != nil {
		// Some spreadsheets split at semicolons whatever the quotes, and would run what follows one as a formula.
		cell := `"` + strings.NewReplacer(`"`, `""`, ";", ",").Replace(report.Printable(strings.Join(x.conditions, " "))) + `"`
		w = &columnWriter{w: w, next: "pins and limits", cell: cell}
	}
	return x.Document.Write(w, format)
}

// columnWriter adds a field to each line of a CSV table whose fields hold no line breaks: next, and from then on cell.
type columnWriter struct {
	w          io.Writer
	next, cell string
}

func (c *columnWriter) Write(table []byte) (int, error) {
	var longer []byte
	for _, b := range table {
		if b == '\n' {
			longer, c.next = append(append(longer, ','), c.next...), c.cell
		}
		longer = append(longer, b)
	}
	if _, err := c.w.Write(longer); err != nil {
		return 0, err
	}
	return len(table), nil
}

// exporter returns what makes an export of some pieces of the frontier. Any goroutine may call that.
func (s *Session) exporter() func(iter.Seq2[engine.Piece, error]) frontierExport {
	m, pessimistic, share := s.Model(), s.Pessimistic(), s.Cover.Share
	var conditions []string
	for _, pin := range s.Pins() {
		conditions = append(conditions, "This frontier is with the pin "+m.Variables[pin.Variable].Name+" = "+report.Setting(pin.Value)+".")
	}
	if s.TableLimits != nil {
		conditions = append(conditions, "This frontier is limited to "+s.Scale.DescribeLimits(s.TableLimits)+".")
	}
	return func(pieces iter.Seq2[engine.Piece, error]) frontierExport {
		d := report.Frontier(m, pieces)
		d.Pessimistic, d.Share = pessimistic, share
		return frontierExport{d, conditions}
	}
}

// KnownFrontier returns an export of the frontier as far as it is traced, or else of its present cover.
func (s *Session) KnownFrontier() report.Writable {
	if s.Scale.Objectives() == 2 {
		return s.exporter()(report.Pieces(s.Frontier.Pieces, s.Frontier.Failure))
	}
	x, within := s.exporter()(report.Pieces(s.Cover.Pieces, nil)), s.Cover.Within
	x.Within = func() []float64 { return within }
	return x
}

// Retrace is like KnownFrontier, but searches for each piece while it is written.
func (s *Session) Retrace() func(context.Context) report.Writable {
	export, m, limits, options, share := s.exporter(), s.explored, s.TableLimits, s.config.Options, s.Cover.Share
	return func(ctx context.Context) report.Writable {
		solver, err := solverWithin(m, limits, options)
		if err != nil {
			return export(report.Pieces(nil, err))
		}
		if share == 0 {
			return export(solver.Frontier(ctx))
		}
		x := export(solver.Cover(ctx, share))
		x.Within = solver.Within
		return x
	}
}
