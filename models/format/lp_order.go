package format

import (
	"slices"

	"paretowalk/models"
)

// outOfOrder returns how many of the first variables the first objective must mention so
// that a reader, which numbers variables as it meets them, keeps their order. A variable
// that no term mentions counts as out of order.
func outOfOrder(m *models.Model) int {
	seen, highest, count := make([]bool, len(m.Variables)), -1, 0
	meet := func(terms []models.Term, products []models.Product) {
		terms = slices.Clip(terms)
		for _, p := range products {
			terms = append(terms, models.Term{Var: p.A}, models.Term{Var: p.B})
		}
		for _, t := range terms {
			if !seen[t.Var] && t.Var < highest {
				count = max(count, t.Var+1)
			}
			seen[t.Var], highest = true, max(highest, t.Var)
		}
	}
	for _, o := range m.Objectives {
		meet(o.Terms, o.Products)
	}
	start := followerStart(m)
	meetRow := func(r models.Row) {
		if r.When != nil {
			meet([]models.Term{{Var: r.When.Variable}}, nil)
		}
		meet(r.Terms, r.Products)
	}
	for _, r := range m.Rows[:start] {
		meetRow(r)
	}
	if m.Follower != nil {
		meet(m.Follower.Terms, m.Follower.Products)
	}
	for _, r := range m.Rows[start:] {
		meetRow(r)
	}
	for j := range seen {
		if !seen[j] {
			count = max(count, j+1)
		}
	}
	return count
}

// padded returns the terms with the first count variables in front, zero where missing.
func padded(terms []models.Term, count int) []models.Term {
	all := make([]models.Term, count, count+len(terms))
	for j := range all {
		all[j].Var = j
	}
	for _, t := range terms {
		if t.Var < count {
			all[t.Var] = t
		} else {
			all = append(all, t)
		}
	}
	return all
}
