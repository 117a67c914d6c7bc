package problem

import (
	"fmt"
	"slices"
	"sync"

	"paretowalk/models"
)

// BigM is the paper's program (6), in which a binary u states each complementarity pair as slack ≤ M·u and
// multiplier ≤ M·(1 − u). It notes the solutions that reach M, since M may then have cut off better ones.
type BigM struct {
	models.Reformulation
	M float64

	mutex    sync.Mutex
	warnings []string
}

func newBigM(model *models.Model, m float64) *BigM {
	if m == 0 {
		m = models.DefaultBigM(model)
	}
	return &BigM{Reformulation: models.BigMProgram(model, m), M: m, warnings: []string{fmt.Sprintf(
		"the big-M method with M = %g cuts off any solution that needs a larger slack or multiplier; the default method has no M", m)}}
}

// watch notes each slack and multiplier that has reached M at a point of the program.
func (b *BigM) watch(point []float64) {
	const mostWarnings = 10
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for _, pair := range b.Pairs {
		for i, e := range [2]models.Expression{pair.Slack, pair.Multiplier} {
			if e.Value(point) < b.M*(1-1e-6) || len(b.warnings) > mostWarnings {
				continue
			}
			warning := fmt.Sprintf("the %s of %s has reached M = %g, so M may be too small",
				[2]string{"slack", "multiplier"}[i], pair.Name, b.M)
			if !slices.Contains(b.warnings, warning) {
				b.warnings = append(b.warnings, warning)
			}
		}
	}
}

// Warnings returns what has been noted so far.
func (b *BigM) Warnings() []string {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return slices.Clone(b.warnings)
}
