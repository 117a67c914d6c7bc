package tree

import (
	"cmp"
	"context"
	"math"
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

// EnterFace restricts the LP to a face. The cuts are redundant there unless they are lazy, so they are relaxed until
// their rounding errors cannot reach a solution.
func (r *Relaxation) EnterFace(face Domain) FaceLP {
	r.enter(face)
	r.clearCuts()
	return FaceLP{r, face, stallGuard{Relaxation: r}}
}

func (r *Relaxation) clearCuts() {
	for k, cut := range r.cuts {
		if cut.Lazy == nil {
			r.lp.Lower[r.firstCut+k] -= scaled(cut.Lower, cutClearance)
			r.lp.Upper[r.firstCut+k] += scaled(cut.Upper, cutClearance)
		}
	}
}

// Solve solves the current query up to an objective cutoff. An optimum may become a result, so the simplex
// confirms it. The status Unbounded comes with an *UnboundedError.
func (f *FaceLP) Solve(ctx context.Context, cutoff float64) (simplex.Status, error) {
	for {
		status, err := f.r.solve(ctx, cutoff)
		if status == simplex.Optimal && !f.r.setup.Unchecked {
			status = f.r.lp.Confirm(ctx)
			err = Failure(ctx, status)
		}
		if status != simplex.Optimal && status != simplex.Unbounded {
			return status, err
		}
		rows, err := f.separateOptimum(ctx, status)
		switch {
		case err != nil:
			return simplex.Failed, err
		case rows != nil:
			f.add(rows)
		case status == simplex.Unbounded:
			return status, f.r.unbounded()
		default:
			return status, nil
		}
	}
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
func (f *FaceLP) Ranging(ctx context.Context, i int, near, far float64) (from, to []float64, err error) {
	for r := f.r; ; {
		r.otherValues = slices.Grow(r.otherValues[:0], len(r.values))[:len(r.values)]
		r.lp.Ranging(r.firstCriterion+i, near, far, r.values, r.otherValues)
		rows, err := f.separate(ctx, r.otherValues, nil)
		if rows == nil && err == nil {
			rows, err = f.separate(ctx, r.values, nil)
		}
		if rows == nil || err != nil {
			return r.unfold(r.values), r.unfold(r.otherValues), err
		}
		f.add(rows) // they end the range sooner, and leave the optimum as it is
		status, err := f.Solve(ctx, math.Inf(1))
		if status != simplex.Optimal {
			return nil, nil, cmp.Or(err, ErrNumerical)
		}
	}
}

// EnsureProgress is for a loop that solves until its bounds reach their cutoffs. It lifts a bound that misses its
// cutoff by rounding error alone, and returns ErrNumerical if the loop has stalled.
func (f *FaceLP) EnsureProgress(b *Bound, cutoff float64) error {
	return cmp.Or(f.guard.liftBound(b, cutoff), f.guard.checkProgress())
}

// Announce shows a new incumbent to the heuristics, and to Setup.Found.
func (r *Relaxation) Announce(x []float64) {
	r.incumbent = append(r.incumbent[:0], x...)
	if r.setup.Found != nil {
		r.setup.Found(slices.Clip(x))
	}
}
