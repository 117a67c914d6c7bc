package engine

import (
	"math"
	"sync/atomic"

	"paretowalk/engine/internal/tree"
)

const unknownShare = -1

// gauge measures the running computation, for other goroutines to read.
type gauge struct {
	tree.Meter
	done        atomic.Int64 // in parts of whole; negative if unknown
	nodesBefore atomic.Int64
}

const whole = 1 << 40

// begin starts a computation, of which the given share is done.
func (g *gauge) begin(share float64) {
	g.done.Store(int64(share * whole))
	g.nodesBefore.Store(g.Nodes.Load())
	g.SetGap(-1)
}

func (g *gauge) advance(share float64) { g.done.Add(int64(math.Ceil(share * whole))) }

// reach raises the share that is done.
func (g *gauge) reach(share float64) { g.done.Store(max(g.done.Load(), int64(share*whole))) }

// Incumbent returns the objectives of the best solution that the running Project has found so far, or nil.
// Stopping it then gives that solution, or a better one, as PartialError.Best.
func (s *Solver) Incumbent() []float64 {
	if best := s.candidates.best(); best.x != nil {
		return best.values(best.z)
	}
	return nil
}

// Stats returns the work done so far.
func (s *Solver) Stats() Stats {
	return Stats{Nodes: s.gauge.Nodes.Load(), LPSolves: s.gauge.Solves.Load(), Pivots: s.gauge.Pivots.Load()}
}

// Progress describes the running computation.
func (s *Solver) Progress() Progress {
	g := s.gauge
	return Progress{Done: min(1, float64(g.done.Load())/whole), Nodes: g.Nodes.Load() - g.nodesBefore.Load(), Gap: g.Gap()}
}
