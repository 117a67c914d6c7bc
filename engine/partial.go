package engine

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/anytime"
	"paretowalk/engine/internal/cover"
	"paretowalk/engine/internal/problem"
)

// partial describes a computation that was stopped, under some limits.
func (s *Solver) partial(ctx context.Context, limits []Limit) *PartialError {
	resort, cancel := anytime.Overtime(ctx, anytime.LastResort)
	defer cancel()
	if s.archive.IsEmpty() && problem.Size(s.model) < anytime.QuickSize && s.prepare(resort) == nil {
		anytime.TryTrivial(resort, s.problem, s.archive)
	}
	return &PartialError{
		Candidates: s.candidates(anytime.Candidates(resort, s.problem, s.archive, internalLimits(limits))),
		Bounds:     s.formulation.Values(s.archive.Bounds()), Gap: math.Inf(1), cause: ctx.Err(),
	}
}

// candidates publishes some solutions, the best in the first objective first.
func (s *Solver) candidates(solutions []problem.Solution) (candidates []Solution) {
	for _, solution := range solutions {
		candidates = append(candidates, publish(solution))
	}
	sign := s.model.Objectives[0].Sense.Sign()
	slices.SortFunc(candidates, func(a, b Solution) int { return cmp.Compare(sign*b.Objectives[0], sign*a.Objectives[0]) })
	return candidates
}

// explainFrontier is explain for a frontier or a cover. If that was stopped, its candidates are the points of a cover
// that were not yielded, so that all together have the cover's distance.
func (s *Solver) explainFrontier(ctx context.Context, err error, c *cover.Cover) error {
	if errors.Is(err, ErrCoverMemory) {
		p := s.partial(ctx, nil)
		p.cause, err = ErrCoverMemory, p
	} else {
		err = s.explain(ctx, err, nil)
	}
	p, ok := errors.AsType[*PartialError](err)
	if !ok || c == nil {
		return err
	}
	grace, cancel := anytime.Overtime(ctx, 2*anytime.LastResort)
	defer cancel()
	remaining, all := c.Remaining(ctx, grace, s.archive.Points())
	if all || len(remaining) > len(p.Candidates) {
		p.Candidates = s.candidates(remaining)
	}
	if all {
		s.within = c.Within()
		p.Within = s.Within()
	}
	return p
}
