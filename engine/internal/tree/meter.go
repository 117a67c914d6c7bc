package tree

import (
	"math"
	"sync/atomic"

	"paretowalk/engine/internal/simplex"
)

// Meter counts the work of any number of trees, and may be read while they run.
type Meter struct {
	Nodes, Solves, Pivots atomic.Int64
	gap                   atomic.Uint64
}

// Gap returns the distance between incumbent and bound that was last set, or a negative number.
func (m *Meter) Gap() float64 { return math.Float64frombits(m.gap.Load()) }

// SetGap records the distance between incumbent and bound.
func (m *Meter) SetGap(gap float64) { m.gap.Store(math.Float64bits(gap)) }

// counts is the work of one relaxation.
type counts struct {
	nodes int64
	simplex.Work
}

func (r *Relaxation) counts() counts {
	c := counts{r.nodes, r.lp.Work}
	for _, handler := range r.handlers {
		c.Work = c.Plus(handler.Work())
	}
	return c
}

// LPWork counts what all of the relaxation's LPs have done.
func (r *Relaxation) LPWork() simplex.Work { return r.counts().Work }

// Work measures the effort so far, in pivots, with a solve counted as two. Unlike a clock it
// gives the same decisions on every run.
func (r *Relaxation) Work() int64 {
	c := r.counts()
	return c.Pivots + 2*c.Solves
}

// reportGap writes value − bound to the meter. With a direction the objective is α, which is relative to the
// objectives' ranges already; without one the gap is divided by max(|value|, |bound|).
func (r *Relaxation) reportGap(value, bound float64) {
	distance := value - bound
	if r.query.Direction == nil && distance > 0 {
		distance /= max(math.Abs(value), math.Abs(bound))
	}
	if !math.IsInf(distance, 0) && !math.IsNaN(distance) {
		r.setup.Meter.SetGap(distance)
	}
}

// report adds the work since the last report to the meter.
func (r *Relaxation) report() {
	now := r.counts()
	r.setup.Meter.Nodes.Add(now.nodes - r.reported.nodes)
	r.setup.Meter.Solves.Add(now.Solves - r.reported.Solves)
	r.setup.Meter.Pivots.Add(now.Pivots - r.reported.Pivots)
	r.reported = now
}
