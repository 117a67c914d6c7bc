package engine

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/tree"
)

// Project returns the Pareto optimal solution that best fits a reference point. A nil
// reference means the ideal point.
func (s *Solver) Project(ctx context.Context, reference []float64, p Preferences) (Solution, error) {
	if err := p.validate(len(s.gains)); err != nil {
		return Solution{}, err
	}
	if reference != nil {
		if err := s.validatePoint("the reference point", reference); err != nil {
			return Solution{}, err
		}
	}
	s, p = s.within(ctx, p)
	return persist(s, func() (Solution, error) {
		e, err := s.explore(ctx, p)
		if err != nil {
			return Solution{}, s.explain(ctx, err)
		}
		point := slices.Clone(reference)
		if point == nil {
			point = slices.Clone(s.table.Ideal)
		}
		e.watch(e.criteria(point))
		defer e.candidates.watch(favourite{})
		best, err := e.project(ctx, e.criteria(point))
		solution, err := e.answer(ctx, best.X, point, err)
		if partial, ok := errors.AsType[*PartialError](err); ok {
			e.offerBest(ctx, partial, point)
		}
		return solution, err
	})
}

// answer finishes a projection or a step.
func (e *explorer) answer(ctx context.Context, x, reference []float64, err error) (Solution, error) {
	var solution Solution
	if err == nil {
		solution, err = e.solution(ctx, x)
	}
	if err != nil {
		return Solution{}, e.explainWithin(ctx, err, e.preferences.Limits)
	}
	solution.Reference = reference
	return solution, nil
}

// project finds the least largest shortfall from q, and then breaks the ties.
func (e *explorer) project(ctx context.Context, q []float64) (tree.Solution, error) {
	floor, ties, best, err := e.minimizeShortfall(ctx, q)
	if err != nil {
		return tree.Solution{}, err
	}
	return e.breakTies(ctx, ties, floor, 0, best)
}

// minimizeShortfall solves the paper's program (7). It returns the floors that keep the shortfall
// at its least, the tree of the leaves that might reach them, and one solution that does.
func (e *explorer) minimizeShortfall(ctx context.Context, q []float64) ([]float64, *tree.Tree, tree.Solution, error) {
	query := e.achievement(q)
	best, err := e.tree.Minimize(ctx, query, 0, slices.Concat(e.latest, e.best)...)
	if e.leastShortfall = best.Bound; err != nil {
		return nil, nil, tree.Solution{}, err
	}
	ties := e.tree.Ties()
	if e.program.Refined {
		// Refined LPs tell apart shortfalls that differ only because the reference point was rounded. So
		// ties are broken with some leeway, and the winner's own least shortfall sets the floors.
		leeway := e.tieLeeway(query, best)
		winner, err := e.breakTies(ctx, ties, e.floors(query, best, leeway), leeway, best.Solution)
		if err == nil {
			best, err = e.tree.Polish(ctx, query, winner)
		}
		if err != nil {
			return nil, nil, tree.Solution{}, err
		}
	}
	return e.floors(query, best, 0), ties, best.Solution, nil
}

// floors returns those that keep the shortfall within some leeway of a result's.
func (e *explorer) floors(query tree.Query, best tree.Result, leeway float64) []float64 {
	floor := e.tree.Criteria(best.X)
	alpha := best.Value + query.AugmentationAt(floor) + leeway
	for i := range e.weight {
		if floor[i] = min(floor[i], query.Reference[i]-alpha*query.Direction[i]); leeway > 0 {
			floor[i] -= tieRounding * math.Abs(query.Reference[i])
		}
	}
	floor[e.sum()] = math.Inf(-1)
	return floor
}

// tieLeeway returns the difference in shortfall that is a tie. It moves no criterion by much, unless the
// criteria that set the shortfall cannot be computed more closely.
func (e *explorer) tieLeeway(query tree.Query, best tree.Result) float64 {
	z := e.tree.Criteria(best.X)
	alpha, harmless, blur := best.Value+query.AugmentationAt(z), math.Inf(1), math.Inf(1)
	for i, c := range e.table.criteria {
		lean, rounding := query.Direction[i], tieRounding*(1+math.Abs(query.Reference[i]))
		if harmless = min(harmless, e.resolution().Gap()/lean); c.step > 0 {
			harmless = min(harmless, c.step/4/lean)
		}
		if !math.IsInf(rounding, 0) && z[i] <= query.Reference[i]-alpha*lean+rounding {
			blur = min(blur, rounding/lean)
		}
	}
	if math.IsInf(blur, 1) {
		return harmless
	}
	return max(harmless, blur)
}

// breakTies finds the greatest weighted sum above the floors, and then one solution of that sum
// that does not depend on the tree's history. Sums within leeway count as equal.
func (e *explorer) breakTies(ctx context.Context, ties *tree.Tree, floor []float64, leeway float64, known tree.Solution) (tree.Solution, error) {
	best, err := ties.Minimize(ctx, tree.Query{Reference: floor, Augmentation: unit(len(floor), e.sum())}, 0, known)
	if err != nil {
		return tree.Solution{}, err
	}
	floor, reward := slices.Clone(floor), make([]float64, len(floor))
	for i, z := range ties.Criteria(best.X) {
		if floor[i] = min(floor[i], z); i == e.sum() {
			floor[i] = z - leeway
		} else {
			reward[i] = tieWeight(i)
		}
	}
	ties = ties.Ties()
	best, err = ties.Minimize(ctx, tree.Query{Reference: floor, Augmentation: reward}, 0, best.Solution)
	for i, c := range e.table.criteria {
		if c.Integral && err == nil { // a sum may have blurred its steps
			ties = ties.Ties()
			best, err = ties.Minimize(ctx, maximize(e.table.criteria, i, ties.Criteria(best.X)), 0, best.Solution)
		}
	}
	if err != nil {
		return tree.Solution{}, err
	}
	e.latest = []tree.Solution{best.Solution}
	return best.Solution, nil
}

// achievement states program (7) for q, with numbers near one however far away q is and however
// unlike the weights are.
//
// The shortfall is counted from that of the ideal point, which no solution beats. The payoff row of
// the weightiest objective exceeds that by about the second largest weight at most, which is
// therefore the unit of α.
func (e *explorer) achievement(q []float64) tree.Query {
	weights := slices.Sorted(slices.Values(e.weight))
	unit := weights[max(0, len(weights)-2)]
	query := e.shortfall(q, unit, -1)
	if rho := e.preferences.Rho; rho > 0 {
		query.Augmentation = append(floats.ScaleTo(make([]float64, len(q)), rho/unit, e.weight), 0)
		return query
	}
	for i := range q {
		if query.Direction[i] < e.leastLean {
			query.Reference[i], query.Direction[i] = query.Reference[i]-query.Direction[i], 0
		}
	}
	return query
}
