package models

import (
	"fmt"
	"math"
	"slices"
)

// Linearize restates a model whose structure is valid so that the leader's objectives and rows have no
// products, and no variable is a Price. The model's own variables and rows come first, in their order. It
// fails on a product that cannot be made linear, as Validate does.
//
// If that takes no multiplier, or the follower has integers, it keeps its problem and there are no Pairs. Otherwise the follower also
// owns its multipliers and their dual rows, its rows are equations, and its objective is the duality gap, which
// is zero exactly where the Pairs are met. Each Slack and Multiplier then has one term, of coefficient 1 or −1.
//
// The objective of a follower with integers keeps its products. The model then ends with a free row for each of them, in
// their order. At every solution, the rows of a part of the follower that shares no row with the rest add up to its products.
//
// Such a follower's links, and the factors of its charges, get the bounds that the rows imply where they have none.
//
// Conditions and indicators become rows over new binaries. Where no bound proves an M for that, an SOS1 pair of new
// variables remains among the Conditions. Both are nonnegative, and if the first is bounded it is 0 or 1 at every solution.
func Linearize(m *Model) (Reformulation, error) {
	m, err := m.stateDisjunctions()
	if err != nil {
		return Reformulation{}, err
	}
	return linearize(m)
}

// linearize is Linearize for a model from stateDisjunctions.
func linearize(m *Model) (Reformulation, error) {
	bounded := m.withImpliedBounds()
	linear, err := newLinearizer(m, bounded).restate()
	if err != nil && bounded.needsMultipliers() && bounded.hasIntegerCapacity() {
		l := newLinearizer(m, bounded) // copies enlarge the follower, so they are the last resort
		l.copyCapacities()
		return l.restate()
	}
	return linear, err
}

func (l *linearizer) restate() (Reformulation, error) {
	m := l.original
	if m.needsMultipliers() {
		l.stateConditions()
	} else if m.hasPricedIntegerFollower() {
		l.expandChoices()
	}
	var err error
	for i, o := range m.Objectives {
		if l.Model.Objectives[i].Terms, err = l.linear(o.Terms, o.Products); err != nil {
			return Reformulation{}, fmt.Errorf("objective %s: %w", o.Name, err)
		}
		l.Model.Objectives[i].Products = nil
	}
	for i, r := range m.Rows {
		if len(r.Products) == 0 {
			continue
		}
		terms, err := l.linear(r.Terms, r.Products)
		if err != nil {
			return Reformulation{}, fmt.Errorf("row %s: %w", r.Name, err)
		}
		l.Model.Rows[i].Terms, l.Model.Rows[i].Products = terms, nil
	}
	if m.hasPricedIntegerFollower() {
		if err := l.statePayments(); err != nil {
			return Reformulation{}, err
		}
	}
	return l.Reformulation, nil
}

// needsMultipliers reports whether a model has a price, or a product that only the follower's optimality
// conditions can make linear.
func (m *Model) needsMultipliers() bool {
	if m.Follower == nil || m.HasIntegerFollower() {
		return false
	}
	hard := func(products []Product) bool {
		return slices.ContainsFunc(products, func(p Product) bool { return !m.isExpandable(factors(p.A, p.B)) })
	}
	return len(m.Prices) > 0 || len(m.Follower.Products) > 0 ||
		slices.ContainsFunc(m.Objectives, func(o Objective) bool { return hard(o.Products) }) ||
		slices.ContainsFunc(m.Rows, func(r Row) bool { return hard(r.Products) })
}

// linearizer builds what Linearize returns.
type linearizer struct {
	conditions
	original *Model // with the bounds that its rows imply
	zeros    []zero
	holders  map[key][]holder // the zeros that have each product; two at most
	prices   map[int][]Term   // each price, as a sum of multipliers
	digits   map[int][]int    // the binary digits of an integer, less its lower bound
	expanded map[key][]Term
	rates    map[int][]Term // of the follower's rows: how its least cost rises with the side, as a sum of multipliers
	copies   []digitCopy
	settled  map[key][]Term // the products of a digit and a multiplier of its copy
}

func newLinearizer(m, bounded *Model) *linearizer {
	restated := *m
	restated.Variables, restated.Objectives = slices.Clone(m.Variables), slices.Clone(m.Objectives)
	restated.Rows, restated.Prices = slices.Clone(m.Rows), nil
	// A linear follower keeps its stated bounds: a redundant one would take a share of its rows' prices.
	if m.HasIntegerFollower() {
		priced := m.hasPricedIntegerFollower()
		for j, v := range bounded.Variables {
			if v.Owner == Leader || priced {
				restated.Variables[j] = v
			}
		}
	}
	return &linearizer{
		conditions: conditions{Reformulation: Reformulation{Model: &restated}, taken: m.names()}, original: bounded,
		holders: map[key][]holder{}, prices: map[int][]Term{}, digits: map[int][]int{}, expanded: map[key][]Term{},
		rates: map[int][]Term{}, settled: map[key][]Term{},
	}
}

// stateConditions writes the follower's problem as one of least cost, and adds its dual.
func (l *linearizer) stateConditions() {
	m := new(*l.Model) // as it is before it has multipliers
	m.Variables, m.Rows = slices.Clone(m.Variables), slices.Clone(m.Rows)
	cost := -m.Follower.Sense.Sign()
	// duals[j] is the dual row of the follower's variable j: its cost, less its multipliers, is zero.
	duals := make([]Expression, len(m.Variables))
	for _, t := range m.Follower.Terms {
		duals[t.Var].Constant = cost * t.Coef
	}
	for _, p := range m.Follower.Products {
		if m.Variables[p.A].Owner == Follower {
			p.A, p.B = p.B, p.A
		}
		duals[p.B].Terms = append(duals[p.B].Terms, Term{p.A, cost * p.Coef})
	}
	l.priceRows(m, duals, cost)
	l.settleCopies()
	for j, v := range m.Variables {
		if v.Owner != Follower {
			continue
		}
		l.addSides("the bound of ", v.Name, j, single(j).Terms, duals)
		duals[j].Terms = merged(duals[j].Terms)
		l.addRow("optimal_"+v.Name, 0, duals[j], 0)
		l.Model.Rows[len(l.Model.Rows)-1].Owner = Follower
		l.addZero(j, duals[j])
	}
	l.Model.Follower = l.gap()
}

// priceRows gives the follower's rows their multipliers, and each price its definition.
func (l *linearizer) priceRows(m *Model, duals []Expression, cost float64) {
	priced := map[int]bool{}
	for _, p := range l.original.Prices {
		priced[p.Row] = true
	}
	for i, r := range m.Rows {
		// A row without follower variables binds only the leader, and needs a multiplier only for its price.
		if r.Owner != Follower || !priced[i] && !m.mentionsFollower(r) {
			l.Model.Rows[i].Owner = Leader
			continue
		}
		activity := noRow
		if r.Lower != r.Upper {
			activity = l.addVariable(Variable{Name: "level_" + r.Name, Lower: r.Lower, Upper: r.Upper, Owner: Follower})
			row := &l.Model.Rows[i]
			row.Terms, row.Lower, row.Upper = Expression{Terms: r.Terms}.plus(activity, -1).Terms, 0, 0
		}
		l.rates[i] = l.addRowSides(r, activity, duals)
	}
	for _, p := range l.original.Prices {
		v := &l.Model.Variables[p.Variable]
		l.prices[p.Variable] = scaledTerms(l.rates[p.Row], cost)
		// A free price goes with its block. One with bounds, which bind the leader, stays outside.
		if math.IsInf(v.Lower, -1) && math.IsInf(v.Upper, 1) {
			v.Owner = Follower
		}
		l.addRow("price_"+v.Name, 0, Expression{Terms: l.prices[p.Variable]}.plus(p.Variable, -1), 0)
		l.Model.Rows[len(l.Model.Rows)-1].Owner = v.Owner
	}
}

func (l *linearizer) addRowSides(r Row, activity int, duals []Expression) []Term {
	if activity != noRow {
		return l.addSides("row ", r.Name, activity, r.Terms, duals)
	}
	return []Term{{l.addSide(r.Name, math.Inf(-1), Expression{r.Terms, -r.Lower}, duals), 1}}
}

// addSides gives a multiplier to each bound of variable j, which equals some terms. It returns the rate at
// which the least cost rises with both bounds.
func (l *linearizer) addSides(kind, name string, j int, terms []Term, duals []Expression) (rate []Term) {
	v := l.Model.Variables[j]
	if v.Lower == v.Upper {
		return []Term{{l.addSide(name, math.Inf(-1), Expression{terms, -v.Lower}, duals), 1}}
	}
	for _, side := range []struct {
		which       string
		bound, sign float64
	}{{"lower", v.Lower, 1}, {"upper", v.Upper, -1}} {
		if math.IsInf(side.bound, 0) {
			continue
		}
		stem := name + "_" + side.which
		multiplier := l.addSide(stem, 0, Expression{scaledTerms(terms, side.sign), -side.sign * side.bound}, duals)
		l.Pairs = append(l.Pairs, Pair{
			Name: kind + name + " (" + side.which + ")", stem: stem, slackRow: noRow, multiplierRow: noRow,
			Slack: Expression{[]Term{{j, side.sign}}, -side.sign * side.bound}, Multiplier: single(multiplier),
		})
		rate = append(rate, Term{multiplier, side.sign})
	}
	return rate
}

// addSide adds the multiplier of slack ≥ 0, or of slack = 0 if it has no least value, and returns its index.
func (l *linearizer) addSide(stem string, least float64, slack Expression, duals []Expression) int {
	multiplier := l.addVariable(Variable{Name: "dual_" + stem, Lower: least, Upper: math.Inf(1), Owner: Follower})
	for _, t := range slack.Terms {
		duals[t.Var].Terms = append(duals[t.Var].Terms, Term{multiplier, -t.Coef})
	}
	l.addZero(multiplier, slack)
	return multiplier
}

func scaledTerms(terms []Term, factor float64) []Term {
	scaled := make([]Term, len(terms))
	for i, t := range terms {
		scaled[i] = Term{t.Var, factor * t.Coef}
	}
	return scaled
}

// merged returns terms with one for each variable, in order, and none that has cancelled.
func merged(terms []Term) (sums []Term) {
	terms = slices.Clone(terms)
	slices.SortStableFunc(terms, func(a, b Term) int { return a.Var - b.Var })
	for len(terms) > 0 {
		sum, size := Term{Var: terms[0].Var}, 0.0
		for ; len(terms) > 0 && terms[0].Var == sum.Var; terms = terms[1:] {
			sum.Coef, size = sum.Coef+terms[0].Coef, size+math.Abs(terms[0].Coef)
		}
		if math.Abs(sum.Coef) > cancelled*size {
			sums = append(sums, sum)
		}
	}
	return sums
}
