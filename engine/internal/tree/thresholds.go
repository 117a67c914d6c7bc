package tree

// These steer the search, and no optimal value depends on them. Work is in the units of [Relaxation.Work].
//
// cheapDiveShare, heuristicShare, lifetime and pseudocostWeight were first chosen by measurement on random
// bilevel, knapsack and facility location models; the figures are not recorded. The others are rules of thumb.
const (
	// A child is taken before the best leaf while its distance to the PruningKey is at least diveShare of the
	// best leaf's. With Setup.CheapNodes a new factorization is most of a node's cost, and without
	// Options.RaiseBound the best leaf matters less, so then the share is lower.
	diveShare, cheapDiveShare = 0.75, 0.3
	// When longPlateau children have tied with the global bound, it may well be the optimum, and the share is plateauDiveShare.
	// That was measured on four orderings of MIPLIB's 10teams.
	longPlateau, plateauDiveShare = 8, 0.95
	// longestDive is the number of nodes after which the search returns to the best leaf.
	longestDive = 300
	// heuristicShare is the share of a search's work that the rounding heuristic may take.
	heuristicShare = 0.05
	// cutAge is the number of rounds between two removals of a node's slack cuts. Removing them in every round could cycle.
	cutAge = 5

	// An LP of leastCoreColumns or more gives way to a core with at most coreShare of them. On set partitioning and knapsack
	// models, shares from 0.4 to 0.6 did equally well, and 0.2 lost most of the gain.
	leastCoreColumns, coreShare = 300, 0.5

	// A tree restarts before a search once its reuse has cost lifetime times the work of building it. Near 1,
	// neither building nor searching stale branches takes much more than half of all work.
	lifetime = 1.5
	// It restarts within a search at restartLifetime times that work, plus restartAllowance.
	restartLifetime, restartAllowance = 3 * lifetime, 1000
	// searchOverhead is the work charged for building a tree, beside its pivots and solves.
	searchOverhead = 20

	// Iterative deepening starts when the queue fills deepeningPercent of the tree's memory. The first pass below
	// a leaf covers firstPassShare of the distance from its Key to the PruningKey.
	deepeningPercent, firstPassShare = 90, 1.0 / 32
	// leafBytes estimates a leaf with its share of decisions, its Bound and its state.
	leafBytes = 400
	// leafWeight is the weight of the newest leaf in the moving average of the leaves' other memory.
	leafWeight = 0.01
	// Saved factorizations may take snapshotMemory bytes, and the first fewSlots of them fewSlotsMemory.
	snapshotMemory, fewSlots, fewSlotsMemory = 4 << 20, 8, 64 << 20

	// pseudocostWeight is the least weight of the newest observation. The query drifts, so old ones must fade.
	pseudocostWeight = 0.1

	// A search ends in ErrNumerical after maxFailures failed LPs, or after maxIdleSolves solves of one leaf without
	// a pivot. A leaf whose bound misses its cutoff is solved again at most maxRetries times.
	maxFailures, maxIdleSolves, maxRetries = 100, 10_000, 8

	// uncheckedPivots limits an LP of an unchecked search, for each of its variables.
	uncheckedPivots = 5

	// reportEvery is the number of nodes between two updates of the Meter.
	reportEvery = 64
)
