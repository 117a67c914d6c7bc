package models

import (
	"fmt"
	"math"
	"slices"
)

// Every condition is a disjunction (Balas, 1979), and is stated by one device: a clause e ≤ 0 that is waived where a
// sum w of binaries is 1, and counts where w is 0.
//
//   - If the bounds prove e ≤ M, the clause is the row e ≤ M·w.
//   - Otherwise it is e ≤ s with a slack s ≥ 0, and the SOS1 pair {1 − w, s}, on which the search branches.
//
// So no M is ever guessed.

// largestM is the largest ratio of M to a clause's own coefficients. Beyond it, a binary that is integral within the usual
// tolerance of 1e-6 would waive whole units of the clause, and a pair is safer.
const largestM = 1e6

// disjunctions builds what stateDisjunctions returns.
type disjunctions struct {
	conditions
	proved   []Variable // with bounds that hold at every solution
	unequal  map[Indicator]Expression
	follower followerRows
}

// stateDisjunctions returns an equivalent model without indicators, and without products in the follower's rows. The
// model's own variables and rows come first, in their order. The only conditions left are SOS1 pairs of new, nonnegative
// variables of the leader.
func (m *Model) stateDisjunctions() (*Model, error) {
	if !m.HasConditions() {
		return m, nil
	}
	stated := *m
	stated.Variables, stated.Rows, stated.Conditions = slices.Clone(m.Variables), slices.Clone(m.Rows), nil
	d := &disjunctions{
		conditions: conditions{Reformulation: Reformulation{Model: &stated}, taken: m.names()},
		proved:     m.provedBounds(func(Row) bool { return true }), unequal: map[Indicator]Expression{},
	}
	for _, c := range m.Conditions {
		d.boundResult(c)
	}
	for _, c := range m.Conditions {
		d.stateCondition(c)
	}
	for i, r := range m.Rows {
		if err := d.stateRow(m, i); err != nil {
			return nil, fmt.Errorf("row %s: %w", r.Name, err)
		}
	}
	return &stated, nil
}

func (d *disjunctions) stateRow(m *Model, i int) error {
	switch r := m.Rows[i]; {
	case r.When != nil && !isBounded(d.proved[r.When.Variable]):
		return fmt.Errorf("its indicator %s has no bound on one side; give it both", m.Variables[r.When.Variable].Name)
	case r.Owner == Follower && (r.When != nil || len(r.Products) > 0):
		return d.stateFollowerRow(m, i)
	case r.When != nil:
		d.waive(r.Name, d.differs(*r.When), clausesOf(r)...)
		d.Model.Rows[i] = Row{Name: r.Name, Lower: math.Inf(-1), Upper: math.Inf(1)}
	}
	return nil
}

// provedBounds returns the variables with the bounds that some rows imply, of those that always count.
func (m *Model) provedBounds(counts func(Row) bool) []Variable {
	s := newSystem(m, func(r Row) bool { return r.When == nil && counts(r) })
	s.propagate()
	for j, v := range s.box {
		if v.Integer {
			s.box[j].Lower, s.box[j].Upper = math.Ceil(v.Lower), math.Floor(v.Upper)
		}
	}
	return s.box
}

// clausesOf returns an expression that must be at most zero for each finite side of a row.
func clausesOf(r Row) (clauses []Expression) {
	if !math.IsInf(r.Upper, 0) {
		clauses = append(clauses, Expression{r.Terms, -r.Upper})
	}
	if !math.IsInf(r.Lower, 0) {
		clauses = append(clauses, Expression{r.Terms, -r.Lower}.negated())
	}
	return clauses
}

// add returns e + factor·other.
func (e Expression) add(factor float64, other Expression) Expression {
	return Expression{merged(slices.Concat(e.Terms, scaledTerms(other.Terms, factor))), e.Constant + factor*other.Constant}
}

// complement returns 1 − e.
func (e Expression) complement() Expression { return Expression{Constant: 1}.add(-1, e) }

func sumOf(variables []int) (sum Expression) {
	for _, j := range variables {
		sum.Terms = append(sum.Terms, Term{j, 1})
	}
	return sum
}

// isZero returns the clauses of e = 0.
func isZero(e Expression) []Expression { return []Expression{e, e.negated()} }

// most returns the greatest value of an expression within some bounds.
func most(e Expression, bounds []Variable) float64 {
	sum := e.Constant
	for _, t := range e.Terms {
		if t.Coef != 0 {
			sum += max(t.Coef*bounds[t.Var].Lower, t.Coef*bounds[t.Var].Upper)
		}
	}
	return sum
}

// roundedUp returns a positive M with few digits, and clear of the rounding error with which it was derived. Whole
// numbers stay.
func roundedUp(m float64) float64 {
	if m == math.Round(m) {
		return m
	}
	step := math.Ldexp(1, math.Ilogb(m)-10)
	return (math.Round(m/step) + 1) * step
}

// bigM returns a proved M for a clause, which is zero if the clause always holds and +∞ if there is no safe one.
func (d *disjunctions) bigM(clause Expression) float64 {
	m, largest := most(clause, d.proved), 0.0
	for _, t := range clause.Terms {
		largest = max(largest, math.Abs(t.Coef))
	}
	switch {
	case m <= 0:
		return 0
	case !(m <= largestM*largest) && largest > 0:
		return math.Inf(1)
	}
	return roundedUp(m)
}

func (d *disjunctions) add(v Variable) int {
	d.proved = append(d.proved, v)
	return d.addVariable(v)
}

func (d *disjunctions) require(name string, clause Expression) {
	d.addRow(name, math.Inf(-1), Expression{merged(clause.Terms), clause.Constant}, 0)
}

// waive makes some clauses count where waived, which is 0 or 1 at every solution, is 0.
func (d *disjunctions) waive(name string, waived Expression, clauses ...Expression) {
	var unbounded []Expression
	for _, clause := range clauses {
		if m := d.bigM(clause); math.IsInf(m, 1) {
			unbounded = append(unbounded, clause)
		} else if m > 0 {
			d.require(name, clause.add(-m, waived))
		}
	}
	if unbounded != nil {
		counts := d.add(Variable{Name: name + "_counts", Upper: 1})
		d.addRow(name, 1, waived.plus(counts, 1), 1)
		d.addPair(name, counts, d.slack(name, unbounded))
	}
}

// slack returns a variable that can be zero only where some clauses hold.
func (d *disjunctions) slack(name string, clauses []Expression) int {
	s := d.add(NonNegative(name + "_slack"))
	for _, clause := range clauses {
		if most(clause, d.proved) > 0 {
			d.require(name, clause.plus(s, -1))
		}
	}
	return s
}

func (d *disjunctions) addPair(name string, a, b int) {
	d.Model.Conditions = append(d.Model.Conditions, Condition{Name: d.newName(name + "_pair"), Kind: SOS1, Variables: []int{a, b}})
}

// choice returns count expressions over new binaries, of which one is 1 and the others are 0.
func (d *disjunctions) choice(name string, count int) []Expression {
	switch count {
	case 1:
		return []Expression{{Constant: 1}}
	case 2:
		second := single(d.add(Binary(name + "_case")))
		return []Expression{second.complement(), second}
	}
	binaries, cases := make([]int, count), make([]Expression, count)
	for k := range cases {
		binaries[k] = d.add(Binary(fmt.Sprint(name, "_case_", k+1)))
		cases[k] = single(binaries[k])
	}
	d.addRow(name, 1, sumOf(binaries), 1)
	return cases
}

// either makes all clauses of at least one case hold. Two cases that lack an M are a pair, and need no binary.
func (d *disjunctions) either(name string, cases ...[]Expression) {
	lacksM := func(clause Expression) bool { return math.IsInf(d.bigM(clause), 1) }
	if len(cases) == 2 && slices.ContainsFunc(slices.Concat(cases...), lacksM) {
		d.addPair(name, d.slack(name, cases[0]), d.slack(name, cases[1]))
		return
	}
	for k, chosen := range d.choice(name, len(cases)) {
		d.waive(name, chosen.complement(), cases[k]...)
	}
}

// differs returns an expression that is 0 where an indicator holds, and 1 elsewhere. An integer x that is no binary
// chooses among x < v, x = v and x > v.
func (d *disjunctions) differs(when Indicator) Expression {
	x, v := single(when.Variable), d.proved[when.Variable]
	lower, upper := v.Lower, v.Upper
	switch {
	case when.Value < lower || when.Value > upper:
		return Expression{Constant: 1}
	case upper-lower <= 1 && when.Value == lower:
		return Expression{x.Terms, -lower}
	case upper-lower <= 1:
		return Expression{x.Terms, -upper}.negated()
	}
	if known, ok := d.unequal[when]; ok {
		return known
	}
	name := fmt.Sprintf("%s_is_%g", v.Name, when.Value)
	cases, excess := d.choice(name, 3), Expression{x.Terms, -when.Value}
	d.require(name, excess.add(1, cases[0]).add(when.Value-upper, cases[2]))
	d.require(name, excess.negated().add(1, cases[2]).add(lower-when.Value, cases[0]))
	d.unequal[when] = cases[1].complement()
	return d.unequal[when]
}
