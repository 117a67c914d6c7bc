package conditions

import (
	"math"
	"slices"

	"paretowalk/models"
)

// ChangeFollower reports whether a row of the follower has an indicator or a product, so that the leader's decision
// changes more of the follower's problem than its sides and costs.
func ChangeFollower(m *models.Model) bool { return slices.ContainsFunc(m.Rows, changesFollower) }

func changesFollower(r models.Row) bool {
	return r.Owner == models.Follower && (r.When != nil || len(r.Products) > 0)
}

// Without returns a relaxation of a model that has no conditions. The rows that had one are free, and keep their places.
func Without(m *models.Model) *models.Model { return AtDecision(m, nil) }

// AtDecision is Without, except that the follower has the linear rows that the leader's decision in a point leaves it.
func AtDecision(m *models.Model, point []float64) *models.Model {
	if !m.HasConditions() {
		return m
	}
	plain := *m
	plain.Rows, plain.Conditions = slices.Clone(m.Rows), nil
	for i, r := range m.Rows {
		switch {
		case point != nil && changesFollower(r) && Counts(r, point):
			plain.Rows[i].Terms, plain.Rows[i].Products, plain.Rows[i].When = termsAt(m, r, point), nil, nil
		case r.When != nil || changesFollower(r):
			plain.Rows[i] = models.Row{Name: r.Name, Lower: math.Inf(-1), Upper: math.Inf(1), Owner: r.Owner}
		}
	}
	return &plain
}

// Counts reports whether a row has no indicator, or one that holds at a point.
func Counts(r models.Row, point []float64) bool {
	return r.When == nil || point[r.When.Variable] == r.When.Value
}

// termsAt returns the terms of a row, with a leader's factor of each product at its value in a point.
func termsAt(m *models.Model, r models.Row, point []float64) []models.Term {
	terms, place := slices.Clone(r.Terms), make(map[int]int, len(r.Terms))
	for k, t := range terms {
		place[t.Var] = k
	}
	for _, p := range r.Products {
		if m.Variables[p.A].Owner == models.Follower {
			p.A, p.B = p.B, p.A
		}
		if _, known := place[p.B]; !known {
			place[p.B], terms = len(terms), append(terms, models.Term{Var: p.B})
		}
		t, part := &terms[place[p.B]], p.Coef*point[p.A]
		t.Coef += part
		if math.Abs(t.Coef) < cancelled*math.Abs(part) {
			t.Coef = 0
		}
	}
	return slices.DeleteFunc(terms, func(t models.Term) bool { return t.Coef == 0 })
}

// cancelled is the share of a summand below which a coefficient is rounding error, as in 0.3 − 3·0.1.
const cancelled = 1e-14

// OnResponse returns the name of a condition or an indicator row of the leader that depends on the follower's response, and
// reports whether there is one.
func OnResponse(m *models.Model) (name string, found bool) {
	choosers := m.Choosers()
	responds := func(j int) bool { return choosers[j] == models.Follower }
	for _, c := range m.Conditions {
		if slices.ContainsFunc(c.Variables, responds) {
			return c.Name, true
		}
	}
	for _, r := range m.Rows {
		if r.Owner == models.Leader && r.When != nil && (responds(r.When.Variable) || slices.ContainsFunc(r.Terms, func(t models.Term) bool { return responds(t.Var) })) {
			return r.Name, true
		}
	}
	return "", false
}
