package integer

// These limits are rules of thumb, with the argument for each. No measurement of them is on record.
const (
	// maxChildren is the most children for which an improving direction is preferred to solving the follower's MILP.
	maxChildren = 4
	// maxDirections limits the directions of two variables, roughly, since each node scans them all.
	maxDirections = 600

	// minNodes is the length of a search that is too short to be worth a restart for enumeration.
	minNodes = 200
	// enumerationShare is the share of the cost of a full enumeration after which the handler turns to it. It is
	// below one because bounds prune most decisions.
	enumerationShare = 0.1

	// nodeRounds limits the rounds of interdiction cuts at a fractional node, and maxRounds those at the root or
	// at integral links.
	nodeRounds, maxRounds = 2, 30
	// maxPoolCuts is the number of cuts that one round takes from the pool.
	maxPoolCuts = 3
	// interdictedWeight is the share of its gain that an interdicted item keeps in the greedy order. It may still
	// fill the room that is left, which strengthens the cut.
	interdictedWeight = 0.01

	// maxTargets limits the items that are compared in pairs, for lifting and dominance.
	maxTargets = 1000
	// searchEvery is the number of roundings before the first local search, so that easy models do without. The gaps
	// then grow, by one part in searchEvery of the roundings so far.
	searchEvery = 16
	// maxExchanges limits the moves that one local search tries, to some milliseconds.
	maxExchanges = 100_000

	// pricedRounds limits the rounds of value-function cuts at a fractional node other than the root.
	pricedRounds = 3
	// maxKnownCuts limits the value-function cuts that a fork keeps for one block, since each node scans them all.
	maxKnownCuts = 2000
	// costScale is the size of the largest weight in a block's MILP. The tree's absolute gap of 1e-9 is then well
	// within what Check allows.
	costScale = 64

	// maxCachedValues limits the numbers in a fork's cache of responses, to 8 MB.
	maxCachedValues = 1 << 20
	// treeMemory limits the tree of the follower's MILP, in bytes.
	treeMemory = 8 << 20
)
