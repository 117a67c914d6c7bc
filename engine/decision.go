package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

const (
	// sameValue is the relative difference up to which two computed values are one.
	sameValue = 1e-12
	// heldRounding is the relative error that a held value may have. A solution meets its rows no more closely.
	heldRounding = 1e-9
)

// Fix holds a variable of the leader at a value.
type Fix struct {
	Variable int
	Value    float64
}

// WithFixes returns the model with some of the leader's variables held. The last fix of a variable counts.
// The values may come from a solution, so a row of held variables need only be met as closely as a solution meets it.
func WithFixes(m *models.Model, fixes []Fix) (*models.Model, error) {
	if len(fixes) == 0 {
		return m, nil
	}
	fixed := *m
	fixed.Variables = slices.Clone(m.Variables)
	for _, f := range fixes {
		if err := f.validate(m); err != nil {
			return nil, err
		}
		fixed.Variables[f.Variable].Lower, fixed.Variables[f.Variable].Upper = f.Value, f.Value
	}
	fixed.Rows = slices.Clone(m.Rows)
	for i, r := range m.Rows {
		if value, size, ok := heldValue(&fixed, r); ok && value >= r.Lower-heldRounding*size && value <= r.Upper+heldRounding*size {
			if r.Lower == r.Upper {
				fixed.Rows[i].Lower, fixed.Rows[i].Upper = value, value
			} else {
				fixed.Rows[i].Lower, fixed.Rows[i].Upper = min(r.Lower, value), max(r.Upper, value)
			}
		}
	}
	return &fixed, nil
}

// heldValue returns the value of a linear row of the leader whose variables are all held, and the size of the terms
// that can have rounding error. It reports false for any other row, and if there are no such terms.
func heldValue(m *models.Model, r models.Row) (value, size float64, ok bool) {
	var sum simplex.Sum
	for _, t := range r.Terms {
		v := m.Variables[t.Var]
		if v.Lower != v.Upper {
			return 0, 0, false
		}
		sum.Add(t.Coef, v.Lower)
		if !v.Integer {
			size += math.Abs(t.Coef * v.Lower)
		}
	}
	return sum.Value(), size, size > 0 && len(r.Products) == 0 && r.Owner == models.Leader
}

func (f Fix) validate(m *models.Model) error {
	if f.Variable < 0 || f.Variable >= len(m.Variables) {
		return fmt.Errorf("there is no variable %d: the model has %d", f.Variable+1, len(m.Variables))
	}
	switch v := m.Variables[f.Variable]; {
	case v.Owner != models.Leader:
		return fmt.Errorf("%s is the follower's to choose; only the leader's variables can be held", v.Name)
	case slices.ContainsFunc(m.Prices, func(p models.Price) bool { return p.Variable == f.Variable }):
		return fmt.Errorf("%s is a price, which follows from the follower's choice; give it bounds to restrict it", v.Name)
	case !(math.Abs(f.Value) < models.Huge):
		return fmt.Errorf("%s cannot be held at %g", v.Name, f.Value)
	case f.Value < v.Lower:
		return fmt.Errorf("%s cannot be %.10g: it is at least %.10g", v.Name, f.Value, v.Lower)
	case f.Value > v.Upper:
		return fmt.Errorf("%s cannot be %.10g: it is at most %.10g", v.Name, f.Value, v.Upper)
	case v.Integer && f.Value != math.Round(f.Value):
		return fmt.Errorf("%s cannot be %.10g: it is a whole number", v.Name, f.Value)
	}
	return nil
}

// WorstCase returns each objective's worst value over the follower's best responses to a solution's decision, and over all
// their prices, whatever the leader's rows say. It is infinite where there is no worst, and the value at the solution's
// variables where the follower's ties do not matter. It needs no Solver, so it may run beside any computation.
func WorstCase(ctx context.Context, m *models.Model, s Solution) ([]float64, error) {
	if len(s.Variables) != len(m.Variables) || len(s.Objectives) != len(m.Objectives) {
		return nil, errors.New("the solution is not one of this model")
	}
	if m.Follower == nil {
		return slices.Clone(s.Objectives), nil
	}
	worst, err := problem.WorstValues(ctx, m, s.Variables, m.Objectives)
	if err != nil {
		return nil, errors.Join(ctx.Err(), fmt.Errorf("the worst case cannot be worked out: %w", err))
	}
	for i, o := range m.Objectives {
		if math.Abs(worst[i]-s.Objectives[i]) <= sameValue*problem.TermSize(o, s.Variables) {
			worst[i] = s.Objectives[i]
		}
	}
	return worst, nil
}
