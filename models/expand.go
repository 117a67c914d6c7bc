package models

import (
	"fmt"
	"math"
)

func isBounded(v Variable) bool { return !math.IsInf(v.Lower, 0) && !math.IsInf(v.Upper, 0) }

// hasFixedFactor reports whether a product is linear as it stands. A key may name a multiplier, which the
// model does not have.
func (m *Model) hasFixedFactor(k key) bool {
	isFixed := func(j int) bool { return j < len(m.Variables) && m.Variables[j].Lower == m.Variables[j].Upper }
	return isFixed(k[0]) && m.Variables[k[0]].Owner == Leader || isFixed(k[1]) && m.Variables[k[1]].Owner == Leader
}

// isExpandable reports whether expand can make a product linear.
func (m *Model) isExpandable(k key) bool {
	if m.hasFixedFactor(k) || k[1] >= len(m.Variables) {
		return m.hasFixedFactor(k)
	}
	a, b := m.Variables[k[0]], m.Variables[k[1]]
	return (a.Integer || b.Integer) && isBounded(a) && isBounded(b)
}

func (l *linearizer) isSettled(k key) bool {
	_, settled := l.settled[k]
	return settled
}

// isDirect reports whether expand can make a product linear, be it the model's own or one with a multiplier.
func (l *linearizer) isDirect(k key) bool { return l.isSettled(k) || l.original.isExpandable(k) }

// variable returns variable j with the bounds that hold at every solution.
func (l *linearizer) variable(j int) Variable {
	if j < len(l.original.Variables) {
		return l.original.Variables[j]
	}
	return l.Model.Variables[j]
}

// expand returns terms that equal a product. It writes the integer factor in binary digits, and each digit
// times the other factor as a variable between McCormick's four planes, which meet at both of its values.
func (l *linearizer) expand(k key) []Term {
	if l.isSettled(k) {
		return l.settled[k]
	}
	if terms, known := l.expanded[k]; known {
		return terms
	}
	count := func(j int) float64 { // of the steps of a factor
		if v := l.variable(j); v.Integer || v.Lower == v.Upper {
			return v.Upper - v.Lower
		}
		return math.Inf(1)
	}
	whole, other := k[0], k[1]
	if count(other) < count(whole) {
		whole, other = other, whole
	}
	x, y := l.variable(whole), l.variable(other)
	if x.Integer {
		x.Lower = math.Ceil(x.Lower)
	}
	terms := []Term{{other, x.Lower}}
	for place, digit := range l.digitsOf(whole) {
		name := fmt.Sprintf("%s_%d_times_%s", x.Name, place, y.Name)
		w := l.addVariable(Variable{Name: name, Lower: min(0, y.Lower), Upper: max(0, y.Upper)})
		l.addRow(name+"_off_lower", 0, single(w).plus(digit, -y.Lower), math.Inf(1))
		l.addRow(name+"_off_upper", math.Inf(-1), single(w).plus(digit, -y.Upper), 0)
		l.addRow(name+"_on_lower", -y.Upper, mergedSum(Term{w, 1}, Term{other, -1}, Term{digit, -y.Upper}), math.Inf(1))
		l.addRow(name+"_on_upper", math.Inf(-1), mergedSum(Term{w, 1}, Term{other, -1}, Term{digit, -y.Lower}), -y.Lower)
		terms = append(terms, Term{w, math.Ldexp(1, place)})
	}
	l.expanded[k] = terms
	return terms
}

func mergedSum(terms ...Term) Expression { return Expression{Terms: merged(terms)} }

func (l *linearizer) digitsOf(j int) []int {
	v := l.variable(j)
	if digits, known := l.digits[j]; known || !v.Integer {
		return digits
	}
	lower, upper := math.Ceil(v.Lower), math.Floor(v.Upper)
	if lower == 0 && upper == 1 {
		return []int{j}
	}
	sum, owner := single(j), Leader
	if l.original.hasPricedIntegerFollower() {
		owner = v.Owner // so that a response comes with its digits
	}
	for place := 0; math.Ldexp(1, place) <= upper-lower; place++ {
		digit := l.addVariable(Variable{Name: fmt.Sprintf("%s_digit_%d", v.Name, place), Upper: 1, Integer: true, Owner: owner})
		l.digits[j], sum = append(l.digits[j], digit), sum.plus(digit, -math.Ldexp(1, place))
	}
	if len(sum.Terms) > 1 {
		l.addRow("digits_"+v.Name, lower, sum, lower)
		l.Model.Rows[len(l.Model.Rows)-1].Owner = owner
	}
	return l.digits[j]
}
