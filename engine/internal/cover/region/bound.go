package region

import (
	"math"
	"slices"
)

// LocalBound is a local lower bound, whose search zone is {z : z > Low}. It is immutable.
type LocalBound struct {
	Low []float64
	// defining[i] is the point with zᵢ = Low[i] that keeps the zone from extending along axis i, or nil where
	// Low[i] is −∞.
	defining [][]float64
}

// Everything returns the bound (−∞, …, −∞), whose zone is the search region of no points.
func Everything(axes int) LocalBound {
	return LocalBound{slices.Repeat([]float64{math.Inf(-1)}, axes), make([][]float64, axes)}
}

// Holds reports whether z > Low in every component.
func (c LocalBound) Holds(z []float64) bool {
	for i, low := range c.Low {
		if z[i] <= low {
			return false
		}
	}
	return true
}

// Split returns the bounds that replace c once a point z of its zone is known. The projection along axis i is
// kept only if zᵢ ≤ dᵢ for the defining point d of every other axis; otherwise its zone lies within another.
// The results refer to z, which must not change.
func (c LocalBound) Split(z []float64) (parts []LocalBound) {
	for i, v := range z {
		needed := true
		for other, d := range c.defining {
			needed = needed && (other == i || d == nil || d[i] >= v)
		}
		if needed {
			part := LocalBound{slices.Clone(c.Low), slices.Clone(c.defining)}
			part.Low[i], part.defining[i] = v, z
			parts = append(parts, part)
		}
	}
	return parts
}

// Covers reports whether a weakly dominates b: a ≥ b in every component.
func Covers(a, b []float64) bool {
	for i, v := range b {
		if a[i] < v {
			return false
		}
	}
	return true
}
