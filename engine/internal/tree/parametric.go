package tree

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
)

// Path solves a query on the root's LP, and then follows the optimum while criterion i rises as far as it can. It
// visits the start and each breakpoint, with the slope of the objective on the piece that has led there, and ends at the
// first error that visit returns. The point x is over the program's columns, and valid during one call.
//
// It heeds no handler, so it is for programs that need none.
func (r *Relaxation) Path(ctx context.Context, q Query, i int, visit func(x []float64, slope float64) error) error {
	r.load(q)
	face := r.EnterFace(Domain{})
	status, err := face.Solve(ctx, math.Inf(1))
	if err != nil {
		return err
	}
	if status != simplex.Optimal {
		return ErrInfeasible
	}
	defer r.report()
	path := r.lp.Parametric(ctx, r.firstCriterion+i, math.Inf(1))
	x := slices.Clip(face.Solution().X)
	for err = visit(x, 0); err == nil && path.Next(ctx); err = visit(x, path.Slope()) {
		for _, change := range path.Changes() {
			if change.Index < len(x) { // without a local LP, the program's columns come first
				x[change.Index] = change.Value
			}
		}
		r.report()
	}
	if err == nil && path.Status() == simplex.Unbounded {
		return ErrNumerical // the criteria are bounded
	}
	if err != nil {
		return err
	}
	return Failure(ctx, path.Status())
}
