package session

import (
	"math"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
)

func TestAFinishedRowIsKnownWhereverItStands(t *testing.T) {
	m := &models.Model{Objectives: []models.Objective{{Sense: models.Maximize}, {Sense: models.Minimize}}}
	stopped := &engine.PartialError{
		Candidates: []engine.Solution{{Objectives: []float64{9, 7}}, {Objectives: []float64{4, 2}}},
		Bounds:     []float64{12, 2},
	}
	known := knownOf(m, engine.Payoff{}, stopped)
	if known.Rows[0].Proved || known.Rows[0].Best.Objectives[0] != 9 || !known.Rows[1].Proved || known.Rows[1].Best.Objectives[1] != 2 {
		t.Errorf("known: %+v", known)
	}
	stopped.Bounds = []float64{math.Inf(1), math.Inf(-1)}
	if known := knownOf(m, engine.Payoff{}, stopped); known.Rows[0].Proved || known.Rows[1].Proved {
		t.Errorf("proved without a bound: %+v", known)
	}
}
