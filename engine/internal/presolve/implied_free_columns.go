package presolve

// substituteImpliedFree removes a variable and an equation that keeps it within its bounds, whatever the values of the
// others. That adds no nonzeros for a column singleton. A longer column goes only if the fill-in cannot exceed what is
// removed.
func (a *matrix) substituteImpliedFree(j int) bool {
	height := a.columns[j].size
	if height > maxSubstitutedColumn {
		return false
	}
	for i, pivot := range a.column(j) {
		r := &a.rows[i]
		if r.frozen || !r.isEquation() || r.size > longLine || (r.size-1)*(height-1) > r.size+height-1 {
			continue
		}
		lower, upper := a.rangeWithout(i, j, pivot)
		if a.excess(i, -1, lower, j) <= 0 && a.excess(i, 1, upper, j) <= 0 && a.maySubstitute(i, j) && a.substitute(i, j) {
			a.removeRow(i)
			return true
		}
	}
	return false
}
