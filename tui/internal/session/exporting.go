package session

import (
	"context"
	"iter"

	"paretowalk/engine"
	"paretowalk/engine/report"
)

// FrontierDocument returns what makes a document of some pieces of the frontier, which names the pins and limits
// that they are found under. Any goroutine may call it.
func (s *Session) FrontierDocument() func(iter.Seq2[engine.Piece, error]) report.Document {
	m, pessimistic := s.Model(), s.Pessimistic()
	var conditions []string
	for _, pin := range s.Pins() {
		conditions = append(conditions, "This frontier is with the pin "+m.Variables[pin.Variable].Name+" = "+report.Setting(pin.Value)+".")
	}
	if s.TableLimits != nil {
		conditions = append(conditions, "This frontier is limited to "+s.Scale.DescribeLimits(s.TableLimits)+".")
	}
	return func(pieces iter.Seq2[engine.Piece, error]) report.Document {
		d := report.Frontier(m, pieces)
		d.Pessimistic, d.Warnings = pessimistic, func() []string { return conditions }
		return d
	}
}

// Retrace returns a document of the frontier, or of its present cover, that searches for each piece while it is written.
func (s *Session) Retrace() func(context.Context) report.Writable {
	document, m, limits, options, share := s.FrontierDocument(), s.explored, s.TableLimits, s.config.Options, s.Cover.Share
	return func(ctx context.Context) report.Writable {
		solver, err := solverWithin(m, limits, options)
		if err != nil {
			return document(report.Pieces(nil, err))
		}
		if share == 0 {
			return document(solver.Frontier(ctx))
		}
		d := document(solver.Cover(ctx, share))
		d.Share, d.Within = share, solver.Within
		return d
	}
}
