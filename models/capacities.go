package models

import (
	"fmt"
	"math"
	"slices"
)

// A capacity is a variable x of the leader in a row of the follower. By duality, the follower's payments then hold the
// product of x and the row's multiplier, which has no bound for McCormick's planes. If x is a bounded integer, the row
// can see each of its binary digits d through a copy u, a variable of the follower with
//
//	0 ≤ u ≤ 1,    u ≤ 2d (multiplier λ),    u ≥ 2d − 1 (multiplier μ).
//
// These force u = d, so the follower's choices and prices are as before. The first row is slack at d = 1 and the second at
// d = 0, so complementarity gives λ·d = 0 and μ·d = μ. The products are linear, with no big M.

// digitCopy is the copy u of a digit d. Its row is −1 ≤ u − 2d ≤ 0.
type digitCopy struct{ digit, row int }

// copyCapacities makes the follower's rows see the leader's bounded integers through copies of their digits. Each row has
// copies of its own, so that independent blocks stay so.
func (l *linearizer) copyCapacities() {
	m := l.original
	for i, r := range m.Rows {
		for _, t := range m.integerCapacities(r) {
			v := m.Variables[t.Var]
			terms := slices.DeleteFunc(slices.Clone(l.Model.Rows[i].Terms), func(u Term) bool { return u.Var == t.Var })
			for place, digit := range l.digitsOf(t.Var) {
				name := fmt.Sprintf("%s_%d_in_%s", v.Name, place, r.Name)
				u := l.addVariable(Variable{Name: name, Upper: 1, Owner: Follower})
				l.copies = append(l.copies, digitCopy{digit, len(l.Model.Rows)})
				l.addRow("copy_"+name, -1, single(u).plus(digit, -2), 0)
				l.Model.Rows[len(l.Model.Rows)-1].Owner = Follower
				terms = append(terms, Term{u, math.Ldexp(t.Coef, place)})
			}
			row, least := &l.Model.Rows[i], t.Coef*math.Ceil(v.Lower)
			row.Terms, row.Lower, row.Upper = terms, row.Lower-least, row.Upper-least
		}
	}
}

func (m *Model) integerCapacities(r Row) []Term {
	return slices.DeleteFunc(m.links(r), func(t Term) bool { return !m.Variables[t.Var].Integer || !isBounded(m.Variables[t.Var]) })
}

func (m *Model) hasIntegerCapacity() bool {
	return slices.ContainsFunc(m.Rows, func(r Row) bool { return len(m.integerCapacities(r)) > 0 })
}

// settleCopies notes μ·d = μ and λ·d = 0 for each copy, once its row has multipliers.
func (l *linearizer) settleCopies() {
	for _, c := range l.copies {
		mu, lambda := l.rates[c.row][0].Var, l.rates[c.row][1].Var
		l.settled[factors(c.digit, mu)], l.settled[factors(c.digit, lambda)] = single(mu).Terms, nil
	}
}

// capacityInTheWay returns an error that names a capacity and its row, if nothing else keeps some products from being linear.
func (l *linearizer) capacityInTheWay(products []Product) error {
	m, rowOf := l.original, map[key]int{}
	for i, r := range m.Rows {
		for _, t := range m.links(r) {
			for _, multiplier := range l.rates[i] {
				rowOf[factors(t.Var, multiplier.Var)] = i
			}
		}
	}
	isCapacity := func(k key) bool {
		_, found := rowOf[k]
		return found
	}
	rest, err := l.remainder(products, func(k key) bool { return isCapacity(k) || l.isDirect(k) })
	i := slices.IndexFunc(rest.Products, func(p Product) bool { return isCapacity(factors(p.A, p.B)) })
	if err != nil || i < 0 {
		return nil //nolint:nilerr // the products have another fault, which the caller names
	}
	k := factors(rest.Products[i].A, rest.Products[i].B)
	v, remedy := m.Variables[k[0]], "make it a bounded integer, or a constant"
	if v.Integer {
		remedy = "give it both bounds"
	}
	return fmt.Errorf("the payment cannot be made linear, because the leader also sets %s in the follower's row %s; %s",
		v.Name, m.Rows[rowOf[k]].Name, remedy)
}
