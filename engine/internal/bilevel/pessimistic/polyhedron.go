package pessimistic

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// polyhedron is the P of a part that is not linked, in the program's units and over the part's variables. Its rows are
// equations.
type polyhedron struct {
	rows         [][]simplex.Entry
	lower, upper []float64 // of the variables, and then of the rows
}

func (r *Restatement) polyhedronOf(p *part, scaled *program.Program) (h polyhedron) {
	for _, j := range p.variables {
		lower, upper := r.bounds(j)
		h.lower, h.upper = append(h.lower, lower/scaled.Unit[j]), append(h.upper, upper/scaled.Unit[j])
	}
	for _, i := range p.rows {
		own, fixed := []simplex.Entry(nil), 0.0
		for _, e := range scaled.Rows[i] {
			if k, isOwn := slices.BinarySearch(p.variables, e.Index); isOwn {
				own = append(own, simplex.Entry{Index: k, Value: e.Value})
			} else {
				fixed += e.Value * scaled.Lower[e.Index]
			}
		}
		h.rows = append(h.rows, own)
		h.lower, h.upper = append(h.lower, scaled.Lower[scaled.Columns+i]-fixed), append(h.upper, scaled.Upper[scaled.Columns+i]-fixed)
	}
	return h
}

// vertices lists those of the polyhedron, by trying every basic solution. A degenerate one
// is listed several times. It returns nil if the basic solutions are more than maxBases.
func (h polyhedron) vertices() (found [][]float64) {
	m := len(h.rows)
	n := len(h.lower) - m
	if m == 0 || h.countBases() > maxBases {
		return nil
	}
	a := mat.NewDense(m, n, nil)
	for i, row := range h.rows {
		for _, e := range row {
			a.Set(i, e.Index, e.Value)
		}
	}
	v := make([]float64, n) // with zeros for the basic variables
	var choose func(k int, basic []int)
	choose = func(k int, basic []int) {
		if k == n {
			if vertex := h.complete(a, v, basic); vertex != nil {
				found = append(found, vertex)
			}
			return
		}
		for _, v[k] = range h.finiteBounds(k) {
			choose(k+1, basic)
		}
		if len(basic) < m {
			v[k] = 0
			choose(k+1, append(basic, k))
		}
	}
	choose(0, nil)
	return found
}

func (h polyhedron) finiteBounds(k int) []float64 {
	return slices.DeleteFunc(slices.Compact([]float64{h.lower[k], h.upper[k]}), func(b float64) bool { return math.IsInf(b, 0) })
}

// countBases returns the number of ways to make at most one variable for each row basic, and put the others at bounds.
func (h polyhedron) countBases() (total float64) {
	ways := make([]float64, len(h.rows)+1) // by the number of basic variables
	ways[0] = 1
	for k := range len(h.lower) - len(h.rows) {
		bounds := float64(len(h.finiteBounds(k)))
		for basic := len(h.rows); basic > 0; basic-- {
			ways[basic] = min(ways[basic]*bounds+ways[basic-1], 2*maxBases)
		}
		ways[0] = min(ways[0]*bounds, 2*maxBases)
	}
	for _, count := range ways {
		total += count
	}
	return total
}

// complete solves the rows for the basic variables. It returns nil unless they have one solution, within their bounds.
func (h polyhedron) complete(a *mat.Dense, nonbasic []float64, basic []int) []float64 {
	m, n := a.Dims()
	v := slices.Clone(nonbasic)
	residual := func() *mat.VecDense {
		var r mat.VecDense
		r.MulVec(a, mat.NewVecDense(n, v))
		r.SubVec(mat.NewVecDense(m, h.lower[n:]), &r)
		return &r
	}
	if basic != nil {
		columns := mat.NewDense(m, len(basic), nil)
		for at, k := range basic {
			columns.SetCol(at, mat.Col(nil, k, a))
		}
		var values mat.VecDense
		if values.SolveVec(columns, residual()) != nil {
			return nil
		}
		for at, k := range basic {
			v[k] = min(max(values.AtVec(at), h.lower[k]), h.upper[k])
		}
	}
	if !(residual().Norm(math.Inf(1)) <= simplex.Feasibility) {
		return nil
	}
	return v
}

// circuit returns a minimal set of some variables whose columns are linearly dependent, or nil. At every vertex, one of
// those is at a bound.
func (h polyhedron) circuit(among []int) (circuit []int) {
	m, columns := len(h.rows), make([][]float64, len(among))
	for at := range columns {
		columns[at] = make([]float64, m+len(among)) // the rest records the combination
		columns[at][m+at] = 1
	}
	for i, row := range h.rows {
		for _, e := range row {
			if at, found := slices.BinarySearch(among, e.Index); found {
				columns[at][i] = e.Value
			}
		}
	}
	eliminate(columns, m)
	first := slices.IndexFunc(columns, func(v []float64) bool { return isZero(v[:m]) })
	for at, k := range among {
		if first >= 0 && columns[first][m+at] != 0 {
			circuit = append(circuit, k)
		}
	}
	return circuit
}

// eliminate is Gaussian elimination with pivots among the first coordinates, up to a width. Those end as zeros in each
// vector that the earlier ones span.
func eliminate(vectors [][]float64, width int) {
	for i, f := range vectors {
		if isZero(f[:width]) {
			continue
		}
		pivot := slices.Index(f, slices.MaxFunc(f[:width], func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) }))
		for _, v := range vectors[i+1:] {
			factor := v[pivot] / f[pivot]
			for k := 0; factor != 0 && k < len(v); k++ {
				before := v[k]
				v[k] -= factor * f[k]
				if math.Abs(v[k]) <= parallel*math.Abs(before) {
					v[k] = 0
				}
			}
		}
	}
}

func isZero(v []float64) bool { return !slices.ContainsFunc(v, func(x float64) bool { return x != 0 }) }
