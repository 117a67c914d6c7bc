package engine_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
)

func TestLimitsAsRowsCutTheFrontierOff(t *testing.T) {
	forSeeds(t, 100, smallModel(2), solvable(t.Context(), func(r *rand.Rand, m *models.Model, s *engine.Solver, polytopes [][][]float64) error {
		table, _ := s.Payoff(t.Context())
		level := table.Worst[1] + (table.Ideal[1]-table.Worst[1])*float64(r.IntN(5))/4
		limited, _ := engine.WithLimits(m, []engine.Limit{{Objective: 1, Value: level}})
		got, err := mustSolver(limited, engine.Options{}).Payoff(t.Context())
		if want := chordsOf(polytopes).best(0, m.Objectives[1].Sense.Sign()*level-1e-9); err == nil && !near(gains(m, got.Ideal)[0], want) {
			return fmt.Errorf("within %g the ideal is %v, but the first gain should be %g", level, got.Ideal, want)
		}
		return err
	}))
}

func TestALimitBoundsAnUnboundedObjective(t *testing.T) {
	s := mustSolver(parse(t, "max\n output: 2 x\nmin\n cost: 3 x + 1\nst\n x >= 1\nend"), engine.Options{})
	if _, err := s.Payoff(t.Context()); !errors.Is(err, engine.ErrUnbounded) || !strings.Contains(err.Error(), "--limit 'cost<=") {
		t.Errorf("the error is %v", err)
	}
	for _, most := range []float64{31, 16} {
		path, err := collect(s.Walk(t.Context(), nil, engine.Direction{Step: 0.5}, engine.Preferences{Limits: []engine.Limit{{Objective: 1, Value: most}}}))
		if err != nil || !same(path[len(path)-1].Objectives, []float64{(most - 1) * 2 / 3, most}) {
			t.Errorf("within a cost of %g the walk is %v (%v)", most, path, err)
		}
	}
}
