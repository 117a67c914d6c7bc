package tree

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Query is the paper's program (7), made a little more general:
//
//	minimize α − Augmentation·z   subject to   z[i] + Direction[i]·α ≥ Reference[i].
//
// A reference level of −∞ is no constraint, and one whose direction is zero is hard: α does not relax it.
// A nil Direction fixes α at zero, and a nil Augmentation is zero.
type Query struct {
	Reference, Direction, Augmentation []float64
	// Spacing, if positive, is the distance between the values that the optimum can take.
	Spacing float64
}

// hasHardLevel reports whether some reference level is hard, so that a leaf may be infeasible under
// this query and feasible under another.
func (q Query) hasHardLevel() bool {
	for i, level := range q.Reference {
		if !math.IsInf(level, -1) && (q.Direction == nil || q.Direction[i] == 0) {
			return true
		}
	}
	return false
}

// value returns the query's objective at criteria z, or +∞ if z violates a hard level.
func (r *Relaxation) value(z []float64) float64 {
	q := r.query
	for i, level := range q.Reference {
		if (q.Direction == nil || q.Direction[i] == 0) && z[i] < level-r.referenceTolerance(level) {
			return math.Inf(1)
		}
	}
	return q.Achievement(z)
}

// Achievement returns max (qᵢ − zᵢ)/dᵢ − ρ·z, over the i with dᵢ > 0. It ignores the hard levels.
func (q Query) Achievement(z []float64) float64 {
	alpha := 0.0
	if q.Direction != nil {
		alpha = math.Inf(-1)
	}
	for i, direction := range q.Direction {
		if direction > 0 {
			alpha = max(alpha, (q.Reference[i]-z[i])/direction)
		}
	}
	return alpha - q.AugmentationAt(z)
}

// AugmentationAt returns Augmentation·z.
func (q Query) AugmentationAt(z []float64) float64 {
	if q.Augmentation == nil {
		return 0
	}
	return floats.Dot(q.Augmentation, z)
}
