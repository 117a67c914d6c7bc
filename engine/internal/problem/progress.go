package problem

import (
	"math"
	"sync/atomic"

	"paretowalk/engine/internal/tree"
)

// Progress measures the running computation, for other goroutines to read.
type Progress struct {
	tree.Meter
	done        atomic.Int64 // in parts; negative if unknown
	nodesBefore atomic.Int64
}

// parts is the fixed-point unit of a share, which lets goroutines add to it atomically.
const parts = 1 << 40

// NewProgress returns the progress of no computation.
func NewProgress() *Progress {
	p := new(Progress)
	p.BeginUnmeasured()
	return p
}

// Begin starts a computation that will report the share of it that is done.
func (p *Progress) Begin() { p.begin(0) }

// BeginUnmeasured starts a computation of which no share is known.
func (p *Progress) BeginUnmeasured() { p.begin(-parts) }

func (p *Progress) begin(done int64) {
	p.done.Store(done)
	p.nodesBefore.Store(p.Nodes.Load())
	p.SetGap(-1)
}

// Advance adds to the share that is done.
func (p *Progress) Advance(share float64) { p.done.Add(int64(math.Ceil(share * parts))) }

// RaiseTo sets the share that is done, unless it is higher already.
func (p *Progress) RaiseTo(share float64) { p.done.Store(max(p.done.Load(), int64(share*parts))) }

// Done returns the share that is done, or a negative number.
func (p *Progress) Done() float64 { return min(1, float64(p.done.Load())/parts) }

// RecentNodes counts the nodes of the running computation.
func (p *Progress) RecentNodes() int64 { return p.Nodes.Load() - p.nodesBefore.Load() }
