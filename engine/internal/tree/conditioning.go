package tree

import (
	"context"
	"math"

	"paretowalk/engine/internal/simplex"
)

// maxErrorBound is the most that the error bound of an LP with derived rows may be, as a share of its objective and of
// one. That bound allows each row 1e5 times its likely rounding error, so the likely error is then within a resolution.
const maxErrorBound = 1e-3

// solveStably solves the LP, and accepts no bound that rests on the rounding error of a derived row.
//
// Such a row is often tight on a whole face, as c·y ≤ φ(x) is on the best responses. Rounded, it cuts through that face
// at a tiny angle. A basis on that cut has huge duals, and proves a bound that holds for the rounded row only. Another
// start seldom meets the same basis.
func (r *Relaxation) solveStably(ctx context.Context, cutoff float64) simplex.Status {
	for range 2 {
		status := r.lp.Solve(ctx, cutoff)
		bounds := status == simplex.Optimal || status == simplex.CutOff
		if !bounds || isPlain(r.local) || r.lp.ErrorBound() <= maxErrorBound*(1+math.Abs(r.lp.Objective())) {
			return status
		}
		r.lp.Reset()
	}
	return simplex.Failed
}
