package engine

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/tree"
)

// Frontier yields the exact frontier of a two-objective model, piece by piece from the first
// objective's optimum to the second's. With more objectives it is Cover to within DefaultShare, and
// so every Pareto optimal point where that is zero. An error is the last value yielded.
func (s *Solver) Frontier(ctx context.Context) iter.Seq2[Piece, error] {
	return func(yield func(Piece, error) bool) {
		if err := s.needFrontier(); err != nil {
			yield(Piece{}, err)
			return
		}
		if len(s.gains) > 2 {
			s.cover(ctx, DefaultShare(s.model), yield)
			return
		}
		s.amounts, s.surveying = nil, true
		defer func() { s.surveying = false }()
		reader := frontierReader{Solver: s, yield: yield}
		err := reader.trace(ctx)
		if errors.Is(err, ErrNumerical) && s.takeCare() {
			err = reader.trace(ctx)
		}
		if err != nil {
			yield(Piece{}, err)
		}
	}
}

// frontierReader joins the windows and yields each piece once nothing can change it.
type frontierReader struct {
	*Solver
	envelope envelope.Envelope
	after    envelope.Point // the end of the last piece yielded
	last     []float64      // its columns, multipliers included, in the model's units; nil before the first
	yield    func(Piece, error) bool
	left     bool // the caller wants no more
}

// trace yields the pieces that have not been yielded yet.
func (r *frontierReader) trace(ctx context.Context) error {
	if err := r.tabulate(ctx); err != nil {
		return r.explainFrontier(ctx, err, nil)
	}
	r.gauge.begin(0)
	stopScout := r.scoutMeanwhile(ctx)
	// At first, a point that every solution comes after, and that none joins or dominates the start of.
	start := r.point(r.optima[0].X)
	r.after = envelope.Point{Loss: start.Loss - 1, Gain: start.Gain - 1}
	if r.last != nil {
		x := make([]float64, r.program.Columns)
		floats.DivTo(x, r.last, r.program.Unit[:len(x)])
		r.after = r.point(x)
	}
	search := r.sweep
	if r.hasFineSteps() {
		search = r.climbStairs
	}
	err := search(ctx)
	err = cmp.Or(stopScout(), err)
	if err == nil && !r.left {
		r.amounts = make([]float64, 2)
	}
	return r.explainFrontier(ctx, err, nil)
}

// sweep moves the reference point from the first objective's optimum to the second's.
func (r *frontierReader) sweep(ctx context.Context) error {
	r.envelope = envelope.Envelope{}
	r.describe(&r.envelope, 1)
	start, end := r.point(r.optima[0].X), r.point(r.optima[1].X)
	to := max(start.Position(), end.Position()) + r.envelope.GainSlack + r.envelope.Lookahead()
	for w := range r.sweepInStretches(ctx, max(start.Position(), r.after.Position()), to) {
		if more, err := r.read(ctx, w); !more {
			return err
		}
	}
	if r.after.Gain < end.Gain-r.envelope.Clear() {
		return tree.ErrNumerical // rounding error has kept the last piece from settling
	}
	return nil
}

// point returns a solution in the plane of the frontier's sweep.
func (r *frontierReader) point(x []float64) envelope.Point {
	c := r.table.criteria
	return envelope.Point{Loss: -r.program.Dot(c[0].Linear, x), Gain: r.program.Dot(c[1].Linear, x), X: x}
}

func isolated(p envelope.Point) envelope.Piece {
	return envelope.Piece{Segment: envelope.Segment{From: p, To: p}, Isolated: true}
}

func (r *frontierReader) read(ctx context.Context, w window) (more bool, err error) {
	if w.err != nil {
		return false, w.err
	}
	for _, segment := range w.segments {
		r.envelope.Add(segment)
	}
	mixable := func(a, b envelope.Point) bool { return r.mixable(ctx, a.X, b.X) }
	for _, p := range r.envelope.Pieces(r.after, w.to, mixable) {
		if !r.envelope.Settled(p.To, w.to) {
			break
		}
		if more, err := r.pass(ctx, p); !more {
			return false, err
		}
	}
	r.envelope.Forget(r.after.Position() - r.envelope.LossSlack)
	return true, nil
}

// pass yields a piece.
func (r *frontierReader) pass(ctx context.Context, p envelope.Piece) (more bool, err error) {
	piece, err := r.piece(ctx, p)
	if err != nil {
		return false, err
	}
	r.after, r.last = p.To, r.program.Unscale(p.To.X)
	r.left = !r.yield(piece, nil)
	return !r.left, nil
}

func (r *frontierReader) piece(ctx context.Context, p envelope.Piece) (Piece, error) {
	if err := ctx.Err(); err != nil {
		return Piece{}, err
	}
	from, err := r.solution(ctx, p.From.X)
	if err != nil || p.Isolated {
		return Piece{Points: []End{{Solution: from}}}, err
	}
	to, err := r.solution(ctx, p.To.X)
	return Piece{Points: []End{{from, p.OpenFrom}, {to, p.OpenTo}}}, err
}
