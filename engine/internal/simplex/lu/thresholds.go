package lu

const (
	// stability is the least size of a pivot in the nucleus, as a share of the largest entry of its column. It is
	// the customary value.
	stability = 0.1
	// searchLength is the number of rows and columns in which the Markowitz search looks for a pivot, as Suhl and
	// Suhl (1990) recommend.
	searchLength = 4
	// A column of the nucleus with c entries costs about c² in the Markowitz elimination, and about the nonzeros of
	// the nucleus if it is left to the end. It is left if c² is denseColumn times those.
	denseColumn = 8
	// A triangular solve goes on densely once it has touched one entry for every sparseShare slots. Marking an
	// entry as pending costs about as much as passing that many zeros.
	sparseShare = 4
	// updateAgreement is how far, relatively, the new pivot of an update may differ from the value that the
	// entering column predicts. Beyond it the update has lost half its digits, and the factor is worn.
	updateAgreement = 1e-8
	// A factor is worn after baseUpdates updates and one more for every rowsPerUpdate rows, to bound the rounding
	// error. In a larger basis each update touches a smaller share of the entries. These are rules of thumb.
	baseUpdates, rowsPerUpdate = 100, 8
	// The work of a factorization, and of the values that the simplex then recomputes, in entries touched by a
	// solve: for each row, for each entry of A, for each entry of the factors, and for each step of elimination.
	workPerRow, workPerMatrixEntry, workPerFactorEntry, workPerElimination = 20, 2, 10, 2
)
