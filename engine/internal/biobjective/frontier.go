package biobjective

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/scalarize"
	"paretowalk/engine/internal/tree"
)

// Piece is an isolated point of a frontier, or a segment by its two ends.
type Piece []End

// End is a checked solution. If it is Open it is dominated, though the rest of its segment is not.
type End struct {
	problem.Solution
	Open bool
}

// Cursor is how far a frontier has been passed on. It is in the model's units, so a frontier that has failed can go on
// with a problem in other units, or with more guards. The zero value is the start.
type Cursor struct{ gains, point []float64 }

// Frontier passes on the pieces of a two-objective frontier, from the first objective's optimum to the second's, each
// as soon as nothing can change it. It ends at the first error that take returns.
func Frontier(ctx context.Context, table *scalarize.Table, cursor *Cursor, take func(Piece) error) error {
	r := &reader{table: table, cursor: cursor, take: take}
	// At first, a point that every solution comes after, and that none joins or dominates the start of.
	start := r.point(table.Optima[0].X)
	r.after = envelope.Point{Loss: start.Loss - 1, Gain: start.Gain - 1}
	if cursor.gains != nil {
		r.after = envelope.Point{Loss: -cursor.gains[0] / table.Criteria[0].Scale, Gain: cursor.gains[1] / table.Criteria[1].Scale}
	}
	if n := len(cursor.point); n > 0 { // a convex frontier joins its next segment to that point
		r.after = r.point(floats.DivTo(make([]float64, n), cursor.point, table.Problem.Program.Unit[:n]))
	}
	if needsEpsilon(table) {
		return r.enumerate(ctx)
	}
	if isLargeLP(table) {
		err := r.follow(ctx)
		if !errors.Is(err, tree.ErrNumerical) {
			return err
		}
	}
	return r.sweep(ctx)
}

// reader joins the proved windows, and reads the pieces off them.
type reader struct {
	table    *scalarize.Table
	envelope envelope.Envelope
	after    envelope.Point   // the end of the last piece that was passed on
	checked  problem.Solution // of after, if that was checked here
	cursor   *Cursor
	take     func(Piece) error
}

// sweep moves the reference point from the first objective's optimum to the second's.
func (r *reader) sweep(ctx context.Context) error {
	describe(&r.envelope, r.table, 1)
	start, end := r.point(r.table.Optima[0].X), r.point(r.table.Optima[1].X)
	from := max(start.Position(), r.after.Position())
	to := max(start.Position(), end.Position()) + r.envelope.GainSlack + r.envelope.Lookahead()
	for w := range proveWindows(ctx, r.table, from, to) {
		if err := r.read(ctx, w); err != nil {
			return err
		}
	}
	if r.after.Gain < end.Gain-r.envelope.Clear() {
		return tree.ErrNumerical // rounding error has kept the last piece from settling
	}
	return nil
}

// describe tells the envelope of a two-objective sweep along j what is known about the frontier: whether it is convex,
// and which objectives move in steps.
func describe(e *envelope.Envelope, t *scalarize.Table, j int) {
	e.Resolution, e.Convex = t.Problem.Resolution, t.Problem.IsConvex()
	slack := func(i int) float64 { return max(0, almostAStep*t.Criteria[i].Step-fewestResolutions*e.Same()) }
	e.LossSlack, e.GainSlack = slack(1-j), slack(j)
}

// point returns a solution in the plane of the frontier's sweep, where the loss is −z₁ and the gain z₂.
func (r *reader) point(x []float64) envelope.Point {
	p, c := r.table.Problem.Program, r.table.Criteria
	return envelope.Point{Loss: -p.Dot(c[0].Linear, x), Gain: p.Dot(c[1].Linear, x), X: x}
}

func isolated(p envelope.Point) envelope.Piece {
	return envelope.Piece{Segment: envelope.Segment{From: p, To: p}, Isolated: true}
}

func (r *reader) read(ctx context.Context, w window) error {
	if w.err != nil {
		return w.err
	}
	for _, segment := range w.segments {
		r.envelope.Add(segment)
	}
	joinable := func(a, b envelope.Point) bool { return r.table.Problem.SpansSolutions(ctx, a.X, b.X) }
	pieces := r.envelope.Pieces(r.after, w.to, joinable)
	for i, p := range pieces {
		if !r.envelope.Settled(p.To, w.to) {
			break
		}
		if p.OpenTo && r.table.Problem.IsPessimistic() { // the end is open only if what dominates it keeps its promise
			if _, err := r.table.Problem.Check(ctx, pieces[i+1].From.X); err != nil {
				return err
			}
		}
		if err := r.pass(ctx, p); err != nil {
			return err
		}
	}
	r.envelope.Forget(r.after.Position() - r.envelope.LossSlack)
	return nil
}

// pass checks the ends of a piece, and passes it on.
func (r *reader) pass(ctx context.Context, p envelope.Piece) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	to, err := r.table.Problem.Check(ctx, p.To.X)
	if err != nil {
		return err
	}
	piece := Piece{{Solution: to}}
	if !p.Isolated {
		from := r.checked
		if from.Variables == nil || !slices.Equal(p.From.X, r.after.X) {
			from, err = r.table.Problem.Check(ctx, p.From.X)
		}
		if err == nil {
			err = r.table.Problem.CheckBetween(ctx, p.From.X, p.To.X)
		}
		if err != nil {
			return err
		}
		piece = Piece{{from, p.OpenFrom}, {to, p.OpenTo}}
	}
	r.checked = to.Clone()
	r.after, r.cursor.gains = p.To, []float64{-p.To.Loss * r.table.Criteria[0].Scale, p.To.Gain * r.table.Criteria[1].Scale}
	if r.table.Problem.IsConvex() {
		r.cursor.point = r.table.Problem.Program.Unscale(p.To.X)
	}
	return r.take(piece)
}
