package simplex

// The fast methods' tolerances are absolute, and suit numbers near one.
const (
	// Feasibility is how far a variable may lie outside its bounds. It is far tighter than
	// the customary 1e-6, because ties between solutions decide the shape of a frontier.
	Feasibility = 1e-9
	// Optimality is how far a reduced cost may have the wrong sign.
	Optimality = 1e-10
	// negligible is the size below which an entry of the tableau is taken for rounding error.
	negligible = 1e-11
	// noiseShare is the same, as a share of the largest entry in the row or column.
	noiseShare = 1e-13
	// smallPivot is the size below which a pivot is used only on a fresh factorization and
	// when no larger one will do.
	smallPivot = 1e-7
	// singular is the pivot below which a column counts as dependent on those before it.
	singular = 1e-11
	// agreement is how far, relatively, the pivot from the row may differ from the pivot from
	// the column before the factorization is distrusted.
	agreement = 1e-9
	// dropped is the size below which an entry of a sparse factor is not stored.
	dropped = 1e-14
	// perturbation is the size of the random shifts that break ties in a stall.
	perturbation = 1e-7
	// roundUp keeps the candidate that sets a ratio test's longest step within that step, even when it is
	// so large that the tolerance added to it is lost.
	roundUp = 1 + 1e-15
	// longMove is the change of a variable beyond which updated values have lost enough
	// digits to be worth computing anew.
	longMove = 1e4

	// safePivot is the least pivot on which to exchange a column when a basis is loaded.
	safePivot = 1e-3
	// certificateNoise is the size up to which an entry of a checked proof is put down to rounding error.
	certificateNoise = 1e-12
)

// Refinement's tolerances are shares of the terms at hand, so they suit any units.
const (
	// Rounding is the error that a row may have because its numbers were rounded to binary: a few units
	// in the last place. Without it, 0.1 + 0.2 ≤ 0.3 would be infeasible.
	Rounding = 4e-15
	// Computed is the RowError of rows that were derived in floating point.
	Computed = 1e-11
	// A system is solved once its last correction is below converged. If the corrections stay above
	// diverged, the factorization is of no use.
	converged, diverged = 1e-24, 1e-18
	// cancelled is the least share of its terms that a solution counts as for those two. Twice the precision
	// has no more digits to give.
	cancelled = 1e-12
	// finestShare is the least that twice the precision tells from zero, with digits to spare.
	finestShare = 1e-28
	// negligibleShare is the share of a bound by which a refined point may miss it unremarked.
	negligibleShare = 1e-26
	// clearlyNonzero is the share of the largest reduced cost above which none is rounding error.
	clearlyNonzero = 1e-9
	// mostRefinements bounds the corrections of one system.
	mostRefinements = 10
	// Under AlwaysRefine the factorizations keep nearly everything, since refinement shows up a bad one.
	refinedSingular, refinedDropped = 1e-30, 1e-40
)
