package engine

import (
	"fmt"

	"paretowalk/models"
)

// These limits suit a machine with 4 GB. Reading and converting a model go further.
const (
	mostVariablesAndRows = 1_000_000
	mostCoefficients     = 10_000_000
	// mostValues bounds objectives times variables, since the payoff table has a solution for each objective.
	mostValues = 25_000_000
	// sharedSize is the size of all threads' LPs together.
	sharedSize = 6_000_000
)

// size measures the memory of a model's LP, in coefficients.
func size(m *models.Model) int {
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

func checkSize(m *models.Model) error {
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

// threads is the number of goroutines to compute on. Each has an LP of its own, so a large model gets few.
func (s *Solver) threads() int {
	return max(1, min(s.options.Threads, sharedSize/(1+size(s.program.Model))))
}
