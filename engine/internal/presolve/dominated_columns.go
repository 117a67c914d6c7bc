package presolve

import "math"

// fixDominatedColumn is dual fixing for several objectives. If no row and no objective is the worse for a variable's
// falling, it is fixed at its lower bound, and likewise for rising. An empty column without costs goes as near to zero
// as it can. A variable that could move without end stays, for the search to report.
//
// Only a variable that the follower does not see is fixed. The follower's own may tie, and those in its rows change
// its response.
func (a *matrix) fixDominatedColumn(j int) bool {
	mayFall, mayRise := true, true
	for i, coefficient := range a.column(j) {
		if a.isObjective(i) {
			gain := a.gain(i, coefficient)
			mayFall, mayRise = mayFall && gain <= 0, mayRise && gain >= 0
		} else {
			r := &a.rows[i]
			mayFall, mayRise = mayFall && math.IsInf(r.bound(-coefficient), 0), mayRise && math.IsInf(r.bound(coefficient), 0)
		}
		if !mayFall && !mayRise {
			return false
		}
	}
	c := &a.columns[j]
	value := c.upper
	switch {
	case mayFall && mayRise:
		value = min(max(0, c.lower), c.upper)
	case mayFall:
		value = c.lower
	}
	return a.isPrivate(j) && a.fix(j, value)
}

// fix gives column j one value, if that is finite and new.
func (a *matrix) fix(j int, value float64) bool {
	if math.IsInf(value, 0) || a.columns[j].lower == a.columns[j].upper {
		return false
	}
	a.setBounds(j, value, value)
	return true
}
