package anytime

import (
	"context"
	"time"

	"paretowalk/engine/internal/problem"
)

// Overtime returns a context that lasts for a while, though ctx has ended.
func Overtime(ctx context.Context, length time.Duration) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), length)
}

// Candidates checks the archive's solutions that meet some limits. The first may take until ctx ends, and the others
// get the Grace.
func Candidates(ctx context.Context, p *problem.Problem, a *Archive, limits []problem.Limit) (candidates []problem.Solution) {
	grace, cancel := Overtime(ctx, Grace)
	defer cancel()
	for _, entry := range a.sample() {
		if ctx.Err() != nil {
			break
		}
		if !p.Meets(entry.Gains, limits) {
			continue
		}
		if candidate, err := p.Check(ctx, entry.X); err == nil {
			candidates, ctx = append(candidates, candidate), grace
		}
	}
	return candidates
}
