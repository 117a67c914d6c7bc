package models

import (
	"fmt"
	"math"
	"slices"
)

// HasIntegerFollower reports whether the follower has an integer variable. Its problem then has no
// multipliers, so KKT, BigMProgram and MOLP do not apply.
func (m *Model) HasIntegerFollower() bool {
	return slices.ContainsFunc(m.Variables, func(v Variable) bool { return v.Integer && v.Owner == Follower })
}

// checkIntegerFollower requires that the rows of such a follower see only finitely many decisions. Otherwise the leader
// could come ever closer to an optimum at which the follower jumps away. A continuous price in its objective does no
// harm: the prices at which a response is best form a closed set.
func (m *Model) checkIntegerFollower() error {
	if !m.HasIntegerFollower() {
		return nil
	}
	if len(m.Prices) > 0 {
		return fmt.Errorf("%s is a shadow price: %w", m.Variables[m.Prices[0].Variable].Name, ErrIntegerFollower)
	}
	bounded := m.withImpliedBounds()
	for _, r := range m.Rows {
		for _, t := range m.links(r) {
			switch v := bounded.Variables[t.Var]; {
			case !v.Integer:
				return fmt.Errorf("the leader's variable %s is in the follower's row %s, and is not a bounded integer, so the optimum may not be attained: %w",
					v.Name, r.Name, ErrIntegerFollower)
			case !isBounded(v):
				return fmt.Errorf("the leader's integer %s is in the row %s of a follower with integers, but has no bound on one side, "+
					"and none was found from the rows; give it both", v.Name, r.Name)
			}
		}
	}
	return nil
}

// hasPricedIntegerFollower reports whether the leader sets costs of a follower with integer variables.
func (m *Model) hasPricedIntegerFollower() bool {
	return m.Follower != nil && len(m.Follower.Products) > 0 && m.HasIntegerFollower()
}

// statePayments appends a free row for each product in the objective of an integer follower: see Linearize.
func (l *linearizer) statePayments() error {
	m, f := l.original, l.original.Follower
	payments := make([][]Term, len(f.Products))
	for k, p := range f.Products {
		if !m.isExpandable(factors(p.A, p.B)) {
			return fmt.Errorf("objective %s: %w", f.Name, m.refusal(p))
		}
		payments[k] = merged(scaledTerms(l.expand(factors(p.A, p.B)), p.Coef))
	}
	for k, terms := range payments {
		l.addRow(fmt.Sprint("payment_", k), math.Inf(-1), Expression{Terms: terms}, math.Inf(1))
	}
	return nil
}
