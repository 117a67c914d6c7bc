package presolve

import (
	"math"
	"slices"

	"paretowalk/models"
)

// maySubstitute reports whether row i is an equation that may define the continuous variable xⱼ.
//
// A variable of the follower needs a row of the follower, which then holds for every response. That row must have no
// links if xⱼ occurs elsewhere, or they would spread to other rows. A variable of the leader is chosen before the
// response, so its row must have none of the follower's; and it must be no link, since the strategies rely on those.
func (a *matrix) maySubstitute(i, j int) bool {
	r, c := &a.rows[i], &a.columns[j]
	switch {
	case r.frozen || !r.isEquation() || c.integer:
		return false
	case c.owner == models.Follower:
		return r.owner == models.Follower && (c.size == 1 || !a.hasColumnOf(i, models.Leader))
	}
	return a.isPrivate(j) && !a.hasColumnOf(i, models.Follower)
}

// rangeWithout returns the sides that equation i has without its term pivot·xⱼ, as xⱼ ranges over its bounds.
func (a *matrix) rangeWithout(i, j int, pivot float64) (lower, upper float64) {
	side, c := a.rows[i].lower, &a.columns[j]
	return plus(side, -times(pivot, c.bound(pivot))), plus(side, -times(pivot, c.bound(-pivot)))
}

// substitute solves equation i for xⱼ, and puts the result in xⱼ's place in all other rows and objectives. Row i stays
// to state the bounds of xⱼ, until another reduction removes it. Nothing changes unless every new number is exact.
func (a *matrix) substitute(i, j int) bool {
	c, pivot := &a.columns[j], a.at(i, j)
	lower, upper := a.rangeWithout(i, j, pivot)
	s := &substitution{column: j, constant: a.rows[i].lower / pivot, lower: c.lower, upper: c.upper}
	for k, coefficient := range a.row(i) {
		if k != j {
			s.terms = append(s.terms, models.Term{Var: k, Coef: -coefficient / pivot})
		}
	}
	isUnstable := func(t models.Term) bool { return math.Abs(t.Coef) > maxMultiplier }
	if inexact(lower) || inexact(upper) || slices.ContainsFunc(s.terms, isUnstable) {
		return false
	}
	updates, ok := a.eliminate(i, j, pivot)
	constant := 0.0
	if a.hasCost(j) {
		constant = over(a.rows[i].lower, pivot)
	}
	if !ok || inexact(constant) {
		return false
	}
	for _, u := range updates {
		a.setSides(u.row, u.lower, u.upper)
		for _, t := range u.terms {
			a.set(u.row, t.Var, t.Coef)
		}
	}
	a.steps = append(a.steps, s)
	a.setSides(i, lower, upper)
	a.removeColumn(j, constant)
	return true
}

// update holds the new sides of a row, and those of its coefficients that change.
type update struct {
	row          int
	lower, upper float64
	terms        []models.Term
}

// eliminate computes (row r) − (aᵣⱼ/pivot)·(row i) for each other row r of column j, and reports whether all are exact.
func (a *matrix) eliminate(i, j int, pivot float64) (updates []update, ok bool) {
	for r, coefficient := range a.column(j) {
		if r == i {
			continue
		}
		multiple := func(v float64) float64 {
			product := times(coefficient, over(v, pivot))
			if inexact(product) {
				return times(over(coefficient, pivot), v)
			}
			return product
		}
		u := update{row: r}
		u.lower, u.upper = a.sidesLess(r, multiple(a.rows[i].lower))
		if inexact(u.lower) || inexact(u.upper) {
			return nil, false
		}
		for k, v := range a.row(i) {
			if k == j {
				continue
			}
			sum := plus(a.at(r, k), -multiple(v))
			if inexact(sum) {
				return nil, false
			}
			u.terms = append(u.terms, models.Term{Var: k, Coef: sum})
		}
		updates = append(updates, u)
	}
	return updates, true
}

// hasCost reports whether column j is in some objective.
func (a *matrix) hasCost(j int) bool {
	for i := range a.column(j) {
		if a.isObjective(i) {
			return true
		}
	}
	return false
}
