package frontier

import (
	"strconv"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
)

func TestALargeTraceKeepsOnlySoManyVariables(t *testing.T) {
	const n = 1100 // pieces and variables
	m := &models.Model{Objectives: []models.Objective{{Name: "gain", Sense: models.Maximize}, {Name: "cost", Sense: models.Minimize}}}
	for i := range n {
		m.Variables = append(m.Variables, models.Variable{Name: "x" + strconv.Itoa(i), Upper: 1})
		m.Objectives[0].Terms = append(m.Objectives[0].Terms, models.Term{Var: i, Coef: 1})
		m.Objectives[1].Terms = append(m.Objectives[1].Terms, models.Term{Var: i, Coef: float64(i + 1)})
	}
	solver, err := engine.New(m, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	search := NewSearch(solver, m, 0)
	if err := search.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	trace, values := search.Trace(), 0
	for _, piece := range trace.Pieces {
		for _, end := range piece.Points {
			values += len(end.Variables)
		}
	}
	if len(trace.Segments) != n || values > mostValues || !trace.LacksVariables() {
		t.Errorf("%d segments keep %d values", len(trace.Segments), values)
	}
}
