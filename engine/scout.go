package engine

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/tree"
)

// scoutMeanwhile prepares for a computation that may not finish. The exact search works on one part
// of the frontier at a time, and would have nothing to show for the rest. So when most of a time
// limit has passed, or a while without one, a scout looks for good solutions all over it. The
// returned function stops the scout, and returns an error only if that has panicked.
func (s *Solver) scoutMeanwhile(ctx context.Context) (stop func() error) {
	delay, length := 5*time.Second, time.Second
	if deadline, ok := ctx.Deadline(); ok {
		length = time.Until(deadline) / 3
		delay = 2 * length
	}
	ctx, cancel := context.WithTimeout(ctx, delay+length)
	done := make(chan error, 1)
	timer := time.AfterFunc(delay, func() {
		done <- catchPanic(func() error { return s.scoutFor(ctx, length) })
	})
	return func() error {
		cancel()
		if timer.Stop() {
			return nil
		}
		return <-done
	}
}

// scoutFor shares out the scout's time.
func (s *Solver) scoutFor(ctx context.Context, length time.Duration) error {
	s.trySimpleDecisions(ctx)
	if s.surveying {
		rambling, cancel := context.WithTimeout(ctx, length/3)
		defer cancel()
		s.scout(rambling)
		return s.scoutDistance(ctx)
	}
	if len(s.gains) > 1 {
		s.scout(ctx)
	}
	return nil
}

// scout feeds the archive from short searches for random reference points, until its context ends.
func (s *Solver) scout(ctx context.Context) {
	const firstEffort, growth, neighbours = 2000, 1.03, 8
	k := len(s.gains)
	criteria := make([]criterion, k)
	for i, gain := range s.gains {
		criteria[i] = normalized(gain)
	}
	setup := s.setup(criteria, nil)
	setup.Meter = new(tree.Meter)
	r := tree.NewRelaxation(setup)
	random := rand.New(rand.NewPCG(1, 1)) //nolint:gosec // it picks directions, not secrets
	for effort := float64(firstEffort); ctx.Err() == nil; effort *= growth {
		entries, _ := s.candidates.contents()
		known := make([]tree.Solution, len(entries))
		for e, entry := range entries {
			known[e].X = entry.x
		}
		// An error only ends a try: the exact search is the one to report it.
		found, _ := r.NewScratchTree().Minimize(ctx, aimAmong(r, k, known, random), int64(math.Min(effort, 1e15)), known...)
		// A new solution lies in a polyhedron of solutions, whose best for another aim takes one LP.
		for i := 0; i < neighbours && found.X != nil; i++ {
			_, _ = r.Polish(ctx, aimAmong(r, k, known, random), found.Solution)
		}
	}
}

// scoutDistance proves as small a distance for the archive's solutions as it can, until its context ends.
func (s *Solver) scoutDistance(ctx context.Context) error {
	const pace = 0.7
	known := s.candidates.points()
	if len(known) == 0 {
		return nil
	}
	s.scouted = s.newSurvey(ctx, known, 1)
	err := s.scouted.narrow(ctx, finestLevel, pace, func(_, _ float64) bool { return true })
	if isPanic(err) {
		return err
	}
	return nil // any other error only ends the try, as above
}

// aimAmong returns a query for a random point between two known solutions, or a little beyond them.
func aimAmong(r *tree.Relaxation, objectives int, known []tree.Solution, random *rand.Rand) tree.Query {
	floor := make([]float64, objectives)
	if len(known) > 0 {
		share := 1.2*random.Float64() - 0.1
		floats.AddScaled(floor, share, r.Criteria(known[random.IntN(len(known))].X))
		floats.AddScaled(floor, 1-share, r.Criteria(known[random.IntN(len(known))].X))
	}
	return tree.Query{Reference: floor, Direction: slices.Repeat([]float64{1}, len(floor))}
}
