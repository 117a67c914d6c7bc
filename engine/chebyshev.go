package engine

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/tree"
)

// chebyshev is the weighted Chebyshev distance max weight[i]·(q[i] − z[i]) of criteria z from a reference point q.
type chebyshev struct {
	weight []float64
	ideal  []float64 // no solution exceeds it in any criterion
	// leastLean and mostLean are the least and the greatest lean that the search can work with.
	leastLean, mostLean float64
}

// shortfall states α·unit ≥ weight[i]·(q[i] − z[i]) − least for each objective but one to skip,
// where least is the largest such shortfall of the ideal point.
func (c chebyshev) shortfall(q []float64, unit float64, skip int) tree.Query {
	least := c.largestShortfall(q, c.ideal, skip)
	query := tree.Query{Reference: noFloors(len(q) + 1), Direction: make([]float64, len(q)+1)}
	for i, w := range c.weight {
		query.Direction[i] = min(unit/w, c.mostLean)
		if below := (least - w*(q[i]-c.ideal[i])) / unit * query.Direction[i]; i != skip && below < farthestFloor*c.mostLean {
			query.Reference[i] = c.ideal[i] - below
		}
	}
	return query
}

// largestShortfall returns the largest weight[i]·(q[i] − z[i]) but for one objective to skip.
func (c chebyshev) largestShortfall(q, z []float64, skip int) float64 {
	largest := math.Inf(-1)
	for i, w := range c.weight {
		if i != skip {
			largest = max(largest, w*(q[i]-z[i]))
		}
	}
	return largest
}

// direction states program (7) for the reference points that differ from q in criterion j.
//
// The weight of j changes only which q[j] leads to which solution, not the solutions, so it is set to match the
// others. With two objectives the same goes for the other's q.
func (c chebyshev) direction(q []float64, j int) tree.Query {
	if len(q) == 2 {
		return tree.Query{Reference: []float64{0, 0, math.Inf(-1)}, Direction: []float64{1, 1, 0}}
	}
	query := c.shortfall(q, slices.Max(slices.Delete(slices.Clone(c.weight), j, j+1)), j)
	query.Direction[j] = 1
	return query
}

// augmentation turns the augmented distance into a plain one on other criteria:
//
//	max wᵢ(qᵢ − zᵢ) − ρ·Σ wₗzₗ  =  max wᵢsᵢ(qᵢ/sᵢ − z̃ᵢ),   z̃ᵢ = (zᵢ + ρ·Σ wₗzₗ / wᵢ) / sᵢ.
//
// With sᵢ = 1 + ρ·Σ wₗ / wᵢ, each z̃ᵢ is a convex combination of the z, and so has a range of about one.
type augmentation struct {
	chebyshev
	mix     [][]float64 // z̃ = mix·z
	stretch []float64   // s
}

func (c chebyshev) augmented(rho float64) *augmentation {
	a := &augmentation{chebyshev: c}
	for i, w := range c.weight {
		row := floats.ScaleTo(make([]float64, len(c.weight)), rho/w, c.weight)
		row[i]++
		stretch := floats.Sum(row)
		floats.Scale(1/stretch, row)
		a.mix, a.stretch = append(a.mix, row), append(a.stretch, stretch)
	}
	a.weight, a.ideal = floats.MulTo(make([]float64, len(c.weight)), c.weight, a.stretch), a.mixed(c.ideal)
	return a
}

// mixed returns z̃.
func (a *augmentation) mixed(z []float64) []float64 {
	mixed := make([]float64, len(z))
	for i, row := range a.mix {
		mixed[i] = floats.Dot(row, z)
	}
	return mixed
}
