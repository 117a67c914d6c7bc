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
	// lastResort is the time that it may spend on having one solution to show. A cover has twice that to check its latest points.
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
			z := make([]float64, len(query.Reference))
			for i, gain := range gains {
				z[i] = gain / criteria[i].scale
			}
			return query.Achievement(z)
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
	if errors.Is(err, ErrCoverMemory) {
		p := s.partial(ctx, nil)
		p.cause = ErrCoverMemory
		err = p
	} else {
		err = s.explain(ctx, err)
	}
	p, ok := errors.AsType[*PartialError](err)
	if v = cmp.Or(v, s.scouted); !ok || v == nil {
		return err
	}
	_ = v.addAll(ctx, s.candidates.points()) // the distance holds without them too
	v.measure()
	candidates, all := v.unyielded(ctx)
	if all || len(candidates) > len(p.Candidates) {
		s.sortByFirst(candidates)
		p.Candidates = candidates
	}
	if all {
		s.amounts = v.amounts()
		p.Within = s.Within()
	}
	return p
}

// unyielded hands over the points that a stopped survey has not yielded. It leaves out those that fail their
// check, or for whose check there is no time, and reports whether it has all.
func (v *survey) unyielded(ctx context.Context) (solutions []Solution, all bool) {
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*lastResort)
	defer cancel()
	all = true
	for _, p := range v.points {
		switch {
		case p.passed:
		case p.checked != nil || grace.Err() == nil && v.check(grace, p) == nil:
			solutions = append(solutions, *p.checked)
			p.checked = nil
		default:
			all = false
		}
	}
	return solutions, all
}
