package biobjective

import (
	"context"
	"slices"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/scalarize"
	"paretowalk/engine/internal/simplex"
)

// follow yields the frontier of an LP by one run of the parametric simplex (Gass and Saaty, 1955) on
// max { z₁ : z₂ ≥ θ }. Each breakpoint costs one pivot, and only two solutions are held at a time.
//
// A breakpoint is a corner of the frontier if the slope changes there. One within the resolution of the last is passed over.
func (r *reader) follow(ctx context.Context) error {
	t, p := r.table, r.table.Problem
	start, end, passed := r.point(t.Optima[0].X), r.point(t.Optima[1].X), r.after.X != nil
	if !passed {
		r.after = start
	}
	reach := func(corner envelope.Point) error {
		switch loss, gain := corner.Loss-r.after.Loss, corner.Gain-r.after.Gain; {
		case gain <= 0 || max(loss, gain) <= p.Resolution.Same():
		case loss > 0:
			passed, corner.X = true, slices.Clone(corner.X)
			p.Progress.RaiseTo((corner.Position() - start.Position()) / (end.Position() - start.Position()))
			return r.pass(ctx, envelope.Piece{Segment: envelope.Segment{From: r.after, To: corner}})
		case !passed: // the payoff row has left something to gain within its tolerance
			corner.X = slices.Clone(corner.X)
			r.after = corner
		}
		return nil
	}
	var previous []float64
	previousSlope := 0.0
	err := p.Relax(t.Criteria, nil).Path(ctx, scalarize.Maximize(t.Criteria, 0, scalarize.NoLevels(2)), 1, func(x []float64, slope float64) (err error) {
		if previous != nil && slope > previousSlope*(1+simplex.Computed) {
			previousSlope, err = slope, reach(r.point(previous))
		}
		previous = append(previous[:0], x...)
		return err
	})
	if err == nil {
		err = reach(r.point(previous))
	}
	if err == nil && !passed {
		err = r.pass(ctx, isolated(r.after))
	}
	return err
}
