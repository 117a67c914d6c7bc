package problem_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/scalarize"
	"paretowalk/models"
)

// plants has a follower with some plants. Each makes power = 0.5·gas up to a cap of the leader's, which is the last
// variable, and has a fixed loss.
func plants(count int) *models.Model {
	m := &models.Model{Objectives: []models.Objective{{Name: "gas", Sense: models.Maximize}}, Follower: &models.Objective{Name: "power", Sense: models.Maximize}}
	for k := range count {
		loss, power, gas := 3*k, 3*k+1, 3*k+2
		m.Variables = append(m.Variables,
			models.Variable{Name: fmt.Sprint("loss", k), Lower: 1, Upper: 1, Owner: models.Follower},
			models.Variable{Name: fmt.Sprint("power", k), Upper: math.Inf(1), Owner: models.Follower},
			models.Variable{Name: fmt.Sprint("gas", k), Upper: math.Inf(1), Owner: models.Follower})
		m.Rows = append(m.Rows,
			models.Row{Name: fmt.Sprint("plant", k), Terms: []models.Term{{Var: power, Coef: 1}, {Var: gas, Coef: -0.5}}, Owner: models.Follower},
			models.Row{
				Name: fmt.Sprint("cap", k), Terms: []models.Term{{Var: power, Coef: 1}, {Var: loss, Coef: 1}, {Var: 3 * count, Coef: -1}},
				Lower: math.Inf(-1), Owner: models.Follower,
			})
		m.Objectives[0].Terms = append(m.Objectives[0].Terms, models.Term{Var: gas, Coef: 1})
		m.Follower.Terms = append(m.Follower.Terms, models.Term{Var: power, Coef: 1})
	}
	m.Variables = append(m.Variables, models.Variable{Name: "cap", Upper: 4})
	return m
}

func TestAReducedProblemAnswersInTheUsersTerms(t *testing.T) {
	const count = 110
	p, err := problem.New(t.Context(), problem.Formulate(plants(count)), problem.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	if p.Program.Columns != count+1 {
		t.Errorf("the program has %d columns", p.Program.Columns)
	}
	if blocks, links := p.Structure(); blocks != count || !slices.Equal(links, []int{3 * count}) {
		t.Errorf("there are %d blocks and the links %v", blocks, links)
	}
	optima, err := scalarize.Optima(t.Context(), p, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	s, err := p.Check(t.Context(), optima[0].X)
	if err != nil {
		t.Fatal(err)
	}
	if s.Objectives[0] != 6*count || !slices.Equal(s.Variables[:3], []float64{1, 3, 6}) || !slices.Contains(s.HeldBy, 2*count-1) {
		t.Errorf("the optimum is %v at %v, held by %v", s.Objectives, s.Variables[:3], s.HeldBy)
	}
}
