package presolve

import "math"

// fixByForcingRow fixes the variables of a row whose maximal activity equals its lower side, or whose minimal activity
// equals its upper side: the row holds only with each of them at a bound.
func (a *matrix) fixByForcingRow(i int) bool {
	for _, sign := range [2]float64{1, -1} {
		side := a.rows[i].bound(-sign)
		if math.IsInf(side, 0) {
			continue
		}
		excess := a.excess(i, sign, side, -1)
		a.infeasible = a.infeasible || excess < 0
		if excess == 0 {
			return a.force(i, sign)
		}
	}
	return false
}

// force fixes each variable of row i where it maximizes sign·activity.
func (a *matrix) force(i int, sign float64) bool {
	for j := range a.row(i) {
		if !a.mayRestrict(i, j) {
			return false
		}
	}
	for j, coefficient := range a.row(i) {
		value := a.columns[j].bound(sign * coefficient)
		a.setBounds(j, value, value)
	}
	a.removeRow(i)
	return true
}
