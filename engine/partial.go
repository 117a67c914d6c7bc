package engine

import (
	"cmp"
	"context"
	"errors"
	"math"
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
	p := &PartialError{cause: ctx.Err(), Gap: math.Inf(1), Bounds: bounds}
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
	s.sortByFirst(p.Candidates)
	return p
}

func (s *Solver) sortByFirst(solutions []Solution) {
	slices.SortFunc(solutions, func(a, b Solution) int {
		return cmp.Compare(s.toGain(0, b.Objectives[0]), s.toGain(0, a.Objectives[0]))
	})
}

// watch has the archive keep the solution with the least shortfall from q.
func (e *explorer) watch(q []float64) {
	query, criteria, limits := e.achievement(q), e.table.criteria, e.preferences.Limits
	e.leastShortfall = math.Inf(-1)
	e.candidates.watch(favourite{
		shortfall: func(gains []float64) float64 {
			if slices.ContainsFunc(limits, func(l Limit) bool { return gains[l.Objective] < e.toGain(l.Objective, l.Value) }) {
				return math.Inf(1)
			}
			z := make([]float64, len(query.Floor))
			for i, gain := range gains {
				z[i] = gain / criteria[i].scale
			}
			return query.Shortfall(z)
		},
		values: func(gains []float64) []float64 {
			values := make([]float64, len(gains))
			for i, gain := range gains {
				values[i] = e.fromGain(i, gain)
			}
			return values
		},
	})
}

// offerBest adds its best solution to a projection that was stopped.
func (e *explorer) offerBest(ctx context.Context, p *PartialError, reference []float64) {
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), lastResort)
	defer cancel()
	best := e.candidates.best()
	if best.x == nil {
		return
	}
	if solution, err := e.solution(grace, best.x); err == nil {
		solution.Reference = reference
		p.Best, p.Gap = &solution, max(0, best.shortfall(best.z)-e.leastShortfall)
	}
}

// explainFrontier is explain for a frontier or a cover. If that was stopped, its candidates include the
// points of a survey that it has not yielded, and so all together have the survey's distance.
func (s *Solver) explainFrontier(ctx context.Context, err error, v *survey) error {
	err = s.explain(ctx, err)
	p, ok := errors.AsType[*PartialError](err)
	if v = cmp.Or(v, s.scouted); !ok || v == nil {
		return err
	}
	entries, _ := s.candidates.contents()
	for _, entry := range entries {
		v.add(entry.x)
	}
	v.measure()
	var candidates []Solution
	for _, point := range v.points {
		if point.passed {
			continue
		}
		candidate, err := s.solution(context.WithoutCancel(ctx), point.x)
		if err != nil {
			return p
		}
		candidates = append(candidates, candidate)
	}
	s.sortByFirst(candidates)
	s.amounts = v.amounts()
	p.Candidates, p.Within = candidates, s.Within()
	return p
}
