package presolve

// removeFixedColumn moves a variable whose bounds are equal into the sides of its rows.
func (a *matrix) removeFixedColumn(j int) bool {
	c := &a.columns[j]
	if c.lower != c.upper {
		return false
	}
	value := c.lower
	for i, coefficient := range a.column(j) {
		lower, upper := a.sidesLess(i, times(coefficient, value))
		if inexact(lower) || inexact(upper) {
			return false
		}
	}
	for i, coefficient := range a.column(j) {
		lower, upper := a.sidesLess(i, times(coefficient, value))
		a.setSides(i, lower, upper)
	}
	a.steps = append(a.steps, fixing{j, value})
	a.removeColumn(j, value)
	return true
}

// sidesLess returns the sides of row i, less a constant. An objective has none to move.
func (a *matrix) sidesLess(i int, constant float64) (lower, upper float64) {
	r := &a.rows[i]
	if a.isObjective(i) {
		return r.lower, r.upper
	}
	return plus(r.lower, -constant), plus(r.upper, -constant)
}
