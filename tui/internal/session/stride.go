package session

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/study"
)

// stride steps on until one objective has moved by its cell, or the improved one is at its best.
func stride(ctx context.Context, solver *engine.Solver, from engine.Solution, settings study.Settings, cell, span []float64) (engine.Solution, error) {
	if len(cell) == 0 || slices.Contains(span, 0) {
		return longStep(ctx, solver, from, settings.Direction, settings.Preferences)
	}
	const spare = 1.001 // so that rounding leaves no sliver for another step
	d, at, crossed := settings.Direction, from, false
	own, finest := spare*cell[d.Objective]/span[d.Objective], math.Inf(1)
	for j := range cell {
		finest = min(finest, spare*cell[j]/span[j])
	}
	d.Step = min(max(d.Step, finest), 1)
	for {
		next, err := solver.Step(ctx, at, d, settings.Preferences)
		if err != nil {
			if errors.Is(err, engine.ErrAtOptimum) && !slices.Equal(at.Objectives, from.Objectives) {
				return at, nil
			}
			return next, err
		}
		crossed = crossed || next.CrossedGap
		next.CrossedGap = crossed
		cells := 0.0
		for j := range cell {
			cells = max(cells, math.Abs(next.Objectives[j]-from.Objectives[j])/cell[j])
		}
		if cells >= 1 {
			return next, nil
		}
		// The slope so far tells how much is missing; a whole cell of its own is always enough.
		moved := math.Abs(next.Objectives[d.Objective]-from.Objectives[d.Objective]) / span[d.Objective]
		at, d.Step = next, min(max(moved*(spare/cells-1), own/8), own, 1)
	}
}

// longStep is a step that may be longer than the payoff table's range, which is the most that the solver takes at once.
func longStep(ctx context.Context, solver *engine.Solver, from engine.Solution, d engine.Direction, p engine.Preferences) (engine.Solution, error) {
	// Where the table's range is a sliver of the true one, a shorter step is better than a long wait.
	const mostParts = 64
	parts := min(max(int(math.Ceil(d.Step)), 1), mostParts)
	d.Step = min(d.Step/float64(parts), 1)
	for part := range parts {
		next, err := solver.Step(ctx, from, d, p)
		switch {
		case part > 0 && errors.Is(err, engine.ErrAtOptimum):
			return from, nil
		case err != nil || next.CrossedGap:
			return next, err
		}
		from = next
	}
	return from, nil
}
