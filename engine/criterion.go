package engine

import (
	"math"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
)

// criterion is an objective, or a mix of them, as a tree sees it. It is Whole only if it must be: if its
// steps are too small beside its terms for any tolerance.
type criterion struct {
	tree.Criterion
	scale float64 // what one unit of it is worth in the model's terms
	step  float64 // the distance between its values, or zero if they lie on no grid
}

// criterion returns objective i in units of about scale.
func (s *Solver) criterion(i int, scale float64) criterion {
	terms := s.searched().Objectives[i].Terms
	step := s.program.Spacing(terms)
	whole := s.program.Refined && s.program.IsIntegral(terms) && s.reach(i) > manySteps*step
	if whole {
		scale = math.Ldexp(1, math.Ilogb(scale))
	}
	return criterion{tree.Criterion{Linear: s.gains[i].Times(1 / scale), Integral: whole}, scale, step / scale}
}

// reach bounds the size of the terms of objective i.
func (s *Solver) reach(i int) float64 {
	return max(s.gains[i].Size(s.program.Least), s.gains[i].Size(s.program.Most))
}

// normalized returns a criterion whose coefficients are near one.
func normalized(f program.Linear) criterion {
	return criterion{Criterion: tree.Criterion{Linear: f.Times(1 / f.Magnitude())}, scale: f.Magnitude()}
}
