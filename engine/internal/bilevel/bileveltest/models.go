package bileveltest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"paretowalk/engine/internal/rational"
	"paretowalk/models"
)

// Shape is the size of a random model with two objectives, small enough to enumerate.
type Shape struct {
	Links, Blocks int
	// Upper is the links' upper bound, and Integer says that they are integers.
	Upper   float64
	Integer bool
	// Soft gives each linking row a penalized excess, which bounds its multiplier.
	Soft bool
}

func between(r *rand.Rand, low, high int) float64 { return float64(low + r.IntN(high-low+1)) }

// terms returns small integer coefficients, which make many ties, on the variables from first to before last.
func terms(r *rand.Rand, first, last, low, high int) (all []models.Term) {
	for j := first; j < last; j++ {
		coefficient := between(r, low, high)
		if coefficient != 0 {
			all = append(all, models.Term{Var: j, Coef: coefficient})
		}
	}
	return all
}

// Random returns a bounded model in which each block has two variables and one linking row. Some decisions may
// have no response, and some models have a leader's row on the follower's variables. Zero is feasible for all rows.
func (s Shape) Random(r *rand.Rand) *models.Model {
	m := &models.Model{Follower: &models.Objective{Name: "cost", Sense: models.Minimize}}
	variable := func(v models.Variable) {
		v.Name = fmt.Sprint("v", len(m.Variables))
		m.Variables = append(m.Variables, v)
	}
	row := func(owner models.Player, terms []models.Term, upper float64) {
		m.Rows = append(m.Rows, models.Row{Name: fmt.Sprint("r", len(m.Rows)), Owner: owner, Terms: terms, Lower: math.Inf(-1), Upper: upper})
	}
	for range s.Links {
		variable(models.Variable{Upper: s.Upper, Integer: s.Integer})
	}
	for range s.Blocks {
		j := len(m.Variables)
		variable(models.Variable{Owner: models.Follower, Upper: between(r, 2, 4)})
		variable(models.Variable{Owner: models.Follower, Upper: between(r, 2, 4)})
		own, costs := terms(r, j, j+2, 1, 2), terms(r, j, j+2, -3, 1)
		if s.Soft {
			m.Variables[j+1].Upper, own[1].Coef = math.Inf(1), -1
			costs = []models.Term{{Var: j, Coef: between(r, -3, -1)}, {Var: j + 1, Coef: between(r, 1, 3)}}
		}
		row(models.Follower, append(terms(r, 0, s.Links, -2, 2), own...), between(r, 1, 4))
		m.Follower.Terms = append(m.Follower.Terms, costs...)
	}
	if r.IntN(3) == 0 {
		row(models.Leader, terms(r, 0, len(m.Variables), 1, 2), between(r, 8, 16))
	}
	for i := range 2 {
		m.Objectives = append(m.Objectives, models.Objective{Name: fmt.Sprint("z", i), Sense: models.Maximize, Terms: terms(r, 0, len(m.Variables), -3, 3)})
	}
	return m
}

// Case is a model with all its solutions.
type Case struct {
	Model     *models.Model
	Solutions rational.Solutions
}

// Plain returns a case with links in the right-hand side.
func (s Shape) Plain(r *rand.Rand) Case {
	m := s.Random(r)
	return Case{m, rational.Enumerate(m)}
}

// Priced returns a plain case with a variable for a row's shadow price. That changes no objective, but puts the
// multipliers into the program.
func (s Shape) Priced(r *rand.Rand) Case {
	c := s.Plain(r)
	c.Model.Prices = []models.Price{{Variable: len(c.Model.Variables), Row: 0}}
	c.Model.Variables = append(c.Model.Variables, models.Variable{Name: "price", Lower: math.Inf(-1), Upper: math.Inf(1)})
	return c
}

// Tolled returns a case in which the first link, which must be an integer, is only in the follower's costs. Its
// solutions are those of the plain models for each of that link's values.
func (s Shape) Tolled(r *rand.Rand) Case {
	m := s.Random(r)
	for i := range s.Blocks {
		m.Rows[i].Terms = slices.DeleteFunc(m.Rows[i].Terms, func(t models.Term) bool { return t.Var == 0 })
	}
	c, rates := Case{Model: m}, terms(r, s.Links, len(m.Variables), 0, 1)
	for toll := 0.0; toll <= s.Upper; toll++ {
		fixed, costs := *m, make([]models.Term, len(m.Variables))
		for _, t := range m.Follower.Terms {
			costs[t.Var] = t
		}
		for _, t := range rates {
			costs[t.Var] = models.Term{Var: t.Var, Coef: costs[t.Var].Coef + toll*t.Coef}
		}
		fixed.Variables, fixed.Follower = slices.Clone(m.Variables), &models.Objective{Sense: models.Minimize, Terms: costs}
		fixed.Variables[0].Lower, fixed.Variables[0].Upper = toll, toll
		c.Solutions = append(c.Solutions, rational.Enumerate(&fixed)...)
	}
	for _, t := range rates {
		m.Follower.Products = append(m.Follower.Products, models.Product{A: 0, B: t.Var, Coef: t.Coef})
	}
	return c
}
