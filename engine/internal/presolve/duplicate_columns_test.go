package presolve_test

import (
	"testing"

	"paretowalk/models"
)

func TestDuplicateColumns(t *testing.T) {
	checkExamples(t,
		example{"merged",
			"max; x + 2 y + 2 p; min; 3 x + y + 6 p; st; a: x + y + 2 p <= 5; bounds; x <= 4; y <= 4; p <= 1", "x y a"},
		example{"dominated by an unbounded one",
			"max; x + p; min; 3 x + 4 p; st; a: x + y + p <= 5; b: x + p - y <= 1; bounds; p <= 1", "x y a b"},
		example{"the objectives disagree",
			"max; x + 2 p; min; 3 x + 4 p; st; a: x + p <= 5", "x p a"},
	)
	checkPlanted(t, func(g *generator) {
		j, ratio := g.variable(models.Leader, false), g.coefficient()
		g.Variables[j].Lower = 0
		if g.IntN(2) == 0 {
			g.Variables[j].Upper = 1
		}
		copyTerm := func(terms []models.Term, change float64) []models.Term {
			if len(terms) == 0 || terms[0].Var != 0 {
				return terms
			}
			return append(terms, models.Term{Var: j, Coef: tidy(ratio*terms[0].Coef + change)})
		}
		for i := range g.Rows {
			g.Rows[i].Terms = copyTerm(g.Rows[i].Terms, 0)
		}
		for i := range g.Objectives {
			g.Objectives[i].Terms = copyTerm(g.Objectives[i].Terms, float64(g.IntN(6)/5))
		}
	})
}
