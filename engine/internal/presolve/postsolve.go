package presolve

import (
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// A step is a reduction that has removed a column.
type step interface {
	// undo gives the column its value in x, from those of the columns that were left at the time.
	undo(x []float64, of vector)
}

// vector says whether postsolve works on a point or on a ray.
type vector bool

const point, ray vector = false, true

// level returns a side or a bound as it holds for the vector. For a ray, every finite one is zero.
func (v vector) level(b float64) float64 {
	if v == ray && !math.IsInf(b, 0) {
		return 0
	}
	return b
}

// Postsolve returns the point of the original model that a point of the reduced one stands for.
func (r *Reduction) Postsolve(x []float64) []float64 { return r.undo(x, point) }

// PostsolveRay is Postsolve for a direction in which the reduced model is unbounded.
func (r *Reduction) PostsolveRay(direction []float64) []float64 { return r.undo(direction, ray) }

func (r *Reduction) undo(reduced []float64, of vector) []float64 {
	x := make([]float64, len(r.original.Variables))
	for k, j := range r.columns {
		x[j] = reduced[k]
	}
	for _, s := range slices.Backward(r.steps) {
		s.undo(x, of)
	}
	for j, v := range x {
		if v == 0 {
			x[j] = 0 // not −0
		}
	}
	return x
}

// fixing is xⱼ = value.
type fixing struct {
	column int
	value  float64
}

func (f fixing) undo(x []float64, of vector) { x[f.column] = of.level(f.value) }

// substitution is xⱼ = constant + Σ terms, with the bounds that xⱼ had.
type substitution struct {
	column                 int
	constant, lower, upper float64
	terms                  []models.Term
}

func (s *substitution) undo(x []float64, of vector) {
	sum := simplex.Sum{Hi: of.level(s.constant)}
	size := math.Abs(sum.Hi)
	for _, t := range s.terms {
		sum.Add(t.Coef, x[t.Var])
		size += math.Abs(t.Coef * x[t.Var])
	}
	x[s.column] = snapped(sum.Value(), size, of.level(s.lower), of.level(s.upper))
}

// merger is the replacement of xₖ + ratio·xⱼ by xₖ, with the bounds that both had.
type merger struct {
	kept, column                       int
	ratio                              float64
	keptLower, keptUpper, lower, upper float64
}

// undo leaves xⱼ as near to zero as the bounds of both allow.
func (m *merger) undo(x []float64, of vector) {
	sum, keptLower, keptUpper := x[m.kept], of.level(m.keptLower), of.level(m.keptUpper)
	share := (sum - min(max(sum, keptLower), keptUpper)) / m.ratio
	x[m.column] = snapped(share, math.Abs(sum/m.ratio), of.level(m.lower), of.level(m.upper))
	part := m.ratio * x[m.column]
	x[m.kept] = snapped(sum-part, math.Abs(sum)+math.Abs(part), keptLower, keptUpper)
}

// snapped moves a sum, whose terms have some size, into its bounds, and onto a bound or zero that it misses only by
// rounding error.
func snapped(v, size, lower, upper float64) float64 {
	switch noise := postsolveNoise * size; {
	case v <= lower+noise:
		return lower
	case v >= upper-noise:
		return upper
	case math.Abs(v) <= noise:
		return 0
	}
	return v
}
