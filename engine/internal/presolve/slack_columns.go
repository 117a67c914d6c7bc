package presolve

// removeSlackColumn removes a variable that is in one equation and in no objective. The equation becomes an inequality
// or a range, whose slack the simplex has anyway.
func (a *matrix) removeSlackColumn(j int) bool {
	if a.columns[j].size != 1 || a.hasCost(j) {
		return false
	}
	for i := range a.column(j) {
		return a.maySubstitute(i, j) && a.substitute(i, j)
	}
	return false
}
