package study

import (
	"fmt"
	"math"

	"paretowalk/engine"
	"paretowalk/models"
)

// auditTolerance is a share of the size of an objective's terms. It is far above rounding
// error, so that no study is refused for the processor that wrote it.
const auditTolerance = 1e-6

// audit finds damage that leaves a file well formed, such as a changed digit or a model
// edited under its solutions: the variables of each must give its objectives. In the pessimistic
// reading they hold only one of the best responses, so they may give more than is guaranteed, but never less.
func (r *Record) audit() error {
	for _, known := range r.overviews {
		for i, row := range known.payoff.Rows {
			if err := consistent(r.model, row, known.scope.Pessimistic); err != nil {
				return fmt.Errorf("row %d of the payoff table: %w", i+1, err)
			}
		}
	}
	for i, entry := range r.history {
		err := consistent(r.model, entry.Solution, entry.Pessimistic)
		if err == nil && entry.Better != nil {
			err = consistent(r.model, *entry.Better, entry.Pessimistic)
		}
		if err != nil {
			return fmt.Errorf("solution %d: %w", i+1, err)
		}
	}
	return nil
}

func consistent(m *models.Model, s engine.Solution, pessimistic bool) error {
	for i, o := range m.Objectives {
		size := math.Abs(o.Constant)
		for _, t := range o.Terms {
			size += math.Abs(t.Coef) * max(math.Abs(s.Variables[t.Var]), 1)
		}
		for _, p := range o.Products {
			size += math.Abs(p.Coef) * max(math.Abs(s.Variables[p.A]*s.Variables[p.B]), 1)
		}
		value := o.Value(s.Variables)
		surplus := o.Sense.Sign() * (value - s.Objectives[i])
		if surplus < -auditTolerance*size || surplus > auditTolerance*size && !pessimistic {
			return fmt.Errorf("its variables make %s %g, not %g", o.Name, value, s.Objectives[i])
		}
	}
	return nil
}
