package format

import (
	"errors"
	"math"
	"slices"

	"paretowalk/models"
)

// reviewFollower names the flag that was forgotten.
func (d *draft) reviewFollower() error {
	m := &d.model
	owns := func(v models.Variable) bool { return v.Owner == models.Follower }
	switch {
	case m.Follower == nil:
		return errors.New("the follower has no objective; name it with --follower-maximize or --follower-minimize")
	case !slices.ContainsFunc(m.Variables, owns):
		return errors.New("the follower has no variables; name them with --follower-variables")
	}
	if m.Follower.Products == nil && !slices.ContainsFunc(m.Follower.Terms, func(t models.Term) bool { return owns(m.Variables[t.Var]) }) {
		d.notef("the follower's objective %s has none of the --follower-variables, so any response is as good as another", quote(m.Follower.Name))
	}
	if !slices.ContainsFunc(m.Rows, func(r models.Row) bool { return r.Owner == models.Follower }) {
		d.notef("the follower has no rows, so only bounds hold it; --follower-rows names them")
	}
	return nil
}

// reviewDefinitions warns of a row such as total = 2 grant - 5 homes among the follower's. It is meant to compute the
// leader's objective. But it lets the leader choose total freely and force the follower to deliver it.
func (d *draft) reviewDefinitions() {
	m := &d.model
	uses := make([]int, len(m.Variables)) // by the follower's rows
	for _, r := range m.Rows {
		for _, t := range r.Terms {
			uses[t.Var] += choose(r.Owner == models.Follower, 1, 0)
		}
	}
	totals := objectiveTotals(m)
	followers := func(t models.Term) bool { return m.Variables[t.Var].Owner == models.Follower }
	var suspects []string
	for _, r := range m.Rows {
		if r.Owner != models.Follower || !slices.ContainsFunc(r.Terms, followers) {
			continue
		}
		for _, t := range r.Terms {
			v := m.Variables[t.Var]
			if totals[t.Var] && uses[t.Var] == 1 && (r.Lower == r.Upper || math.IsInf(v.Lower, -1)) {
				suspects = append(suspects, v.Name+" in "+r.Name)
			}
		}
	}
	d.noteAbout(suspects, "--follower-rows includes a row that seems to define the leader's objective, so the leader could dictate "+
		"that value to the follower; leave the row out unless that is meant")
}

// objectiveTotals returns the leader's variables that look like sums for an objective and not like decisions: those that
// are in an objective and free, or are a whole objective and lack a bound.
func objectiveTotals(m *models.Model) map[int]bool {
	totals, choosers := map[int]bool{}, m.Choosers()
	for _, o := range m.Objectives {
		for _, t := range o.Terms {
			noLower, noUpper := math.IsInf(m.Variables[t.Var].Lower, -1), math.IsInf(m.Variables[t.Var].Upper, 1)
			if choosers[t.Var] == models.Leader && (noLower && noUpper || len(o.Terms) == 1 && (noLower || noUpper)) {
				totals[t.Var] = true
			}
		}
	}
	return totals
}
