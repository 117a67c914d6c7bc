package anytime

import (
	"context"
	"math"

	"paretowalk/engine/internal/conditions"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/scalarize"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// TryTrivial gives the archive the follower's responses to doing nothing, and to setting all of the leader's variables to
// their lower or their upper bounds. Each leaves a face of solutions, whose best in the first objective takes one LP.
// That LP may be as slow as the whole problem, so an empty archive first gets any point of the face.
//
// An error only ends a try: the exact search is the one to report it.
func TryTrivial(ctx context.Context, p *problem.Problem, a *Archive) {
	criteria := []problem.Criterion{p.Criterion(0, p.Gains[0].Magnitude())}
	r := p.Relax(criteria, nil)
	for _, toward := range []float64{0, math.Inf(-1), math.Inf(1)} {
		face, ok := trivialFace(ctx, p, toward)
		if ok && a.IsEmpty() {
			_, _ = r.SolveFace(ctx, tree.Query{Reference: scalarize.NoLevels(1)}, face)
		}
		if ok {
			_, _ = r.SolveFace(ctx, scalarize.Maximize(criteria, 0, scalarize.NoLevels(1)), face)
		}
		if p.IsConvex() {
			return // its one face is all of it
		}
	}
}

// trivialFace returns the solutions whose integer and linking variables are as near a value as their bounds allow.
func trivialFace(ctx context.Context, p *problem.Problem, toward float64) (face tree.Domain, ok bool) {
	prog := p.Program
	x := make([]float64, prog.Columns)
	for j := range x {
		x[j] = min(max(toward, prog.Lower[j]), prog.Upper[j])
		if math.IsInf(x[j], 0) {
			x[j] = min(max(0, prog.Lower[j]), prog.Upper[j])
		}
	}
	ok = true
	if p.Follower != nil {
		face, ok = p.Follower.Face(ctx, x)
	}
	for _, j := range prog.Integers {
		if prog.Model.Variables[j].Owner == models.Leader {
			face = face.Fix(j, x[j])
		}
	}
	return conditions.Face(prog, face), ok
}
