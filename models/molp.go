package models

import (
	"cmp"
	"errors"
	"fmt"
)

// MOLP returns the paper's program (4) for a valid model: a model without a follower whose
// Pareto optimal set is the induced region. Its objectives are the follower's, each of the
// leader's variables, and their negated sum; there may be more than MaxObjectives.
//
// The result holds only if no row of the leader mentions a variable of the follower, so
// such a model is refused.
func MOLP(m *Model) (*Model, error) {
	if m.Follower == nil {
		return nil, errors.New("program (4) needs a follower, and the model has none")
	}
	if m.HasIntegerFollower() {
		return nil, fmt.Errorf("program (4) was asked for: %w", ErrIntegerFollower)
	}
	if m.HasPrices() {
		return nil, errors.New("program (4) does not hold for a model with products or prices")
	}
	if m.HasConditions() {
		return nil, errors.New("program (4) does not hold for a model with logical or piecewise-linear conditions")
	}
	for _, r := range m.Rows {
		if r.Owner == Leader && m.mentionsFollower(r) {
			return nil, fmt.Errorf("program (4) does not hold for this model: "+
				"the leader's row %s mentions a variable of the follower", r.Name)
		}
	}
	taken := m.names()
	follower := Objective{Name: taken.Claim(cmp.Or(m.Follower.Name, "f")), Sense: m.Follower.Sense}
	for _, t := range m.Follower.Terms {
		if m.Variables[t.Var].Owner == Follower {
			follower.Terms = append(follower.Terms, t)
		}
	}
	molp := m.singleLevel()
	molp.Objectives = []Objective{follower}
	sum := Objective{Name: taken.Claim("negated_sum"), Sense: Maximize}
	for j, v := range m.Variables {
		if v.Owner == Leader {
			molp.Objectives = append(molp.Objectives,
				Objective{Name: taken.Claim("most_" + v.Name), Sense: Maximize, Terms: single(j).Terms})
			sum.Terms = append(sum.Terms, Term{j, -1})
		}
	}
	if len(sum.Terms) > 0 {
		molp.Objectives = append(molp.Objectives, sum)
	}
	return molp, nil
}
