package models

import (
	"fmt"
	"slices"
)

// Product is the term Coef times the variables with indices A and B.
//
// The follower's objective may hold products of a leader's variable and one of its own: tolls, taxes,
// tariffs. The leader's objectives and rows may hold products whose sum is linear on the set of solutions,
// as revenue is, and those of a bounded integer and a bounded variable. The follower's rows may hold only
// the last kind, and the integer must be the leader's.
type Product struct {
	A, B int
	Coef float64
}

// Price says that a variable is the shadow price of a row of the follower: the rate at which the
// follower's best value changes as the row's side rises. The variable counts as the leader's, who chooses
// where the price is not unique and whom its bounds bind.
type Price struct {
	Variable, Row int
}

func multiply(products []Product, point []float64) float64 {
	sum := 0.0
	for _, p := range products {
		sum += p.Coef * point[p.A] * point[p.B]
	}
	return sum
}

// HasPrices reports whether the model has a Price or a Product.
func (m *Model) HasPrices() bool {
	return len(m.Prices) > 0 || slices.ContainsFunc(m.allObjectives(), func(o Objective) bool { return len(o.Products) > 0 }) ||
		slices.ContainsFunc(m.Rows, func(r Row) bool { return len(r.Products) > 0 })
}

// allProducts returns the products of each objective, and then those of each row.
func (m *Model) allProducts() (places [][]Product) {
	for _, o := range m.allObjectives() {
		places = append(places, o.Products)
	}
	for _, r := range m.Rows {
		places = append(places, r.Products)
	}
	return places
}

// Choosers returns the player who sets each variable. That is its Owner, but a Price is no decision of the
// leader's: it comes with the follower's answer.
func (m *Model) Choosers() []Player {
	choosers := make([]Player, len(m.Variables))
	for j, v := range m.Variables {
		choosers[j] = v.Owner
	}
	for _, p := range m.Prices {
		choosers[p.Variable] = Follower
	}
	return choosers
}

func (m *Model) productName(a, b int) string {
	return m.Variables[a].Name + " * " + m.Variables[b].Name
}

func (m *Model) checkPrices() error {
	if !m.HasPrices() {
		return m.checkIntegerFollower()
	}
	isPrice := make([]bool, len(m.Variables))
	for _, check := range []func([]bool) error{m.markPrices, m.checkProducts, m.checkFollowerSeesNoPrice} {
		if err := check(isPrice); err != nil {
			return err
		}
	}
	if err := m.checkIntegerFollower(); err != nil {
		return err
	}
	_, err := linearize(m)
	return err
}

func (m *Model) markPrices(isPrice []bool) error {
	for _, p := range m.Prices {
		if p.Variable < 0 || p.Variable >= len(m.Variables) || p.Row < 0 || p.Row >= len(m.Rows) {
			return fmt.Errorf("a price names variable %d and row %d, which the model does not both have", p.Variable, p.Row)
		}
		switch v, r := m.Variables[p.Variable], m.Rows[p.Row]; {
		case isPrice[p.Variable]:
			return fmt.Errorf("%s is the price of two rows", v.Name)
		case v.Owner != Leader:
			return fmt.Errorf("%s is a price, and so cannot be a variable of the follower too", v.Name)
		case v.Integer:
			return fmt.Errorf("%s is a price, and so cannot be an integer", v.Name)
		case r.Owner != Follower:
			return fmt.Errorf("%s is the price of %s, which is a row of the leader; only the follower's rows have prices", v.Name, r.Name)
		}
		isPrice[p.Variable] = true
	}
	return nil
}

func (m *Model) checkProducts([]bool) error {
	check := func(kind, name string, products []Product) error {
		for _, p := range products {
			if min(p.A, p.B) < 0 || max(p.A, p.B) >= len(m.Variables) {
				return fmt.Errorf("%s %s: a product names a variable that the model does not have", kind, name)
			}
			if !inRange(p.Coef) {
				return fmt.Errorf("%s %s: %w", kind, name, rangeError("the coefficient of "+m.productName(p.A, p.B), p.Coef))
			}
		}
		return nil
	}
	for _, o := range m.allObjectives() {
		if err := check("objective", o.Name, o.Products); err != nil {
			return err
		}
	}
	for _, r := range m.Rows {
		if err := check("row", r.Name, r.Products); err != nil {
			return err
		}
	}
	return nil
}

func (m *Model) checkFollowerSeesNoPrice(isPrice []bool) error {
	if m.Follower == nil {
		return nil
	}
	seen := slices.Clone(m.Follower.Terms)
	for _, p := range m.Follower.Products {
		if m.Variables[p.A].Owner == m.Variables[p.B].Owner {
			return fmt.Errorf("objective %s: both factors of %s are the %s's; the follower's objective may only "+
				"multiply a variable of the leader by one of its own", m.Follower.Name, m.productName(p.A, p.B), m.Variables[p.A].Owner)
		}
		seen = append(seen, Term{p.A, p.Coef}, Term{p.B, p.Coef})
	}
	for _, r := range m.Rows {
		if r.Owner == Follower {
			seen = append(seen, r.Terms...)
		}
	}
	if i := slices.IndexFunc(seen, func(t Term) bool { return isPrice[t.Var] && t.Coef != 0 }); i >= 0 {
		return fmt.Errorf("%s is a price, which follows from the follower's choice; so the follower's own objective and rows "+
			"cannot mention it, though the leader's can", m.Variables[seen[i].Var].Name)
	}
	return nil
}
