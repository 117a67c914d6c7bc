package tree

import (
	"cmp"
	"context"
	"slices"

	"paretowalk/engine/internal/simplex"
)

// FaceLP is a relaxation's LP restricted to a face, where every feasible point is a solution. It is valid until
// the relaxation is used for something else.
type FaceLP struct {
	r     *Relaxation
	face  Domain
	guard stallGuard
}

// EnterFace restricts the LP to a face. The cuts are redundant there, so they are relaxed until their
// rounding errors cannot reach a solution.
func (r *Relaxation) EnterFace(face Domain) FaceLP {
	r.enter(face)
	for at := r.firstCut; at < len(r.lower); at++ {
		r.lp.Lower[at] -= scaled(r.lower[at], cutClearance)
		r.lp.Upper[at] += scaled(r.upper[at], cutClearance)
	}
	return FaceLP{r, face, stallGuard{Relaxation: r}}
}

// Solve solves the current query up to an objective cutoff. An optimum may become a result, so the simplex
// confirms it. The status Unbounded comes with an *UnboundedError.
func (f *FaceLP) Solve(ctx context.Context, cutoff float64) (simplex.Status, error) {
	status, err := f.r.solve(ctx, cutoff)
	if status == simplex.Optimal {
		status = f.r.lp.Confirm(ctx)
		err = Failure(ctx, status)
	}
	if status == simplex.Unbounded {
		err = f.r.unbounded()
	}
	return status, err
}

// Objective returns the objective of the last solve.
func (f *FaceLP) Objective() float64 { return f.r.lp.Objective() }

// Bound returns what the duals of the last solve prove about the face.
func (f *FaceLP) Bound() *Bound { return f.r.bound() }

// Solution returns the optimum of the last solve.
func (f *FaceLP) Solution() Solution {
	f.r.lp.Point(f.r.values)
	return Solution{f.r.unfold(f.r.values), new(f.face)}
}

// Ranging returns the solutions at the two ends of the range of reference level i over which the last basis stays
// optimal. The distances are those of [simplex.Solver.Ranging].
func (f *FaceLP) Ranging(i int, near, far float64) (from, to []float64) {
	r := f.r
	r.otherValues = slices.Grow(r.otherValues[:0], len(r.values))[:len(r.values)]
	r.lp.Ranging(r.firstCriterion+i, near, far, r.values, r.otherValues)
	return r.unfold(r.values), r.unfold(r.otherValues)
}

// EnsureProgress is for a loop that solves until its bounds reach their cutoffs. It lifts a bound that misses its
// cutoff by rounding error alone, and returns ErrNumerical if the loop has stalled.
func (f *FaceLP) EnsureProgress(b *Bound, cutoff float64) error {
	return cmp.Or(f.guard.liftBound(b, cutoff), f.guard.checkProgress())
}

// Announce shows a new incumbent to Setup.Found.
func (r *Relaxation) Announce(x []float64) {
	if r.setup.Found != nil {
		r.setup.Found(slices.Clip(x))
	}
}
