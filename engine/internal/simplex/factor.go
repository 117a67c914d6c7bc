package simplex

// factor solves systems with the basis matrix B. Vectors on its right are indexed by
// position in the basis, and those on its left by row.
type factor interface {
	// build factors the columns of the wanted variables and writes the variable of each
	// position to head. Logicals take the place of dependent columns.
	build(wanted []bool, head []int32)
	// ftran sets out to B⁻¹·rhs.
	ftran(rhs, out []float64)
	// btran sets out to B⁻ᵀ·rhs.
	btran(rhs, out []float64)
	// row sets out to row p of B⁻¹.
	row(p int, out []float64)
	// update replaces the variable at position p, given the entering column times B⁻¹.
	update(p int, column []float64, entering, leaving int)
	// rowNorms sets the squared norms of the rows of B⁻¹, if they are cheap to compute.
	rowNorms(out []float64)
	// age is the number of updates since build.
	age() int
	// worn reports that building anew now beats updating further.
	worn() bool
	// buildCost is the cost of build, counted in updates.
	buildCost() int
	// bytes estimates the memory that the factor takes.
	bytes() int
	// copyTo copies the factor, into dst if that is not nil.
	copyTo(dst factor) factor
}

// suitableFactor picks the explicit inverse where the factors of a basis would fill in anyway. It
// reuses the memory of an old factor of the same kind.
func suitableFactor(a *matrix, old factor) factor {
	const fewRows, manyRows, denseShare = 64, 1000, 0.08
	if a.m <= fewRows || a.m <= manyRows && float64(len(a.rows.index)) >= denseShare*float64(a.m)*float64(a.n) {
		return newInverse(a, old)
	}
	return newEtaFile(a, old)
}
