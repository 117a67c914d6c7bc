package engine

import (
	"context"
	"math"

	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// trySimpleDecisions gives the archive the follower's answers to doing nothing, and to setting all of
// the leader's variables to their lower or their upper bounds. A search may take long to meet its
// first solution, and a computation that is stopped before then still has these to show.
func (s *Solver) trySimpleDecisions(ctx context.Context) {
	criteria := s.ranking(0)[:1]
	r := s.relax(criteria, nil)
	for _, toward := range []float64{0, math.Inf(-1), math.Inf(1)} {
		if pattern, ok := s.simplePattern(ctx, toward); ok {
			// An error only ends a try: the exact search is the one to report it.
			_, _ = r.SolveFace(ctx, maximize(criteria, 0, noFloors(1)), pattern)
		}
	}
}

// simplePattern returns the solutions whose integers and links are as near a value as their bounds allow.
func (s *Solver) simplePattern(ctx context.Context, toward float64) (pattern tree.Domain, ok bool) {
	p := s.program
	x := make([]float64, p.Columns)
	for j := range x {
		if x[j] = min(max(toward, p.Lower[j]), p.Upper[j]); math.IsInf(x[j], 0) {
			x[j] = min(max(0, p.Lower[j]), p.Upper[j])
		}
	}
	if ok = true; s.follower != nil {
		pattern, ok = s.follower.Face(ctx, x)
	}
	for _, j := range p.Integers {
		if p.Model.Variables[j].Owner == models.Leader {
			pattern = pattern.Fix(j, x[j])
		}
	}
	return pattern, ok
}
