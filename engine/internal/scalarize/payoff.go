package scalarize

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/parallel"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/tree"
)

// UnboundedError says that an objective improves without end along a ray of the program.
type UnboundedError struct {
	Objective int
	Ray       []float64
}

func (*UnboundedError) Error() string { return "an objective is unbounded" }

// Optima returns the lexicographic optimum of each objective within some limits, found side by side. Those that are
// known are kept. After an error, the ones that are not proved have no X.
func Optima(ctx context.Context, p *problem.Problem, known []tree.Solution, limits []tree.Limit) ([]tree.Solution, error) {
	optima, errs := make([]tree.Solution, len(p.Gains)), make([]error, len(p.Gains))
	copy(optima, known)
	panicked := parallel.Start(len(optima), p.Threads, func(i int) {
		errs[i] = ctx.Err()
		if errs[i] == nil && optima[i].X == nil {
			optima[i], errs[i] = optimize(ctx, p, i, limits)
		}
		if errs[i] == nil {
			p.Progress.Advance(1 / float64(len(optima)))
		}
	})()
	if panicked != nil {
		return optima, panicked
	}
	// An unbounded objective also spoils the later stages of the others; its own error says most.
	for _, err := range errs {
		if errors.As(err, new(*UnboundedError)) {
			return optima, err
		}
	}
	return optima, errors.Join(errs...)
}

// RoughOptima returns the best solution that a short search finds for each objective. It returns nil if one of them
// finds none, or if all are proved. Its only error is a panic.
func RoughOptima(ctx context.Context, p *problem.Problem) ([][]float64, error) {
	found, errs := make([][]float64, len(p.Gains)), make([]error, len(p.Gains))
	panicked := parallel.Start(len(found), p.Threads, func(i int) {
		criteria := ranking(p, i)[:1]
		best, err := p.Relax(criteria, nil).NewScratchTree().Minimize(ctx, Maximize(criteria, 0, NoLevels(1)), roughEffort)
		found[i], errs[i] = best.X, err
		if best.X != nil {
			p.Recorder.Bounded(i, -criteria[0].Scale*dualBound(best, err))
		}
	})()
	if panicked != nil || !errors.Is(errors.Join(errs...), tree.ErrWorkLimit) || slices.ContainsFunc(found, func(x []float64) bool { return x == nil }) {
		return nil, panicked
	}
	return found, nil
}

// ranking returns the criteria of payoff row i in order of priority: objective i, the sum of the others, and a generic
// weighted sum of them. Last come the integral ones, whose steps may be lost in a sum.
func ranking(p *problem.Problem, i int) []problem.Criterion {
	criteria := []problem.Criterion{p.Criterion(i, p.Gains[i].Magnitude())}
	if len(p.Gains) > 2 {
		others := slices.Repeat([]float64{1}, len(p.Gains))
		others[i] = 0
		criteria = append(criteria,
			problem.Normalized(p.Program.Mix(p.Gains, func(o int) float64 { return others[o] })),
			problem.Normalized(p.Program.Mix(p.Gains, func(o int) float64 { return others[o] * genericWeight(o) / p.Gains[o].Magnitude() })))
	}
	for other, gain := range p.Gains {
		c := p.Criterion(other, gain.Magnitude())
		if other != i && (c.Integral || len(p.Gains) == 2) {
			criteria = append(criteria, c)
		}
	}
	return criteria
}

// genericWeight is objective i's weight in the last stage of a lexicographic problem. No combination of these weights
// with small integer factors is zero, so the stage has one optimal point, whatever the tree's history. On objectives of
// like size, they also keep the answer Pareto optimal when one is too small to show in a plain sum.
func genericWeight(i int) float64 { return 1 + 1/math.Sqrt(float64(i)+math.Pi) }

// optimize maximizes the criteria of payoff row i one after another, each among the optima of those before it.
func optimize(ctx context.Context, p *problem.Problem, i int, limits []tree.Limit) (tree.Solution, error) {
	criteria := ranking(p, i)
	levels, t := NoLevels(len(criteria)), p.Relax(criteria, limits).NewScratchTree()
	best, err := t.Minimize(ctx, Maximize(criteria, 0, levels), 0)
	if unbounded, ok := errors.AsType[*tree.UnboundedError](err); ok {
		return tree.Solution{}, &UnboundedError{i, unbounded.Ray}
	}
	if limits == nil {
		p.Recorder.Bounded(i, -criteria[0].Scale*dualBound(best, err))
	}
	for stage := 1; stage < len(criteria) && err == nil; stage++ {
		levels[stage-1] = math.Inf(1)
		for c, z := range t.Criteria(best.X) {
			levels[c] = min(levels[c], z)
		}
		if stage > 1 || !p.IsConvex() {
			t = t.Ties()
		} else if t, err = t.OptimalFace(ctx); err != nil {
			break
		}
		best, err = t.Minimize(ctx, Maximize(criteria, stage, levels), 0, best.Solution)
	}
	if err != nil {
		return tree.Solution{}, err
	}
	return best.Solution, nil
}

// dualBound returns the best lower bound that a search has proved.
func dualBound(result tree.Result, err error) float64 {
	if err == nil {
		return result.Value
	}
	return result.Bound
}

// Maximize is the ε-constraint program max { zᵢ : z ≥ levels }.
func Maximize(criteria []problem.Criterion, i int, levels []float64) tree.Query {
	return tree.Query{Reference: levels, Augmentation: Unit(len(levels), i), Spacing: criteria[i].Step}
}

// NoLevels returns reference levels that constrain nothing.
func NoLevels(size int) []float64 { return slices.Repeat([]float64{math.Inf(-1)}, size) }

// Unit returns the unit vector eᵢ.
func Unit(size, i int) []float64 {
	v := make([]float64, size)
	v[i] = 1
	return v
}
