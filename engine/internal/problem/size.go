package problem

import (
	"fmt"

	"paretowalk/models"
)

// Size measures the memory of a model's LP, in coefficients.
func Size(m *models.Model) int {
	const perVariable = 5
	return coefficients(m) + perVariable*(len(m.Variables)+len(m.Rows))
}

func coefficients(m *models.Model) (count int) {
	for _, r := range m.Rows {
		count += len(r.Terms)
	}
	for _, o := range m.Objectives {
		count += len(o.Terms)
	}
	return count
}

// CheckSize returns an error if the formulation is too large to solve.
func (f *Formulation) CheckSize() error {
	m := f.Searched
	for _, limit := range []struct {
		what        string
		count, most int
	}{
		{"variables and rows together", len(m.Variables) + len(m.Rows), mostVariablesAndRows},
		{"coefficients", coefficients(m), mostCoefficients},
		{"objectives times variables", len(m.Objectives) * len(m.Variables), mostValues},
	} {
		if limit.count > limit.most {
			return fmt.Errorf("the model is too large to solve: it has %d %s, and the limit is %d", limit.count, limit.what, limit.most)
		}
	}
	return nil
}

// threadsFor returns how many of some threads to compute on. Each has an LP of its own, so a large model gets few.
func threadsFor(m *models.Model, threads int) int {
	return max(1, min(threads, sharedSize/(1+Size(m))))
}
