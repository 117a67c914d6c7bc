package cuts

// These limits affect speed, never the validity of a cut. All are rules of thumb: no measurement of them is on record.

// Patience is the number of nodes that a search may take without cuts. Most are over before then.
const Patience = 100

// workPerNode converts the patience to work, for the searches whose few nodes are costly.
const workPerNode = 15

// Probing may read probingWork nonzeros in one round, and mostProbingWork in all, which also bounds its memory.
const probingWork, mostProbingWork = 3_000_000, 40_000_000

// The rounds at a root.
const (
	mostRounds   = 100
	mostPerRound = 200 // cuts, or one for each fractional integer if that is more
	// Separation ends when stallRounds in a row give at most stallShare of the bound's rise.
	stallRounds, stallShare = 4, 0.01
	// Cuts that close less than leastGapClosed of the root's gap are dropped, and the patience grows backOff times.
	leastGapClosed, backOff = 0.1, 16
)

// The selection of cuts.
const (
	densityPenalty  = 0.25 // a cut's score is efficacy / nonzeros^densityPenalty
	mostParallelism = 0.8  // the greatest cosine between two cuts of a round
	capacity        = 2000 // cuts in a pool, all of which each round scans
)

// The work of the separators.
const (
	mostAggregated     = 7   // rows in an aggregation
	longestPath        = 12  // equations in a flow path
	mostGomoryRows     = 100 // tableau rows in a round
	mostGomoryFailures = 10  // tableau rows in succession that give no cut, as when all are too dense
	mostDivisors       = 8   // coefficients tried as δ
	mostComplemented   = 12  // integers tried at their other bound
	// A row rests one round for every failuresPerRest in succession, and at most mostRests.
	failuresPerRest, mostRests = 2, 3
	// A rounding may have baseTerms + columns/columnsPerTerm nonzeros. More would make the LP dense.
	baseTerms, columnsPerTerm = 100, 10
	// mostValue bounds the table of the lifting's dynamic program, and with it a cover's coefficients.
	mostValue = 400
	// The conflict graph takes about mostWords of 64 bits (8 MiB) at most, and looks at mostPairs of literals.
	mostWords, mostPairs = 1 << 20, 1 << 22
)
