package rational

import "slices"

// Condition is the row Normal·z + Lean·α ≥ Floor of a scalarizing program: Floor is a reference level, and Lean
// the component of the direction. Without Lean it is a plain limit.
type Condition struct {
	Normal      Vector
	Lean, Floor Number
}

// Unit returns the unit vector eᵢ.
func Unit(size, i int) Vector {
	v := slices.Repeat(Vector{zero}, size)
	v[i] = one
	return v
}

// Best maximizes augmentation·z − α over the solutions that meet some conditions, where α ≥ 0. It reports false
// if there are none.
func (s Solutions) Best(augmentation Vector, conditions []Condition) (best Number, found bool) {
	for _, p := range s {
		if found && !slices.ContainsFunc(p, func(z Vector) bool { return best.Less(augmentation.Dot(z)) }) {
			continue
		}
		if value, ok := p.best(augmentation, conditions); ok && (!found || best.Less(value)) {
			best, found = value, true
		}
	}
	return best, found
}

// best is the dual simplex over the weights of the vertices, then α, then the conditions' slacks. The
// last row of the tableau holds the reduced costs, and its last column the values.
func (p Polytope) best(augmentation Vector, conditions []Condition) (Number, bool) {
	alpha, width := len(p), len(p)+len(conditions)+2
	rows, head := make([]Vector, len(conditions)+2), make([]int, len(conditions)+1)
	for i := range rows {
		rows[i] = slices.Repeat(Vector{zero}, width)
	}
	costs := rows[len(rows)-1]
	for v, z := range p {
		rows[0][v], costs[v] = one, zero.Minus(augmentation.Dot(z))
		if costs[v].Less(costs[head[0]]) {
			head[0] = v
		}
		for i, c := range conditions {
			rows[i+1][v] = zero.Minus(c.Normal.Dot(z))
		}
	}
	rows[0][width-1], costs[alpha] = one, one
	for i, c := range conditions {
		head[i+1], rows[i+1][alpha+1+i], rows[i+1][width-1] = alpha+1+i, one, zero.Minus(c.Floor)
		if c.Lean.Rat != nil {
			rows[i+1][alpha] = zero.Minus(c.Lean)
		}
	}
	for leaving, entering := 0, head[0]; entering >= 0; {
		eliminate(rows, leaving, entering)
		head[leaving] = entering
		leaving = firstNegative(rows, head)
		if leaving < 0 {
			return costs[width-1], true
		}
		entering = leastRatio(rows[leaving][:width-1], costs)
	}
	return zero, false
}

// firstNegative returns the leaving row by Bland's rule: that of the negative basic variable of least index, or −1.
func firstNegative(rows []Vector, head []int) int {
	leaving := -1
	for i, j := range head {
		if rows[i][len(rows[i])-1].Sign() < 0 && (leaving < 0 || j < head[leaving]) {
			leaving = i
		}
	}
	return leaving
}

// leastRatio is the dual ratio test. It returns the entering column, or −1 if the row proves infeasibility.
func leastRatio(row, costs Vector) int {
	entering := -1
	for j, a := range row {
		if a.Sign() < 0 && (entering < 0 || costs[entering].Over(row[entering]).Less(costs[j].Over(a))) {
			entering = j
		}
	}
	return entering
}
