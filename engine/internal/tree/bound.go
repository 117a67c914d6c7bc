package tree

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Bound is the dual objective of an LP's basis as a function of the reference levels q,
//
//	(value + π·(q − origin)) / π·d,
//
// where π ≥ 0 holds the duals of the criteria's rows, and d is the query's direction; without a direction there is
// no divisor. A change of q leaves the duals feasible, so by weak duality this bounds the optimum from below at
// every q. The nil Bound is −∞.
type Bound struct {
	value         float64
	duals, origin []float64
	inline        [6]float64 // backs both slices for up to three criteria, which saves an allocation
}

// At bounds a query's optimum from below. The query's augmentation must be the one that the LP had. If that
// is zero then the direction may differ, since another direction only rescales the duals.
func (b *Bound) At(q Query) float64 {
	if b == nil {
		return math.Inf(-1)
	}
	sum := b.value
	for i, dual := range b.duals {
		if dual != 0 {
			sum += dual * (q.Reference[i] - b.origin[i])
		}
	}
	if q.Direction == nil {
		return sum
	}
	scale := b.scale(q.Direction)
	if scale > 0 {
		return sum / scale
	}
	return math.Inf(-1)
}

// Slope returns πᵢ / π·d, the derivative of a finite At by reference level i. The query must have a direction.
func (b *Bound) Slope(q Query, i int) float64 { return b.duals[i] / b.scale(q.Direction) }

// scale returns π·d. The dual constraint of α makes that 1 for the direction that the LP had.
func (b *Bound) scale(direction []float64) float64 { return floats.Dot(b.duals, direction) }

// bound returns what the duals of the last LP prove.
func (r *Relaxation) bound() *Bound {
	b, k := &Bound{value: r.lp.Objective()}, len(r.query.Reference)
	both := append(append(b.inline[:0], r.query.Reference...), r.query.Reference...)
	b.duals, b.origin = both[:k], both[k:]
	for i, level := range r.query.Reference {
		b.duals[i] = r.lp.ReducedCost(r.firstCriterion + i)
		if b.duals[i] < 0 || math.IsInf(level, -1) {
			b.duals[i] = 0
		}
	}
	if r.query.Direction != nil {
		b.value *= b.scale(r.query.Direction) // 1 up to rounding error, which At would divide by
	}
	return b
}
