package engine

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/program"
)

// criterion is a linear function over the program's columns, of which more is better.
type criterion struct {
	coefficients []float64
	scale        float64 // what one unit of it is worth in the model's terms
	step         float64 // the distance between its values, or zero if they lie on no grid
	// whole says that it is computed without rounding error, and must be: its steps are too small beside
	// its terms for any tolerance.
	whole bool
}

// criterion returns objective i in units of about scale.
func (s *Solver) criterion(i int, scale float64) criterion {
	terms := s.model.Objectives[i].Terms
	step := s.program.Spacing(terms)
	whole := s.program.Careful && s.program.IsWhole(terms) && s.reach(i) > manySteps*step
	if whole {
		scale = math.Ldexp(1, math.Ilogb(scale))
	}
	return criterion{scaled(1/scale, s.gains[i]), scale, step / scale, whole}
}

// reach bounds the size of the terms of objective i.
func (s *Solver) reach(i int) (size float64) {
	for j, c := range s.gains[i] {
		if c != 0 {
			size += math.Abs(c) * max(math.Abs(s.program.Least[j]), math.Abs(s.program.Most[j]))
		}
	}
	return size
}

// normalized returns a criterion whose coefficients are near one.
func normalized(coefficients []float64) criterion {
	scale := program.Magnitude(coefficients)
	return criterion{coefficients: scaled(1/scale, coefficients), scale: scale}
}

func scaled(factor float64, v []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(v)), factor, v)
}
