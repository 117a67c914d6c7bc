package engine_test

import (
	"errors"
	"strings"
	"testing"

	"paretowalk/engine"
)

func TestAWalkOverWideIntegersTakesItsSteps(t *testing.T) {
	m := parse(t, `max
 a: - 9 y - 7 z
 b: 2 y + 2 z
min
 c: 3 x + 3 y + 7 z
st
 5 x + 2 y + z <= 28000003
bounds
 x <= 1e9
general
 x y
end`)
	steps, last := 0, 0.0
	for at, err := range mustSolver(m, engine.Options{}).Walk(t.Context(), []float64{39021700, 69999200, 7452780}, engine.Direction{Objective: 2, Step: 0.1}, engine.Preferences{}) {
		if err != nil || steps > 0 && at.Objectives[2] >= last {
			t.Fatalf("step %d goes from %v to %v (%v)", steps, last, at.Objectives, err)
		}
		if last, steps = at.Objectives[2], steps+1; steps == 8 {
			return
		}
	}
	t.Errorf("the walk ends after %d steps", steps)
}

func TestDoubtNamesItsLikeliestCause(t *testing.T) {
	m := parse(t, "max\n a: x + y\nst\n plain: x + y <= 3\n wide: 1e-9 x + 1e9 y <= 1\nend")
	if err := mustSolver(m, engine.Options{}).InDoubt(); !errors.Is(err, engine.ErrNumerical) || !strings.Contains(err.Error(), "row ") {
		t.Errorf("the error is %v", err)
	}
}
