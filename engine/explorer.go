package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// explorer is the one tree that serves all reference points and steps under some preferences.
//
// It works on criteria: objective i as z[i] = gain / scale, and then their weighted sum.
type explorer struct {
	*Solver
	preferences Preferences
	// The weight of each criterion is the user's weight times the scale.
	chebyshev
	// best holds each objective's optimum within the limits. Their criteria are the ideal point.
	best []tree.Solution

	tree           *tree.Tree
	latest         []tree.Solution // the last answer, if any: a good first guess for the next
	leastShortfall float64         // what the last projection has proved
	walker         *walker         // for the latest direction
}

// explore returns the explorer for some preferences.
func (s *Solver) explore(ctx context.Context, p Preferences) (*explorer, error) {
	if err := s.tabulate(ctx); err != nil {
		return nil, err
	}
	s.gauge.begin(unknownShare)
	if e := s.explorer; e != nil && e.preferences.equal(p) {
		if s.options.Cold {
			e.tree.Forget()
			e.tree, e.latest, e.walker = e.tree.NewTree(), nil, nil
		}
		return e, nil
	}
	p.Limits = slices.Clone(p.Limits)
	e := &explorer{Solver: s, preferences: p, chebyshev: chebyshev{leastLean: leastLean, mostLean: mostLean}}
	if s.isExact() {
		e.leastLean, e.mostLean = 1/carefulLean, carefulLean
	}
	for _, c := range s.table.criteria {
		e.weight = append(e.weight, c.scale)
	}
	if p.Normalize {
		floats.Div(e.weight, s.table.span)
	}
	limits := e.limits()
	if err := e.findBest(ctx, limits); err != nil {
		return nil, err
	}
	for i, c := range s.table.criteria {
		e.ideal = append(e.ideal, s.program.Dot(c.Linear, e.best[i].X))
	}
	var sum criterion
	sum.Linear = s.program.Mix(s.gains, func(i int) float64 { return e.weight[i] / floats.Max(e.weight) / s.table.criteria[i].scale })
	e.tree = s.relax(append(slices.Clip(s.table.criteria), sum), limits).NewTree()
	s.explorer = e
	return e, nil
}

func (p Preferences) equal(other Preferences) bool {
	return p.Normalize == other.Normalize && p.Rho == other.Rho && slices.Equal(p.Limits, other.Limits)
}

func (p Preferences) validate(objectives int) error {
	if p.Rho < 0 || !finite(p.Rho) {
		return fmt.Errorf("rho must be a positive number, not %g", p.Rho)
	}
	for _, limit := range p.Limits {
		if limit.Objective < 0 || limit.Objective >= objectives {
			return fmt.Errorf("a limit is on objective %d, but the model has %d", limit.Objective+1, objectives)
		}
		if !finite(limit.Value) {
			return fmt.Errorf("a limit must be a finite number, not %g", limit.Value)
		}
	}
	return nil
}

func (e *explorer) limits() []tree.Limit {
	var limits []tree.Limit
	for _, limit := range e.preferences.Limits {
		i := limit.Objective
		c, floor := e.table.criteria[i], e.level(i, limit.Value)
		if !c.Integral { // the limit was rounded at the size that it has with the constant
			floor -= simplex.Rounding * math.Abs(e.model.Objectives[i].Constant) / c.scale
		}
		limits = append(limits, tree.Limit{Criterion: c.Criterion, Level: floor})
	}
	return limits
}

// findBest finds each objective's optimum within the limits. A payoff row that meets them will do.
func (e *explorer) findBest(ctx context.Context, limits []tree.Limit) error {
	e.best = slices.Clone(e.optima)
	if len(limits) == 0 {
		return nil
	}
	for i, optimum := range e.best {
		if slices.ContainsFunc(limits, func(l tree.Limit) bool { return e.program.Dot(l.Linear, optimum.X) < l.Level }) {
			e.best[i] = tree.Solution{}
		}
	}
	e.gauge.begin(0)
	defer e.gauge.begin(unknownShare)
	err := e.optimizeEach(ctx, e.best, limits)
	if errors.Is(err, tree.ErrInfeasible) {
		return e.limitsError(e.preferences.Limits)
	}
	return err
}

// level turns a value of objective i into its criterion.
func (e *explorer) level(i int, value float64) float64 {
	return e.toGain(i, value) / e.table.criteria[i].scale
}

// criteria turns a value for each objective into their criteria.
func (e *explorer) criteria(values []float64) []float64 {
	z := make([]float64, len(values))
	for i, v := range values {
		z[i] = e.level(i, v)
	}
	return z
}

// sum is the index of the criterion that is the weighted sum.
func (e *explorer) sum() int { return len(e.weight) }

// validatePoint checks a reference point or the objectives of a solution.
func (s *Solver) validatePoint(what string, point []float64) error {
	if len(point) != len(s.gains) {
		return fmt.Errorf("%s has %d values, but the model has %d objectives", what, len(point), len(s.gains))
	}
	if i := slices.IndexFunc(point, func(v float64) bool { return !finite(v) }); i >= 0 {
		return fmt.Errorf("%s must have finite values, not %g", what, point[i])
	}
	return nil
}
