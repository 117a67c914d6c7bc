package models

import (
	"math"
	"slices"
	"strings"

	"paretowalk/models/internal/names"
)

// Reformulation is a bilevel model restated without a follower: the follower's optimality
// conditions take its place. The variables and rows of the original come first, in their
// order, and the objectives have the same values.
type Reformulation struct {
	Model *Model
	Pairs []Pair
}

// Pair is an inequality of the follower and its multiplier. Both expressions are
// nonnegative, and at a best response of the follower at least one of them is zero.
type Pair struct {
	// Name says in words which inequality this is: "row demand", "the lower bound of y".
	Name              string
	Slack, Multiplier Expression

	stem string // from which the names of new variables and rows are made
	// The rows that keep Slack and Multiplier nonnegative, or noRow.
	slackRow, multiplierRow int
}

const noRow = -1

// Expression is a linear function of a model's variables.
type Expression struct {
	Terms    []Term
	Constant float64
}

// Value returns the expression at a point, which has a value for each variable.
func (e Expression) Value(point []float64) float64 {
	return e.Constant + dot(e.Terms, point)
}

func (e Expression) negated() Expression {
	terms := make([]Term, len(e.Terms))
	for i, t := range e.Terms {
		terms[i] = Term{t.Var, -t.Coef}
	}
	return Expression{terms, -e.Constant}
}

func (e Expression) plus(variable int, coef float64) Expression {
	return Expression{append(slices.Clip(e.Terms), Term{variable, coef}), e.Constant}
}

func single(variable int) Expression { return Expression{Terms: []Term{{variable, 1}}} }

// KKT returns the paper's program (5) for a valid model: the follower's primal and dual
// rows, with complementarity left to the Pairs. Each Slack and Multiplier is a single
// variable, so that a pair is a special ordered set of type 1; for that, the follower's
// inequalities become equations with slack variables.
func KKT(m *Model) Reformulation {
	c := optimalityConditions(m)
	for i := range c.Pairs {
		p := &c.Pairs[i]
		p.Slack = c.asVariable("slack_"+p.stem, p.Slack, p.slackRow)
		p.Multiplier = c.asVariable("dual_"+p.stem, p.Multiplier, p.multiplierRow)
	}
	return c.Reformulation
}

// BigMProgram returns the paper's program (6) for a valid model. A binary u for each pair
// enforces complementarity by slack ≤ M·u and multiplier ≤ M·(1 − u), so solutions with a
// slack or multiplier above M are cut off.
func BigMProgram(m *Model, bigM float64) Reformulation {
	c := optimalityConditions(m)
	for _, p := range c.Pairs {
		u := c.addVariable(Variable{Name: "loose_" + p.stem, Upper: 1, Integer: true})
		c.addRow("slack_M_"+p.stem, math.Inf(-1), p.Slack.plus(u, -bigM), 0)
		c.addRow("dual_M_"+p.stem, math.Inf(-1), p.Multiplier.plus(u, bigM), bigM)
	}
	return c.Reformulation
}

// DefaultBigM returns the paper's choice of M: 100 times the largest coefficient. As in
// the paper, right-hand sides count as coefficients; so do the follower's bounds.
func DefaultBigM(m *Model) float64 {
	largest := 0.0
	note := func(terms []Term, sides ...float64) {
		for _, t := range terms {
			largest = max(largest, math.Abs(t.Coef))
		}
		for _, side := range sides {
			if !math.IsInf(side, 0) {
				largest = max(largest, math.Abs(side))
			}
		}
	}
	for _, o := range m.allObjectives() {
		note(o.Terms)
	}
	for _, r := range m.Rows {
		note(r.Terms, r.Lower, r.Upper)
	}
	for _, v := range m.Variables {
		if v.Owner == Follower {
			note(nil, v.Lower, v.Upper)
		}
	}
	if largest == 0 {
		largest = 1
	}
	return 100 * largest
}

// conditions builds what programs (5) and (6) have in common.
type conditions struct {
	Reformulation
	taken names.Set
	// gradient[j] is (λB − d)ⱼ for a follower's variable j, with the follower written as
	// max d·y subject to Ax + By ≤ b.
	gradient []Expression
}

func optimalityConditions(m *Model) *conditions {
	m, _ = m.stateDisjunctions() // the model is valid
	if m.HasPrices() {
		linear, _ := linearize(m)
		if m = linear.Model; linear.Pairs != nil || m.Follower != nil && len(m.Follower.Products) > 0 {
			return &conditions{Reformulation: Reformulation{m.singleLevel(), linear.Pairs}, taken: m.names()}
		}
	}
	c := &conditions{Reformulation: Reformulation{Model: m.singleLevel()}, taken: m.names()}
	if m.Follower == nil {
		return c
	}
	c.gradient = make([]Expression, len(m.Variables))
	for _, t := range m.Follower.Terms {
		c.gradient[t.Var].Constant = -m.Follower.Sense.Sign() * t.Coef
	}
	for i, r := range m.Rows {
		// A row without follower variables binds only the leader and needs no multiplier.
		if r.Owner == Follower && m.mentionsFollower(r) {
			c.priceRow(i, r)
		}
	}
	for j, v := range m.Variables {
		if v.Owner == Follower {
			c.addDualRow(j, v)
		}
	}
	return c
}

// priceRow gives each side of an inequality a pair. An equality has no slack, and gets a
// multiplier for each side: with a free one, CBC calls some programs (5) infeasible.
func (c *conditions) priceRow(i int, r Row) {
	if r.Lower == r.Upper {
		c.addMultiplier(r.Name+"_lower", Expression{Terms: r.Terms}.negated().Terms)
		c.addMultiplier(r.Name+"_upper", r.Terms)
		return
	}
	hasLower, hasUpper := !math.IsInf(r.Lower, 0), !math.IsInf(r.Upper, 0)
	side := func(which string, slack Expression) {
		p := Pair{Name: "row " + r.Name, Slack: slack, stem: r.Name, slackRow: i, multiplierRow: noRow}
		if hasLower && hasUpper {
			p.slackRow = noRow
			p.Name, p.stem = "the "+which+" side of row "+r.Name, r.Name+"_"+which
		}
		p.Multiplier = single(c.addMultiplier(p.stem, slack.negated().Terms))
		c.Pairs = append(c.Pairs, p)
	}
	if hasLower {
		side("lower", Expression{r.Terms, -r.Lower})
	}
	if hasUpper {
		side("upper", Expression{r.Terms, -r.Upper}.negated())
	}
}

// addMultiplier adds the multiplier of Σ terms ≤ b and returns its index.
func (c *conditions) addMultiplier(stem string, terms []Term) int {
	lambda := c.addVariable(Variable{Name: "dual_" + stem, Upper: math.Inf(1)})
	for _, t := range terms {
		c.gradient[t.Var].Terms = append(c.gradient[t.Var].Terms, Term{lambda, t.Coef})
	}
	return lambda
}

// addDualRow states gradient = (multiplier of the lower bound) − (that of the upper). As in
// the paper, one of the two is the row's own surplus and has no variable.
func (c *conditions) addDualRow(j int, v Variable) {
	if v.Lower == v.Upper {
		return
	}
	hasLower, hasUpper := !math.IsInf(v.Lower, 0), !math.IsInf(v.Upper, 0)
	above, below := Expression{single(j).Terms, -v.Lower}, Expression{single(j).Terms, -v.Upper}.negated()
	pair := func(which string, slack, multiplier Expression, row int) {
		c.Pairs = append(c.Pairs, Pair{
			Name: "the " + which + " bound of " + v.Name, Slack: slack, Multiplier: multiplier,
			stem: v.Name + "_" + which, slackRow: noRow, multiplierRow: row,
		})
	}
	surplus, most, dualRow := c.gradient[j], math.Inf(1), len(c.Model.Rows)
	switch {
	case hasLower && hasUpper:
		nu := c.addMultiplier(v.Name+"_upper", single(j).Terms)
		surplus = c.gradient[j]
		pair("lower", above, surplus, dualRow)
		pair("upper", below, single(nu), noRow)
	case hasLower:
		pair("lower", above, surplus, dualRow)
	case hasUpper:
		surplus = surplus.negated()
		pair("upper", below, surplus, dualRow)
	default:
		most = 0
	}
	c.addRow("optimal_"+v.Name, 0, surplus, most)
}

// asVariable returns a single variable that equals e, which is nonnegative. If e is the
// slack of a row, that row becomes the equation; otherwise a new row does.
func (c *conditions) asVariable(name string, e Expression, row int) Expression {
	if len(e.Terms) == 1 && e.Terms[0].Coef == 1 && e.Constant == 0 && c.Model.Variables[e.Terms[0].Var].Lower == 0 {
		return e
	}
	v := c.addVariable(Variable{Name: name, Upper: math.Inf(1)})
	if row == noRow {
		c.addRow("define_"+name, 0, e.plus(v, -1), 0)
		return single(v)
	}
	if r := &c.Model.Rows[row]; math.IsInf(r.Lower, 0) {
		r.Terms, r.Lower = Expression{Terms: r.Terms}.plus(v, 1).Terms, r.Upper
	} else {
		r.Terms, r.Upper = Expression{Terms: r.Terms}.plus(v, -1).Terms, r.Lower
	}
	return single(v)
}

func (c *conditions) addVariable(v Variable) int {
	v.Name = c.newName(v.Name)
	c.Model.Variables = append(c.Model.Variables, v)
	return len(c.Model.Variables) - 1
}

func (c *conditions) addRow(name string, lower float64, e Expression, upper float64) {
	c.Model.Rows = append(c.Model.Rows, Row{
		Name: c.newName(name), Terms: e.Terms, Lower: lower - e.Constant, Upper: upper - e.Constant,
	})
}

func (c *conditions) newName(name string) string {
	const longest = MaxNameLength - 16 // leaves room for a suffix
	return c.taken.Claim(strings.ToValidUTF8(name[:min(len(name), longest)], ""))
}

// singleLevel returns a copy in which the leader owns everything. It shares the terms.
func (m *Model) singleLevel() *Model {
	flat := &Model{
		Name: m.Name, Description: m.Description, Variables: slices.Clone(m.Variables),
		Objectives: slices.Clone(m.Objectives), Rows: slices.Clone(m.Rows), Conditions: m.Conditions,
	}
	for i := range flat.Variables {
		flat.Variables[i].Owner = Leader
	}
	for i := range flat.Rows {
		flat.Rows[i].Owner = Leader
	}
	return flat
}

func (m *Model) mentionsFollower(r Row) bool {
	return slices.ContainsFunc(r.Terms, func(t Term) bool { return m.Variables[t.Var].Owner == Follower })
}

func (m *Model) names() names.Set {
	taken := make(names.Set, len(m.Variables)+len(m.Rows))
	for _, v := range m.Variables {
		taken.Add(v.Name)
	}
	for _, r := range m.Rows {
		taken.Add(r.Name)
	}
	for _, o := range m.Objectives {
		taken.Add(o.Name)
	}
	return taken
}
