package problem

import (
	"math"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
)

// Criterion is a gain, or a weighted sum of gains, divided by a scale. It is marked Integral only where it must be
// kept free of rounding error: where its steps are too small beside its terms for any tolerance.
type Criterion struct {
	tree.Criterion
	Scale float64 // the gain that one unit of the criterion stands for
	Step  float64 // the distance between the criterion's values, or zero if they lie on no grid
}

// Criterion returns objective i in units of about scale. An integral one gets a power of two, which rounds nothing.
func (p *Problem) Criterion(i int, scale float64) Criterion {
	gain, step := p.Gains[i], p.Spacing(i)
	largestTerms := max(gain.Size(p.Program.Least), gain.Size(p.Program.Most))
	integral := p.Program.Refined && p.Program.IsIntegral(p.Searched.Objectives[i].Terms) && largestTerms > manySteps*step
	if integral {
		scale = math.Ldexp(1, math.Ilogb(scale))
	}
	return Criterion{tree.Criterion{Linear: gain.Times(1 / scale), Integral: integral}, scale, step / scale}
}

// Spacing returns the distance between the values of objective i, or zero if they lie on no grid.
func (p *Problem) Spacing(i int) float64 { return p.Program.Spacing(p.Searched.Objectives[i].Terms) }

// Normalized returns a linear function as a criterion whose coefficients are near one.
func Normalized(f program.Linear) Criterion {
	return Criterion{Criterion: tree.Criterion{Linear: f.Times(1 / f.Magnitude())}, Scale: f.Magnitude()}
}
