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
	// Pricing scans all candidates if they are fewer than fewItems. A change in a tournament costs as much as a scan of
	// itemsPerChange, and starting one as much as fewScans scans.
	fewItems, itemsPerChange, fewScans = 256, 3, 4
	// A row is chosen again if its weight was below weightError of the true one, but at most mostMisled times in a row.
	weightError, mostMisled = 0.25, 5
	// The steepest-edge update does without τ while that has costlyTau times the nonzeros of the pivot's row and column,
	// in a moving average that gives each new τ the share tauMemory.
	costlyTau, tauMemory = 10, 0.05
	// With more than manyRows rows, the primal simplex gives way to a cold start after half the work of the last one, but
	// not before that of leastPatience dense columns.
	leastPatience = 300
	// A cold start moves each cost by about costPerturbation of its size.
	costPerturbation = 5e-7

	// A stall is stallLength pivots in a row without progress, and one more for every variablesPerStall variables,
	// since the perturbation that ends it passes over all of them.
	stallLength, variablesPerStall = 30, 500
	// maxRounds bounds the alternations of dual and primal simplex in one solve.
	maxRounds = 20
	// After plainSteps, refinement breaks ties in the dual ratio test by shifts of tieBreak times the usual perturbation,
	// which are too small to reorder anything else. It fails once a basis has come back mostReturns times.
	plainSteps, tieBreak, mostReturns = 20, 1e-7, 10
	// The ratio test passes breakpoints group by group. After fewGroups it skips ahead by selection, until at most
	// fewBreakpoints are left before the one at which the slope turns.
	fewGroups, fewBreakpoints = 3, 8
)

// These steer bendersStart. They were set on a year of an energy system, with three capacities and 42,000 rows.
const (
	// A column links an LP of at least linkedRows rows if it has an entry for every rowsPerLink of them. Cutting planes
	// converge too slowly on more than mostLinks.
	linkedRows, rowsPerLink, mostLinks = 2000, 20, 10
	// The plain simplex gives way after the work of so many dense columns. From a cold start the dual simplex gets
	// more, since it solves an easy LP before the cuts would.
	linkedPatience, coldLinkedPatience = 60, 500
	// The cuts end after roundsPerLink rounds for each link, or once a round takes no more than settledPivots.
	roundsPerLink, settledPivots = 40, 3
	// The trust region starts at firstRadius of a column's value, but at least leastRadius. A failed move takes the
	// share shrinkage of its length from it.
	firstRadius, leastRadius, shrinkage = 0.02, 0.004, 0.1
)
