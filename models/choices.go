package models

import (
	"fmt"
	"math"
	"slices"
)

// isChoice reports whether a row lets the follower choose one of several binaries, or at most one.
func (m *Model) isChoice(r Row) bool {
	return r.Owner == Follower && r.Upper == 1 && len(r.Terms) > 1 && !slices.ContainsFunc(r.Terms, func(t Term) bool {
		v := m.Variables[t.Var]
		return t.Coef != 1 || v.Owner != Follower || !v.Integer || v.Lower != 0 || v.Upper != 1
	})
}

// class holds the members of a choice that have the same products with the same prices, wherever they occur. An
// appliance's starts within one period of a tariff are an example. They share their copies of the prices.
type class struct {
	members []int
	prices  []int
	chosen  int // the binary that is the sum of the members
}

// charge is a variable's product with a price, in objective or row number place.
type charge struct {
	place, price int
	coef         float64
}

// charges lists each follower's variable's products with the leader's variables that are bounded and not fixed.
func (m *Model) charges() map[int][]charge {
	charges := map[int][]charge{}
	for place, products := range m.allProducts() {
		for _, p := range products {
			if m.Variables[p.A].Owner == Follower {
				p.A, p.B = p.B, p.A
			}
			price := m.Variables[p.A]
			if price.Owner == Leader && isBounded(price) && price.Lower < price.Upper {
				charges[p.B] = append(charges[p.B], charge{place, p.A, p.Coef})
			}
		}
	}
	return charges
}

// expandChoices makes the products of prices with the members of the follower's choices linear, ahead of expand.
func (l *linearizer) expandChoices() {
	charges := l.original.charges()
	for _, r := range l.original.Rows {
		if !l.original.isChoice(r) {
			continue
		}
		var prices []int
		classes := classify(r, charges)
		for _, c := range classes {
			l.addIndicator(c)
			prices = append(prices, c.prices...)
		}
		slices.Sort(prices)
		for _, price := range slices.Compact(prices) {
			l.copyPrice(r, price, slices.DeleteFunc(slices.Clone(classes), func(c *class) bool { return !slices.Contains(c.prices, price) }))
		}
		for _, t := range r.Terms {
			delete(charges, t.Var) // a member of two choices goes with the first
		}
	}
}

// classify sorts the members of a choice that have charges into classes.
func classify(choice Row, charges map[int][]charge) (classes []*class) {
	byCharges := map[string]*class{}
	for _, t := range choice.Terms {
		if charges[t.Var] == nil {
			continue
		}
		signature := fmt.Sprint(charges[t.Var])
		c := byCharges[signature]
		if c == nil {
			c = new(class)
			for _, charge := range charges[t.Var] {
				c.prices = append(c.prices, charge.price)
			}
			byCharges[signature], classes = c, append(classes, c)
		}
		c.members = append(c.members, t.Var)
	}
	return classes
}

// addIndicator gives a class of several members a binary of its own, so that a search can branch on all at once.
func (l *linearizer) addIndicator(c *class) {
	c.chosen = c.members[0]
	if len(c.members) == 1 {
		return
	}
	name := "like_" + l.Model.Variables[c.chosen].Name
	c.chosen = l.addVariable(Variable{Name: name, Upper: 1, Integer: true, Owner: Follower})
	sum := single(c.chosen)
	for _, j := range c.members {
		sum.Terms = append(sum.Terms, Term{j, -1})
	}
	l.addRow("sum_"+name, 0, sum, 0)
	l.Model.Rows[len(l.Model.Rows)-1].Owner = Follower
}

// copyPrice gives each class k of a choice a copy wₖ = (p − b)·zₖ of a price L ≤ p ≤ U, where zₖ says that the class is
// chosen and b = max(L, 0). The rows are the convex hull of that disjunction (Balas, 1985), and much tighter than
// McCormick's planes for each product alone:
//
//	(L − b)·zₖ ≤ wₖ ≤ (U − b)·zₖ,    (L − b)·(1 − Σ zₖ) ≤ p − b − Σ wₖ ≤ (U − b)·(1 − Σ zₖ).
//
// The members of a class always occur with equal coefficients, so the first stands for the sum of their products.
func (l *linearizer) copyPrice(choice Row, price int, classes []*class) {
	p := l.Model.Variables[price]
	base := max(p.Lower, 0)
	lower, upper := p.Lower-base, p.Upper-base
	rest, members := Expression{[]Term{{price, 1}}, -base}, 0
	for _, c := range classes {
		name := p.Name + "_if_" + l.Model.Variables[c.chosen].Name
		w := l.addVariable(Variable{Name: name, Lower: lower, Upper: max(0, upper)})
		l.addRow(name+"_upper", math.Inf(-1), mergedSum(Term{w, 1}, Term{c.chosen, -upper}), 0)
		if lower < 0 {
			l.addRow(name+"_lower", 0, single(w).plus(c.chosen, -lower), math.Inf(1))
		}
		for _, j := range c.members {
			l.expanded[factors(price, j)] = nil
		}
		l.expanded[factors(price, c.members[0])] = merged([]Term{{w, 1}, {c.chosen, base}})
		rest, members = rest.plus(w, -1), members+len(c.members)
	}
	name := p.Name + "_over_" + choice.Name
	if choice.Lower == 1 && members == len(choice.Terms) {
		l.addRow(name, 0, rest, 0)
		return
	}
	beside := func(bound float64) Expression {
		terms := slices.Clone(rest.Terms)
		for _, c := range classes {
			terms = append(terms, Term{c.chosen, bound})
		}
		return Expression{merged(terms), 0}
	}
	l.addRow(name+"_lower", p.Lower, beside(lower), math.Inf(1))
	l.addRow(name+"_upper", math.Inf(-1), beside(upper), p.Upper)
}
