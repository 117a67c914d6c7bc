package presolve

// substituteDoubleton removes a variable by an equation a·x + b·y = c. What is left of the row is a singleton, which
// carries the bounds over. The shorter column goes first, so that a chain of n equations moves O(n log n) nonzeros.
func (a *matrix) substituteDoubleton(i int) bool {
	r := &a.rows[i]
	if r.size != 2 || !r.isEquation() {
		return false
	}
	pair := make([]int, 0, 2)
	for j := range a.row(i) {
		pair = append(pair, j)
	}
	if a.columns[pair[1]].size < a.columns[pair[0]].size {
		pair[0], pair[1] = pair[1], pair[0]
	}
	for _, j := range pair {
		if a.maySubstitute(i, j) && a.substitute(i, j) {
			return true
		}
	}
	return false
}
