package report_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/models"
)

// stoppedRun returns a model of two objectives, and a stopped run of it with two candidates.
func stoppedRun(t *testing.T) (*models.Model, *engine.PartialError) {
	t.Helper()
	m := &models.Model{
		Variables:  []models.Variable{{Name: "x", Upper: 1}},
		Objectives: []models.Objective{{Name: "a", Sense: models.Maximize}, {Name: "b"}},
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	solver, _ := engine.New(m, engine.Options{})
	_, err := solver.Payoff(ctx)
	partial, _ := errors.AsType[*engine.PartialError](err)
	partial.Candidates = []engine.Solution{{Objectives: []float64{90, 30}, Variables: []float64{1}}, {Objectives: []float64{40, 10}, Variables: []float64{0}}}
	partial.Bounds = []float64{100, math.Inf(-1)}
	return m, partial
}

func TestStoppedRunsSayWhatTheyHaveProved(t *testing.T) {
	m, partial := stoppedRun(t)
	partial.Within, partial.Best, partial.Gap = []float64{1.5, 0.2}, &partial.Candidates[0], 0.04
	for _, c := range []struct {
		document   report.Document
		text, json string
	}{
		{report.Payoff(m, engine.Payoff{}, partial), "best a so far is 90, with a gap of 10%. The best b so far is 10, with an unknown gap", `"gap":0.1}`},
		{report.Projection(m, nil, engine.Solution{}, partial), "closer by more than 4%", `"gap":0.04`},
		{report.Frontier(m, report.Pieces(nil, partial)), "no solution is more than 3% better", `"within":[1.5,0.2]`},
	} {
		for format, want := range map[report.Format]string{report.Text: c.text, report.JSON: c.json} {
			var out strings.Builder
			c.document.Within = func() []float64 { return partial.Within }
			if err := c.document.Write(&out, format); err != nil || !strings.Contains(strings.Join(strings.Fields(out.String()), " "), want) {
				t.Errorf("%q is not in (%v):\n%s", want, err, &out)
			}
		}
	}
}
