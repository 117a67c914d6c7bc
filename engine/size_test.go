package engine_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
)

// wide has objectives of one term each, over many variables.
func wide(objectives, variables int) *models.Model {
	m := &models.Model{}
	for j := range variables {
		m.Variables = append(m.Variables, models.Variable{Name: fmt.Sprint("v", j), Upper: 1})
	}
	for i := range objectives {
		m.Objectives = append(m.Objectives, models.Objective{Name: fmt.Sprint("F", i), Terms: []models.Term{{Var: i, Coef: 1}}})
	}
	return m
}

func TestAModelTooLargeToHoldIsRefusedByItsLimit(t *testing.T) {
	if _, err := engine.New(wide(100, 250_001), engine.Options{}); err == nil || !strings.Contains(err.Error(), "limit is 25000000") {
		t.Errorf("the error is %v", err)
	}
}

func TestAStoppedSolverSetsNothingLargeUp(t *testing.T) {
	s := mustSolver(wide(100, 100_000), engine.Options{})
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := s.Payoff(stopped)
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, context.Canceled) || taken > 1<<20 {
		t.Errorf("it took %d bytes to say %v", taken, err)
	}
}
