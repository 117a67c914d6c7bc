package simplex

import "paretowalk/engine/internal/simplex/lu"

// factor solves systems with the basis matrix B. Vectors on its right are indexed by position in the basis, and
// those on its left by row. The methods are those of lu.Factor, but for the last four.
type factor interface {
	// Build factors the columns of the wanted variables and writes the variable of each position to head. Logicals
	// take the place of dependent columns.
	Build(wanted []bool, head []int32)
	// Solve sets out to B⁻¹·rhs, and SolveTransposed to B⁻ᵀ·rhs.
	Solve(rhs, out *lu.Vector)
	SolveTransposed(rhs, out *lu.Vector)
	// Column sets out to column j of the tableau, and Row to row p of B⁻¹.
	Column(j int, out *lu.Vector)
	Row(p int, out *lu.Vector)
	// Age is the number of updates since Build.
	Age() int
	// Worn reports that the factor is to be built anew before it is used again.
	Worn() bool
	// Bytes estimates the memory that the factor takes.
	Bytes() int

	// update replaces the variable at position p, given the entering one's column of the tableau.
	update(p int, column []float64, entering, leaving int)
	// rowNorms sets the squared norms of the rows of B⁻¹, if they are cheap to compute.
	rowNorms(out []float64)
	// buildCost is the cost of Build, counted in updates.
	buildCost() int
	// copyTo copies the factor, into dst if that is not nil.
	copyTo(dst factor) factor
}

// suitsInverse reports whether the factors of a basis would fill in anyway.
func (a *matrix) suitsInverse() bool {
	return a.M <= fewRows || a.M <= manyRows && float64(len(a.Rows.Index)) >= denseShare*float64(a.M)*float64(a.N)
}

// sparseFactor is the sparse LU factorization as a factor.
type sparseFactor struct {
	*lu.Factor
	a *matrix
}

// newSparseFactor reuses the memory of an old factor of the same kind.
func newSparseFactor(a *matrix, old factor) *sparseFactor {
	if f, ok := old.(*sparseFactor); ok {
		return f
	}
	return &sparseFactor{lu.New(&a.Matrix), a}
}

func (f *sparseFactor) update(p int, column []float64, entering, _ int) {
	f.Update(p, entering, column[p])
}

// rowNorms does nothing: each norm would cost a BTRAN.
func (*sparseFactor) rowNorms([]float64) {}

func (f *sparseFactor) buildCost() int { return 4 + f.a.M/rowsPerExchange }

func (f *sparseFactor) copyTo(dst factor) factor {
	to, ok := dst.(*sparseFactor)
	if !ok {
		to = &sparseFactor{new(lu.Factor), f.a}
	}
	f.CopyTo(to.Factor)
	return to
}
