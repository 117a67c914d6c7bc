// Package integer makes the answer of a follower with integer variables a best one, and checks such answers.
//
// There are no multipliers then. But wherever the follower could have answered better, that rival answer says
// something about every solution: either the decision bars it, or the follower does as well. The rule turns this
// into splits (split.go), into smaller splits on just a step from the point (steps.go), and into cuts where the
// follower can drop whatever the leader takes away (drops.go). Where decisions are few and those splits make slow
// progress, it takes the decisions one by one (enumerate.go).
package integer

import (
	"math"
	"slices"

	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Statement is a model with an integer follower, stated for the rule.
type Statement struct {
	// Model has free rows for the follower's gain and for the leader's part of each of its rows, so that a split
	// can bound them.
	Model *models.Model
	// Links are the leader's variables that the follower sees, in order.
	Links []int
	// Enumerate makes the rule take the decisions one by one from the start, and not only once a search is slow.
	Enumerate bool

	own, integers []int // the follower's variables, and the integers among them
	rows          []row
	gain          int // a row of Model
	// rest is the row of Model that holds the continuous terms of the gain, or −1 if there are none. Beside
	// large terms of integers, rounding would blur them.
	rest int
}

// row is a row of the follower, in the model's units.
type row struct {
	index        int
	own, links   []models.Term
	lower, upper float64 // less the leader's fixed variables
	part         int     // the row of Model that is the sum of links, or −1 if there are fewer than two
}

// nobody owns the rows that only measure a sum. They bind neither player, so presolve leaves their terms alone.
const nobody models.Player = -1

// State prepares a model without products.
func State(m *models.Model) *Statement {
	stated := *m
	stated.Rows = slices.Clip(m.Rows)
	s := &Statement{Model: &stated}
	addRow := func(name string, terms []models.Term) int {
		stated.Rows = append(stated.Rows, models.Row{Name: name, Terms: terms, Lower: math.Inf(-1), Upper: math.Inf(1), Owner: nobody})
		return len(stated.Rows) - 1
	}
	for j, v := range m.Variables {
		if v.Owner == models.Follower {
			if s.own = append(s.own, j); v.Integer {
				s.integers = append(s.integers, j)
			}
		}
	}
	for i, r := range m.Rows {
		own := newRow(m, i)
		if r.Owner != models.Follower || own.own == nil {
			continue
		}
		if len(own.links) > 1 {
			own.part = addRow(r.Name, own.links)
		}
		for _, t := range own.links {
			s.Links = append(s.Links, t.Var)
		}
		s.rows = append(s.rows, own)
	}
	slices.Sort(s.Links)
	s.Links, s.gain, s.rest = slices.Compact(s.Links), addRow(m.Follower.Name, ownGain(m, nil)), -1
	if rest := slices.DeleteFunc(ownGain(m, nil), func(t models.Term) bool { return m.Variables[t.Var].Integer }); len(rest) > 0 {
		s.rest = addRow(m.Follower.Name, rest)
	}
	return s
}

func newRow(m *models.Model, i int) row {
	r := row{index: i, lower: m.Rows[i].Lower, upper: m.Rows[i].Upper, part: -1}
	for _, t := range m.Rows[i].Terms {
		switch v := m.Variables[t.Var]; {
		case t.Coef == 0:
		case v.Owner == models.Follower:
			r.own = append(r.own, t)
		case v.Lower == v.Upper:
			r.lower, r.upper = r.lower-t.Coef*v.Lower, r.upper-t.Coef*v.Lower
		default:
			r.links = append(r.links, t)
		}
	}
	return r
}

// ownGain returns the follower's objective over its own variables, signed so that more is better. Products
// count at a point.
func ownGain(m *models.Model, point []float64) (terms []models.Term) {
	coefficients := make([]float64, len(m.Variables))
	for _, t := range m.Follower.Terms {
		coefficients[t.Var] += t.Coef
	}
	for _, p := range m.Follower.Products {
		coefficients[p.A] += p.Coef * point[p.B]
		coefficients[p.B] += p.Coef * point[p.A]
	}
	for j, c := range coefficients {
		if c != 0 && m.Variables[j].Owner == models.Follower {
			terms = append(terms, models.Term{Var: j, Coef: m.Follower.Sense.Sign() * c})
		}
	}
	return terms
}

// Handler returns the rule that integers are whole and the follower's answer a best one, for a program of Model.
// It can only be forked.
func (s *Statement) Handler(p *program.Program) tree.Handler {
	shared := &problem{Statement: s, program: p, own: newOwnProblem(s.Model, s.Model.Rows[s.gain].Terms, p.Refined)}
	shared.decisions = shared.countDecisions()
	shared.steps, shared.drops = shared.findSteps(), shared.findDrops()
	if shared.drops != nil {
		shared.packing = shared.findPacking()
	}
	links := *p
	links.Integers = s.Links
	return &rule{problem: shared, whole: mip.Integrality(p), wholeLinks: tree.Integrality(&links), effort: effort{enumerating: s.Enumerate}}
}
