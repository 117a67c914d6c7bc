package tree

import (
	"math"

	"paretowalk/engine/internal/simplex"
)

// Pseudocost is the recent rise of the optimum, per unit by which a branch moved the point.
type Pseudocost struct {
	Rate  float64
	Count int // of observations
}

// Observe takes in the outcome of a child's LP. A child that was cut off or infeasible would have
// risen by at least room.
func (p *Pseudocost) Observe(status simplex.Status, rise, room, distance float64) {
	if status == simplex.Infeasible {
		rise = 2 * room
	}
	rate := max(0, rise) / distance
	if status == simplex.Unbounded || math.IsInf(rate, 0) {
		return
	}
	if status != simplex.Optimal && p.Count > 0 {
		rate = max(rate, p.Rate)
	}
	p.Count++
	const leastShare = 0.1 // of the latest observation; the query drifts, so old ones must fade
	p.Rate += (rate - p.Rate) * max(1/float64(p.Count), leastShare)
}
