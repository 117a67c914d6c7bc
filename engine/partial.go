package engine

import (
	"cmp"
	"context"
	"slices"
	"time"
)

const (
	// gracePeriod is the time that a stopped computation may spend checking what it has to show.
	gracePeriod = 25 * time.Millisecond
	// lastResort is the time that it may spend on having one solution to show.
	lastResort = 250 * time.Millisecond
	// quickSize is the size of a model up to which setting up an LP, which nothing interrupts, fits into that.
	quickSize = 300_000
)

func afterStop(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), gracePeriod)
}

// partial describes a computation that its context has stopped.
func (s *Solver) partial(ctx context.Context, limits []Limit) *PartialError {
	resort, cancelResort := context.WithTimeout(context.WithoutCancel(ctx), lastResort)
	defer cancelResort()
	if !s.candidates.hasSolution() && size(s.model) < quickSize && s.prepare(resort) == nil {
		s.trySimpleDecisions(resort)
	}
	entries, bounds := s.candidates.contents()
	p := &PartialError{cause: ctx.Err(), Bounds: bounds}
	for i, bound := range bounds {
		p.Bounds[i] = s.fromGain(i, bound)
	}
	grace, cancel := afterStop(ctx)
	defer cancel()
	for _, entry := range entries {
		allowed := grace
		if len(p.Candidates) == 0 {
			allowed = resort
		}
		if allowed.Err() != nil {
			break
		}
		if slices.ContainsFunc(limits, func(l Limit) bool { return entry.z[l.Objective] < s.toGain(l.Objective, l.Value) }) {
			continue
		}
		if candidate, err := s.solution(allowed, entry.x); err == nil {
			p.Candidates = append(p.Candidates, candidate)
		}
	}
	slices.SortFunc(p.Candidates, func(a, b Solution) int {
		return cmp.Compare(s.toGain(0, b.Objectives[0]), s.toGain(0, a.Objectives[0]))
	})
	return p
}
