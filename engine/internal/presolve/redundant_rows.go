package presolve

import "math"

// removeRedundantRow removes a row that the bounds of its variables imply, which an empty row is too. The follower's
// bounds are constraints of its own, and the leader's hold for every decision, so both may serve for any row.
func (a *matrix) removeRedundantRow(i int) bool {
	r := &a.rows[i]
	lowerHolds, upperHolds := a.excess(i, -1, r.lower, -1) <= 0, a.excess(i, 1, r.upper, -1) <= 0
	if lowerHolds && upperHolds {
		a.removeRow(i)
	}
	return r.removed
}

// excess returns a number with the sign of max sign·(activity − side) over the bounds, for row i without the term of
// one column, or with all terms for −1. It is NaN if rounding error hides the sign.
func (a *matrix) excess(i int, sign, side float64, without int) float64 {
	if math.IsInf(side, 0) || inexact(side) {
		return -sign * side
	}
	sum, size := -side, math.Abs(side)
	for j, coefficient := range a.row(i) {
		if j == without {
			continue
		}
		term := coefficient * a.columns[j].bound(sign*coefficient)
		if math.IsInf(term, 0) {
			return math.Inf(1)
		}
		sum, size = sum+term, size+math.Abs(term)
	}
	if math.Abs(sum) > clearShare*size {
		return sign * sum
	}
	sum = -side
	for j, coefficient := range a.row(i) {
		if j != without {
			sum = plus(sum, times(coefficient, a.columns[j].bound(sign*coefficient)))
		}
	}
	return sign * sum
}
