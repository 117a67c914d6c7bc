package anytime

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/cover"
	"paretowalk/engine/internal/parallel"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/tree"
)

// Start has the heuristics run beside a computation, once most of its time limit has passed, or a while without one.
// The trivial decisions are tried sooner if there is no solution yet, and for as long as that takes.
// Given settings for a cover, they spend most of their time on proving a distance for what they have found.
//
// The returned function stops them. It returns their cover, if they got so far, and an error only for a panic.
func Start(ctx context.Context, p *problem.Problem, a *Archive, distance *cover.Settings) (stop func() (*cover.Cover, error)) {
	delay, length := delay, length
	if deadline, ok := ctx.Deadline(); ok {
		length = time.Until(deadline) / 3
		delay = 2 * length
	}
	begin := time.Now().Add(delay)
	ctx, cancel := context.WithCancel(ctx)
	var proved *cover.Cover
	done := make(chan error, 1)
	timer := time.AfterFunc(min(delay, trivialDelay), func() {
		done <- parallel.Catch(func() (err error) {
			if a.IsEmpty() {
				TryTrivial(ctx, p, a)
			}
			select {
			case <-time.After(time.Until(begin)):
				limited, cancel := context.WithTimeout(ctx, length)
				defer cancel()
				proved, err = run(limited, p, a, distance, length)
			case <-ctx.Done():
			}
			return err
		})
	})
	return func() (*cover.Cover, error) {
		cancel()
		if timer.Stop() {
			return nil, nil
		}
		err := <-done
		return proved, err
	}
}

// run shares out the heuristics' time. Their errors only end a try: the exact search is the one to report them.
func run(ctx context.Context, p *problem.Problem, a *Archive, distance *cover.Settings, length time.Duration) (*cover.Cover, error) {
	TryTrivial(ctx, p, a)
	if distance == nil {
		if len(p.Gains) > 1 {
			sampleFrontier(ctx, p, a)
		}
		return nil, nil
	}
	sampling, cancel := context.WithTimeout(ctx, length/3)
	defer cancel()
	sampleFrontier(sampling, p, a)
	if a.IsEmpty() {
		return nil, nil
	}
	c := cover.New(ctx, p, a.Points(), a.Bounds(), *distance)
	if err := c.Narrow(ctx); parallel.IsPanic(err) {
		return nil, err
	}
	return c, nil
}

// sampleFrontier feeds the archive from short searches for random reference points, until its context ends.
func sampleFrontier(ctx context.Context, p *problem.Problem, a *Archive) {
	criteria := make([]problem.Criterion, len(p.Gains))
	for i, gain := range p.Gains {
		criteria[i] = problem.Normalized(gain)
	}
	unmetered := *p
	unmetered.Progress = problem.NewProgress()
	r := unmetered.Relax(criteria, nil)
	random := rand.New(rand.NewPCG(1, 1)) //nolint:gosec // it picks directions, not secrets
	for effort := float64(firstEffort); ctx.Err() == nil; effort *= growth {
		var known []tree.Solution
		for _, x := range a.Points() {
			known = append(known, tree.Solution{X: x})
		}
		found, _ := r.NewScratchTree().Minimize(ctx, randomQuery(r, len(criteria), known, random), int64(math.Min(effort, 1e15)), known...)
		// A new solution lies in a face of solutions, whose best for another reference point takes one LP.
		for i := 0; i < neighbours && found.X != nil; i++ {
			_, _ = r.Polish(ctx, randomQuery(r, len(criteria), known, random), found.Solution)
		}
	}
}

// randomQuery projects a random point between two known solutions, or a little beyond them.
func randomQuery(r *tree.Relaxation, objectives int, known []tree.Solution, random *rand.Rand) tree.Query {
	reference := make([]float64, objectives)
	if len(known) > 0 {
		share := 1.2*random.Float64() - 0.1
		floats.AddScaled(reference, share, r.Criteria(known[random.IntN(len(known))].X))
		floats.AddScaled(reference, 1-share, r.Criteria(known[random.IntN(len(known))].X))
	}
	return tree.Query{Reference: reference, Direction: slices.Repeat([]float64{1}, objectives)}
}
