package frontier

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/tui/internal/words"
)

// unitChoices has k objectives to maximize, each between 0 and 1.
func unitChoices(k int, limits ...engine.Limit) Choices {
	m := &models.Model{Objectives: slices.Repeat([]models.Objective{{Sense: models.Maximize}}, k)}
	scale := words.NewScale(m)
	scale.Nadir = make([]float64, k)
	scale.Payoff = engine.Payoff{Ideal: slices.Repeat([]float64{1}, k), Worst: scale.Nadir}
	return Choices{Limits: limits, Scale: &scale}
}

func TestAShortlistSpreadsOverASegmentUpToItsLimit(t *testing.T) {
	// The decision is ten times the first objective.
	d := Decisions{Variables: []int{0}, Pieces: [][]Choice{{
		{Objectives: []float64{0, 1}, Decision: []float64{0}}, {Objectives: []float64{1, 0}, Decision: []float64{10}},
	}}}
	list := unitChoices(2, engine.Limit{Objective: 0, Value: 0.4}).Shortlist(d)
	slices.SortFunc(list, func(a, b Choice) int { return cmp.Compare(a.Objectives[0], b.Objectives[0]) })
	if len(list) != ShortlistSize || math.Abs(list[0].Objectives[0]-0.4) > 1e-12 || list[len(list)-1].Objectives[0] != 1 {
		t.Fatalf("the shortlist is %v", list)
	}
	for i, c := range list {
		if math.Abs(c.Objectives[0]+c.Objectives[1]-1) > 1e-12 || math.Abs(c.Decision[0]-10*c.Objectives[0]) > 1e-12 {
			t.Errorf("%v is not on the segment", c)
		}
		if want := 0.4 + 0.1*float64(i); math.Abs(c.Objectives[0]-want) > 0.045 {
			t.Errorf("choice %d is at %v, and an even spread has it at %v", i, c.Objectives[0], want)
		}
	}
}

func TestAShortlistHasNoOpenEnd(t *testing.T) {
	d := Decisions{Pieces: [][]Choice{
		{{Objectives: []float64{1, 0}}, {Objectives: []float64{0.5, 0.5}, Open: true}},
		{{Objectives: []float64{0.5, 1}}},
	}}
	for _, c := range unitChoices(2, engine.Limit{Objective: 1, Value: 0.5}).Shortlist(d) {
		if c.Objectives[1] != 1 {
			t.Errorf("%v is dominated or breaks the limit", c)
		}
	}
}

func TestAShortlistStandsForAllChoices(t *testing.T) {
	const n = 40
	var d Decisions
	for a := range n + 1 {
		for b := range n + 1 - a {
			d.Pieces = append(d.Pieces, []Choice{{Objectives: []float64{float64(a) / n, float64(b) / n, float64(n-a-b) / n}}})
		}
	}
	list := unitChoices(3).Shortlist(d)
	for j := range 3 {
		if !slices.ContainsFunc(list, func(c Choice) bool { return c.Objectives[j] == 1 }) {
			t.Errorf("the best in objective %d is not in %v", j, list)
		}
	}
	for _, ends := range d.Pieces {
		z := ends[0].Objectives
		isNear := func(c Choice) bool {
			return max(math.Abs(c.Objectives[0]-z[0]), math.Abs(c.Objectives[1]-z[1]), math.Abs(c.Objectives[2]-z[2])) <= 0.3
		}
		if len(list) != ShortlistSize || !slices.ContainsFunc(list, isNear) {
			t.Fatalf("nothing in %v is near %v", list, z)
		}
	}
}

func TestARecorderKeepsAFewVariablesOfEachPiece(t *testing.T) {
	const n = 100
	m := &models.Model{Variables: make([]models.Variable, n)}
	// In piece p, the last p variables have risen from 1 to 2.
	value := func(p, i int) float64 { return float64(1 + min(1, max(0, i+p+1-n))) }
	r := NewRecorder(m)
	for p := range n {
		x := make([]float64, n)
		for i := range x {
			x[i] = value(p, i)
		}
		r.Add(engine.Piece{Points: []engine.End{{Solution: engine.Solution{Variables: x}}}})
	}
	d := r.Decisions()
	if len(d.Variables) != mostVariables || d.Changing != n-1 || !slices.IsSorted(d.Variables) {
		t.Fatalf("%v of %d variables", d.Variables, d.Changing)
	}
	for p, ends := range d.Pieces {
		for at, i := range d.Variables {
			if got := ends[0].Decision[at]; got != value(p, i) {
				t.Fatalf("variable %d is %v in piece %d", i, got, p)
			}
		}
	}
}
