package tree

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Query is the paper's program (7), made a little more general:
//
//	minimize α − Reward·z   subject to   z[i] + Lean[i]·α ≥ Floor[i].
//
// A floor of −∞ is no constraint. A nil Lean fixes α at zero, and a nil Reward is zero.
type Query struct {
	Reference, Direction, Augmentation []float64
	// Spacing, if positive, is the distance between the values that the optimum can take.
	Spacing float64
}

// binding reports whether some floor holds whatever α is, so that a leaf may be infeasible under
// this query and feasible under another.
func (q Query) binding() bool {
	for i, floor := range q.Reference {
		if !math.IsInf(floor, -1) && (q.Direction == nil || q.Direction[i] == 0) {
			return true
		}
	}
	return false
}

// value returns the query's objective at criteria z, or +∞ if z misses a binding floor.
func (r *Relaxation) value(z []float64) float64 {
	q := r.query
	for i, floor := range q.Reference {
		if (q.Direction == nil || q.Direction[i] == 0) && z[i] < floor-r.leeway(floor) {
			return math.Inf(1)
		}
	}
	return q.Achievement(z)
}

// Achievement returns the query's objective at criteria z, whatever the binding floors say.
func (q Query) Achievement(z []float64) float64 {
	alpha := 0.0
	if q.Direction != nil {
		alpha = math.Inf(-1)
	}
	for i, lean := range q.Direction {
		if lean > 0 {
			alpha = max(alpha, (q.Reference[i]-z[i])/lean)
		}
	}
	return alpha - q.AugmentationAt(z)
}

// AugmentationAt returns Reward·z.
func (q Query) AugmentationAt(z []float64) float64 {
	if q.Augmentation == nil {
		return 0
	}
	return floats.Dot(q.Augmentation, z)
}
