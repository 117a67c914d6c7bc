package scalarize

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/tree"
)

// Chebyshev is the weighted Chebyshev distance max wᵢ(qᵢ − zᵢ) of criteria z from a reference point q. It is negative
// where z beats q. Its queries have room for one more criterion after z, which they leave free.
type Chebyshev struct {
	Weight []float64
	Ideal  []float64 // no solution exceeds it in any criterion

	leastDirection, mostDirection float64 // the coefficients of α that the LPs can work with
}

// query states α·unit ≥ wᵢ(qᵢ − zᵢ) − least for each i but one to skip, where least is the distance of the ideal point.
// Counting from there keeps α near one, however far away q is.
func (c Chebyshev) query(q []float64, unit float64, skip int) tree.Query {
	least := c.Distance(q, c.Ideal, skip)
	query := tree.Query{Reference: NoLevels(len(q) + 1), Direction: make([]float64, len(q)+1)}
	for i, w := range c.Weight {
		query.Direction[i] = min(unit/w, c.mostDirection)
		below := (least - w*(q[i]-c.Ideal[i])) / unit * query.Direction[i]
		if i != skip && below < farthestLevel*c.mostDirection {
			query.Reference[i] = c.Ideal[i] - below
		}
	}
	return query
}

// Distance returns max wᵢ(qᵢ − zᵢ) over all i but one to skip.
func (c Chebyshev) Distance(q, z []float64, skip int) float64 {
	largest := math.Inf(-1)
	for i, w := range c.Weight {
		if i != skip {
			largest = max(largest, w*(q[i]-z[i]))
		}
	}
	return largest
}

// Achievement states program (7) for q.
//
// The payoff row of the weightiest objective is farther from q than the ideal point by about the second largest weight
// at most, which is therefore the unit of α. A criterion with a weight so great that α hardly moves it becomes a plain
// constraint.
func (c Chebyshev) Achievement(q []float64, rho float64) tree.Query {
	weights := slices.Sorted(slices.Values(c.Weight))
	unit := weights[max(0, len(weights)-2)]
	query := c.query(q, unit, -1)
	if rho > 0 {
		query.Augmentation = append(floats.ScaleTo(make([]float64, len(q)), rho/unit, c.Weight), 0)
		return query
	}
	for i := range q {
		if query.Direction[i] < c.leastDirection {
			query.Reference[i], query.Direction[i] = query.Reference[i]-query.Direction[i], 0
		}
	}
	return query
}

// Along states program (7) for the reference points that differ from q in criterion j.
//
// The weight of j changes only which qⱼ leads to which solution, not the solutions, so it is set to match the others.
// With two objectives the same goes for the other's q.
func (c Chebyshev) Along(q []float64, j int) tree.Query {
	if len(q) == 2 {
		return tree.Query{Reference: []float64{0, 0, math.Inf(-1)}, Direction: []float64{1, 1, 0}}
	}
	query := c.query(q, slices.Max(slices.Delete(slices.Clone(c.Weight), j, j+1)), j)
	query.Direction[j] = 1
	return query
}

// Augmented is the augmented distance, written as a plain one on other criteria:
//
//	max wᵢ(qᵢ − zᵢ) − ρ·Σ wₗzₗ  =  max wᵢsᵢ(qᵢ/sᵢ − z̃ᵢ),   z̃ᵢ = (zᵢ + ρ·Σ wₗzₗ / wᵢ) / sᵢ.
//
// With sᵢ = 1 + ρ·Σ wₗ / wᵢ, each z̃ᵢ is a convex combination of the z, and so has a range of about one.
type Augmented struct {
	Matrix [][]float64 // z̃ = Matrix·z

	plain Chebyshev
	s     []float64
}

// Augment returns the distance with an augmentation ρ.
func (c Chebyshev) Augment(rho float64) *Augmented {
	a := &Augmented{plain: c}
	for i, w := range c.Weight {
		row := floats.ScaleTo(make([]float64, len(c.Weight)), rho/w, c.Weight)
		row[i]++
		s := floats.Sum(row)
		floats.Scale(1/s, row)
		a.Matrix, a.s = append(a.Matrix, row), append(a.s, s)
	}
	a.plain.Weight, a.plain.Ideal = floats.MulTo(make([]float64, len(c.Weight)), c.Weight, a.s), a.Criteria(c.Ideal)
	return a
}

// Criteria returns z̃.
func (a *Augmented) Criteria(z []float64) []float64 {
	mixed := make([]float64, len(z))
	for i, row := range a.Matrix {
		mixed[i] = floats.Dot(row, z)
	}
	return mixed
}

// Along is Chebyshev.Along, as a query on z̃.
func (a *Augmented) Along(q []float64, j int) tree.Query {
	return a.plain.Along(floats.DivTo(make([]float64, len(q)), q, a.s), j)
}
