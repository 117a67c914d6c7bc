package tree

import (
	"math"

	"paretowalk/engine/internal/simplex"
)

// Pseudocost is a moving average of gain/distance: the rise of the LP's optimum from parent to child, per unit by
// which the branching moved the point (Bénichou and others, 1971).
type Pseudocost struct {
	Rate  float64
	Count int // of observations
}

// Observe takes in the outcome of a child's LP, where gap is the parent's distance to the cutoff. An infeasible child
// counts as a gain of 2·gap. The gain of an unfinished LP is only a lower bound, so it never lowers the Rate.
func (p *Pseudocost) Observe(status simplex.Status, gain, gap, distance float64) {
	if status == simplex.Infeasible {
		gain = 2 * gap
	}
	rate := max(0, gain) / distance
	if status == simplex.Unbounded || math.IsInf(rate, 0) {
		return
	}
	if status != simplex.Optimal && p.Count > 0 {
		rate = max(rate, p.Rate)
	}
	p.Count++
	p.Rate += (rate - p.Rate) * max(1/float64(p.Count), pseudocostWeight)
}
