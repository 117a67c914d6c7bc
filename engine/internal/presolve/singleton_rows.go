package presolve

import "math"

// removeSingletonRow turns a row l ≤ a·xⱼ ≤ u into bounds of xⱼ.
func (a *matrix) removeSingletonRow(i int) bool {
	r := &a.rows[i]
	if r.size != 1 {
		return false
	}
	for j, coefficient := range a.row(i) {
		c := &a.columns[j]
		lower := -tighterBound(-c.lower, -r.bound(-coefficient), coefficient, c.integer)
		upper := tighterBound(c.upper, r.bound(coefficient), coefficient, c.integer)
		if !a.mayRestrict(i, j) || inexact(lower) || inexact(upper) {
			return false
		}
		a.setBounds(j, lower, upper)
	}
	a.removeRow(i)
	return true
}

// tighterBound returns the lesser of two upper bounds, known and side/coefficient. The quotient need not be exact if it
// is clearly the greater, or if it is rounded for an integer and clearly lies between two.
func tighterBound(known, side, coefficient float64, integer bool) float64 {
	quotient := side / coefficient
	margin := clearShare * math.Abs(quotient)
	if math.IsInf(side, 0) || quotient-margin > known {
		return known
	}
	if integer && math.Abs(quotient-math.Round(quotient)) > absoluteMargin+margin {
		return min(known, math.Floor(quotient))
	}
	bound := over(side, coefficient)
	if integer && bound != math.Round(bound) {
		return math.NaN()
	}
	return min(known, bound)
}
