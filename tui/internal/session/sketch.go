package session

import (
	"context"
	"time"

	"paretowalk/engine"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/jobs"
)

// sketcher approximates a frontier of two objectives while it is traced, one share after the other.
type sketcher struct {
	// due is set while the frontier is being traced, once that has proved slow.
	due    bool
	solver *engine.Solver
	// shares are those still to prove. They are nil before the first.
	shares []float64
}

const (
	// sketchAfter is how many ticks a trace may take before it counts as slow. It is a matter of feel.
	sketchAfter = int(500 * time.Millisecond / jobs.TickInterval)
	// finestSketch is about a dot of the plot in a window of 80 columns.
	finestSketch = 0.01
)

// sketchAhead starts on the next share, or puts the sketch away once the frontier is complete.
func (s *Session) sketchAhead() {
	k := &s.sketcher
	if s.Frontier.Complete {
		s.Sketch, *k = frontier.Sketch{}, sketcher{}
	}
	if !k.due {
		s.Jobs.Drop(Sketching)
		return
	}
	if k.shares == nil {
		k.shares = finerThan(s.Sketch.Cover, fallingShares(finestSketch))
		k.solver, _ = s.backgroundSolver() // the trace reports a failure
	}
	if s.Jobs.Running(Sketching) || k.solver == nil || len(k.shares) == 0 {
		return
	}
	solver, share := k.solver, k.shares[0]
	s.Jobs.Start(&jobs.Job{Slot: Sketching}, func(ctx context.Context) func() {
		sketch, err := frontier.Approximate(ctx, solver, share)
		return func() {
			k.shares = k.shares[1:]
			if err == nil {
				s.Sketch = sketch
				s.keepCover(sketch.Cover)
			}
			if err != nil || len(k.shares) == 0 {
				k.solver = nil
			}
		}
	})
}
