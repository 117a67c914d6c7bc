package models

import (
	"fmt"
	"math"
	"slices"
)

// followerRows is what it takes to restate the rows by which the leader changes what the follower may do. The follower must
// be left just the responses that it had, so a pair will not do, and every bound must follow from its own rows.
type followerRows struct {
	proved   []Variable // nil until it is needed
	digits   map[int][]int
	products map[[2]int]int // by binary and other factor
}

func (d *disjunctions) stateFollowerRow(m *Model, i int) error {
	if d.follower.proved == nil {
		bindsFollower := func(r Row) bool { return r.Owner == Follower || !m.mentionsFollower(r) }
		d.follower = followerRows{m.provedBounds(bindsFollower), map[int][]int{}, map[[2]int]int{}}
		for j, v := range m.Variables {
			if v.Owner == Leader {
				d.follower.proved[j] = d.proved[j]
			}
		}
	}
	r := m.Rows[i]
	if r.When != nil {
		return d.switchFollowerRow(i, r)
	}
	terms := slices.Clone(r.Terms)
	for _, p := range r.Products {
		linear, err := d.multiply(p)
		if err != nil {
			return err
		}
		terms = append(terms, scaledTerms(linear, p.Coef)...)
	}
	d.Model.Rows[i].Terms, d.Model.Rows[i].Products = merged(terms), nil
	return nil
}

// switchFollowerRow writes each side of an indicator row as e ≤ M·w. The first takes the row's place.
func (d *disjunctions) switchFollowerRow(i int, r Row) error {
	waived := d.differs(*r.When)
	d.Model.Rows[i] = Row{Name: r.Name, Lower: math.Inf(-1), Upper: math.Inf(1)}
	for k, clause := range clausesOf(r) {
		for _, t := range clause.Terms {
			if !(most(Expression{Terms: []Term{t}}, d.follower.proved) < Huge) {
				return fmt.Errorf("an indicator on a row of the follower needs a bound on %s; give it one under Bounds", d.Model.Variables[t.Var].Name)
			}
		}
		clause = clause.add(-roundedUp(max(0, most(clause, d.follower.proved))), waived)
		if k == 0 {
			d.Model.Rows[i] = Row{Name: r.Name, Terms: clause.Terms, Lower: math.Inf(-1), Upper: -clause.Constant, Owner: Follower}
		} else {
			d.requireOf(Follower, r.Name, clause)
		}
	}
	return nil
}

func (d *disjunctions) requireOf(owner Player, name string, clause Expression) {
	d.require(name, clause)
	d.Model.Rows[len(d.Model.Rows)-1].Owner = owner
}

// multiply returns terms that equal a product in a row of the follower, without its coefficient. They have the leader's
// integer in binary digits.
func (d *disjunctions) multiply(p Product) ([]Term, error) {
	steps := func(j int) float64 {
		if v := d.follower.proved[j]; v.Owner == Leader && (v.Integer || v.Lower == v.Upper) {
			return v.Upper - v.Lower
		}
		return math.Inf(1)
	}
	name := d.Model.productName(p.A, p.B)
	if steps(p.B) < steps(p.A) {
		p.A, p.B = p.B, p.A
	}
	x, y := d.follower.proved[p.A], d.follower.proved[p.B]
	switch {
	case math.IsInf(steps(p.A), 1):
		return nil, fmt.Errorf("the product %s is not supported in a row of the follower, where one factor must be a bounded integer of the leader; "+
			"if it is a payment, put it into the follower's objective", name)
	case x.Lower < x.Upper && !isBounded(y):
		return nil, fmt.Errorf("the product %s cannot be made linear, because %s has no bound on one side; give it both", name, y.Name)
	}
	terms := []Term{{p.B, x.Lower}}
	for place, digit := range d.binaryDigits(p.A) {
		terms = append(terms, Term{d.timesBinary(digit, p.B), math.Ldexp(1, place)})
	}
	return terms, nil
}

// binaryDigits returns those of an integer of the leader, less its least value.
func (d *disjunctions) binaryDigits(j int) []int {
	v, own := d.follower.proved[j], d.Model.Variables[j]
	if digits, known := d.follower.digits[j]; known {
		return digits
	}
	if own.Lower == 0 && own.Upper == 1 && v.Lower < v.Upper {
		return []int{j}
	}
	var digits []int
	sum := single(j)
	for place := 0; math.Ldexp(1, place) <= v.Upper-v.Lower; place++ {
		digits = append(digits, d.add(Binary(fmt.Sprint(v.Name, "_digit_", place))))
		sum = sum.plus(digits[place], -math.Ldexp(1, place))
	}
	if digits != nil {
		d.addRow("digits_"+v.Name, v.Lower, sum, v.Lower)
	}
	d.follower.digits[j] = digits
	return digits
}

// timesBinary returns a variable w = b·y, held by McCormick's four planes. It belongs to the owner of y.
func (d *disjunctions) timesBinary(b, j int) int {
	if w, known := d.follower.products[[2]int{b, j}]; known {
		return w
	}
	y := d.follower.proved[j]
	name := d.Model.Variables[b].Name + "_times_" + y.Name
	w := d.add(Variable{Name: name, Lower: min(0, y.Lower), Upper: max(0, y.Upper), Owner: y.Owner, Integer: y.Integer && y.Owner == Leader})
	on, off, rest := single(b), single(b).complement(), single(j).plus(w, -1)
	d.requireOf(y.Owner, name, single(w).add(-y.Upper, on))
	d.requireOf(y.Owner, name, rest.add(-y.Upper, off))
	d.requireOf(y.Owner, name, rest.negated().add(y.Lower, off))
	if y.Lower != 0 { // or else it is the bound of w
		d.requireOf(y.Owner, name, single(w).negated().add(y.Lower, on))
	}
	d.follower.products[[2]int{b, j}] = w
	return w
}
