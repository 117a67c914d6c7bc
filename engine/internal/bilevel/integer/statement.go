package integer

import (
	"math"
	"slices"

	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Statement is a model with an integer follower, prepared for the handler.
type Statement struct {
	// Model has extra free rows for d·y and for each Aᵢx, so that a branch on one of them is a change of a bound.
	Model *models.Model
	// Links are the linking variables x, in increasing order.
	Links []int
	// Enumerate makes the handler branch on the links from the first node, and not only once a search is slow.
	Enumerate bool

	variables, integers []int // the follower's variables, and the integers among them
	rows                []row
	gain                int // the row of Model that holds d·y
	// continuousGain is the row of Model that holds the continuous terms of d·y, or −1 if there are none. In the gain's own
	// row they could be lost in the rounding error of large integer terms.
	continuousGain int

	priced *pricedStatement // takes the place of the other private fields if the leader sets costs
}

// row is a row of the follower, lower ≤ Aᵢx + Bᵢy ≤ upper, in the model's units.
type row struct {
	index        int
	own, links   []models.Term // Bᵢy and Aᵢx
	lower, upper float64       // less the leader's fixed variables
	linkRow      int           // the row of Model that holds Aᵢx, or −1 if that has fewer than two terms
}

// State prepares a model that has no products, or that comes from models.Linearize.
func State(m *models.Model) *Statement {
	if len(m.Follower.Products) > 0 {
		return statePriced(m)
	}
	stated := *m
	stated.Rows = slices.Clip(m.Rows)
	s := &Statement{Model: &stated}
	addRow := func(name string, terms []models.Term) int {
		stated.Rows = append(stated.Rows, models.Row{Name: name, Terms: terms, Lower: math.Inf(-1), Upper: math.Inf(1)})
		return len(stated.Rows) - 1
	}
	for j, v := range m.Variables {
		if v.Owner == models.Follower {
			s.variables = append(s.variables, j)
			if v.Integer {
				s.integers = append(s.integers, j)
			}
		}
	}
	for i, r := range m.Rows {
		split := newRow(m, i)
		if r.Owner != models.Follower || split.own == nil {
			continue
		}
		if len(split.links) > 1 {
			split.linkRow = addRow(r.Name, split.links)
		}
		for _, t := range split.links {
			s.Links = append(s.Links, t.Var)
		}
		s.rows = append(s.rows, split)
	}
	slices.Sort(s.Links)
	s.Links, s.gain, s.continuousGain = slices.Compact(s.Links), addRow(m.Follower.Name, followerGain(m, nil)), -1
	continuousGain := slices.DeleteFunc(followerGain(m, nil), func(t models.Term) bool { return m.Variables[t.Var].Integer })
	if len(continuousGain) > 0 {
		s.continuousGain = addRow(m.Follower.Name, continuousGain)
	}
	return s
}

func newRow(m *models.Model, i int) row {
	r := row{index: i, lower: m.Rows[i].Lower, upper: m.Rows[i].Upper, linkRow: -1}
	for _, t := range m.Rows[i].Terms {
		v := m.Variables[t.Var]
		switch {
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

// followerGain returns d·y, signed so that more is better. In a product, the leader's factor takes its value
// from the point, which may be nil if there are no products.
func followerGain(m *models.Model, point []float64) (terms []models.Term) {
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

// Handler returns the constraint handler for integrality and for d·y ≥ φ(x), given a program of Model. It is a
// prototype: only its forks can enforce.
func (s *Statement) Handler(p *program.Program) tree.Handler {
	if s.priced != nil {
		return s.priced.handler(p)
	}
	shared := &problem{Statement: s, program: p, milp: newFollowerMILP(s.Model, s.Model.Rows[s.gain].Terms, p.Refined)}
	shared.decisions = shared.countDecisions()
	shared.directions, shared.interdictions = shared.findDirections(), shared.findInterdictions()
	if shared.interdictions != nil {
		shared.packing = shared.findPacking()
	}
	if shared.packing != nil {
		shared.targets = shared.findTargets()
	}
	budgets, opposed := shared.findBudgets()
	if opposed && shared.targets != nil {
		shared.budgets = budgets
		shared.findDominance()
	}
	return &handler{problem: shared, integrality: mip.Integrality(p), linkIntegrality: integralityOf(p, s.Links), effort: effort{enumerating: s.Enumerate, nextSearch: searchEvery}}
}

// integralityOf returns a handler that makes only some of a program's integers integral.
func integralityOf(p *program.Program, integers []int) tree.Handler {
	some := *p
	some.Integers = integers
	return mip.Integrality(&some)
}

// HasPrices reports whether the leader sets costs of the follower.
func (s *Statement) HasPrices() bool { return s.priced != nil }
