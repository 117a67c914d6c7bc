package models

import (
	"cmp"
	"fmt"
	"slices"
)

// HasIntegerFollower reports whether the follower has an integer variable. Its problem then has no
// multipliers, so KKT, BigMProgram and MOLP do not apply.
func (m *Model) HasIntegerFollower() bool {
	return slices.ContainsFunc(m.Variables, func(v Variable) bool { return v.Integer && v.Owner == Follower })
}

// checkIntegerFollower requires that such a follower sees only finitely many decisions. Otherwise the leader
// could come ever closer to an optimum at which the follower jumps away.
func (m *Model) checkIntegerFollower() error {
	if !m.HasIntegerFollower() {
		return nil
	}
	if len(m.Prices) > 0 {
		return fmt.Errorf("%s is a shadow price: %w", m.Variables[m.Prices[0].Variable].Name, ErrIntegerFollower)
	}
	check := func(j int, where string) error {
		v := m.Variables[j]
		if v.Owner == Follower || v.Lower == v.Upper || v.Integer && isBounded(v) {
			return nil
		}
		return fmt.Errorf("the leader's variable %s is in the follower's %s, and is not a bounded integer, so the optimum may not be attained: %w",
			v.Name, where, ErrIntegerFollower)
	}
	for _, r := range m.Rows {
		if r.Owner != Follower || !m.mentionsFollower(r) {
			continue
		}
		for _, t := range r.Terms {
			if err := check(t.Var, "row "+r.Name); err != nil && t.Coef != 0 {
				return err
			}
		}
	}
	for _, p := range m.Follower.Products {
		if err := cmp.Or(check(p.A, "objective"), check(p.B, "objective")); err != nil {
			return err
		}
	}
	return nil
}

// expandFollower makes the objective of an integer follower linear. The variables and rows that this takes
// are the follower's, but for the digits of the leader's integers.
func (l *linearizer) expandFollower() error {
	m, f := l.Model, *l.original.Follower
	for _, p := range f.Products {
		if !l.original.isExpandable(factors(p.A, p.B)) {
			return refusal(l.original, "objective "+f.Name, stubborn{p})
		}
		if m.Variables[p.A].Owner == Follower {
			p.A, p.B = p.B, p.A
		}
		l.digitsOf(p.A)
		variables, rows := len(m.Variables), len(m.Rows)
		f.Terms = append(slices.Clip(f.Terms), scaledTerms(l.expandBy(p.A, p.B), p.Coef)...)
		for j := range m.Variables[variables:] {
			m.Variables[variables+j].Owner = Follower
		}
		for i := range m.Rows[rows:] {
			m.Rows[rows+i].Owner = Follower
		}
	}
	f.Terms, f.Products = merged(f.Terms), nil
	m.Follower = &f
	return nil
}
