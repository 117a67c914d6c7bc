package engine

import (
	"context"
	"fmt"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// solution turns a point of the program into the user's terms. No solution leaves the engine any
// other way, so each is checked against the model's own rows and the follower's own LP.
func (s *Solver) solution(ctx context.Context, x []float64) (Solution, error) {
	point := s.program.Unscale(x)
	variables := slices.Clip(point[:len(s.model.Variables)])
	holds, err := s.checker.Check(ctx, variables)
	switch {
	case err != nil && ctx.Err() != nil:
		return Solution{}, ctx.Err()
	case err != nil:
		return Solution{}, fmt.Errorf("%w: a solution failed its check, since %w", ErrNumerical, err)
	}
	if s.bigM != nil {
		s.bigM.watch(point)
	}
	objectives := make([]float64, len(s.model.Objectives))
	for i, o := range s.model.Objectives {
		objectives[i] = valueOf(o, variables)
		if len(o.Products) > 0 && math.Abs(s.toGain(i, objectives[i])-s.program.Dot(s.gains[i], x)) > linearity*(s.gains[i].Size(x)+s.gains[i].Magnitude()) {
			return Solution{}, fmt.Errorf("%w: the products in %s do not come to what the search took them for", ErrNumerical, o.Name)
		}
	}
	solution := Solution{Objectives: objectives, Variables: variables}
	for _, h := range holds {
		solution.HeldBy = append(solution.HeldBy, h.Row)
		solution.ShadowPrices = append(solution.ShadowPrices, s.model.Follower.Sense.Sign()*h.Gain)
	}
	return solution, nil
}

// valueOf evaluates an objective, and returns zero where its terms cancel but for rounding error.
func valueOf(o models.Objective, point []float64) float64 {
	sum := simplex.Sum{Hi: o.Constant}
	for _, t := range o.Terms {
		sum.Add(t.Coef, point[t.Var])
	}
	for _, t := range o.Products {
		sum.Add(t.Coef*point[t.A], point[t.B])
	}
	value := sum.Value()
	if math.Abs(value) <= cancelled*termSize(o, point) && (value == 0 || value != math.Round(value)) {
		return 0
	}
	return value
}

// termSize returns the sum of the absolute values of an objective's terms at a point.
func termSize(o models.Objective, point []float64) float64 {
	size := math.Abs(o.Constant)
	for _, t := range o.Terms {
		size += math.Abs(t.Coef * point[t.Var])
	}
	for _, t := range o.Products {
		size += math.Abs(t.Coef * point[t.A] * point[t.B])
	}
	return size
}

// mixable reports whether every mix of two solutions is one. It is enough that their midpoint is:
// whatever is tight there is tight all along, so the same multipliers serve.
func (s *Solver) mixable(ctx context.Context, a, b []float64) bool {
	middle := make([]float64, len(a))
	for j := range middle {
		middle[j] = (a[j] + b[j]) / 2
	}
	for _, j := range s.program.Integers {
		if j < len(s.model.Variables) && math.Abs(a[j]-b[j])*s.program.Unit[j] > 0.5 {
			return false
		}
	}
	_, err := s.solution(ctx, middle)
	return err == nil
}
