package simplex

// These steer the speed of a solve, and never its verdict. Those that name no measurement are rules of thumb.
const (
	// The explicit inverse serves up to fewRows rows, and up to manyRows if denseShare of the entries of A are nonzero.
	fewRows, manyRows, denseShare = 64, 1000, 0.08
	// maxInverseAge bounds the rounding error that updates of the inverse gather.
	maxInverseAge = 200
	// Load exchanges a few columns of a sparse factor, and one more for every rowsPerExchange rows, before it would
	// rather build a new one.
	rowsPerExchange = 200
	// A row of the tableau is computed as a dense vector if it takes a product for every columnsPerProduct columns.
	columnsPerProduct = 3
	// Pricing scans all candidates if they are fewer than fewItems, or if one in itemsPerChange has just changed.
	// After sparseIterations others in a row it starts a tournament, which costs about as much as that many scans.
	fewItems, itemsPerChange, sparseIterations = 256, 8, 4
	// A cold start moves each cost by about costPerturbation of its size.
	costPerturbation = 5e-7

	// A stall is stallLength pivots in a row without progress, and one more for every variablesPerStall variables,
	// since the perturbation that ends it passes over all of them.
	stallLength, variablesPerStall = 30, 500
	// maxRounds bounds the alternations of dual and primal simplex in one solve.
	maxRounds = 20
	// The ratio test passes breakpoints group by group. After fewGroups it skips ahead by selection, until at most
	// fewBreakpoints are left before the one at which the slope turns.
	fewGroups, fewBreakpoints = 3, 8
)
