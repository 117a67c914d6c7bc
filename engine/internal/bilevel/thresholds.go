package bilevel

// These steer the choice of a strategy, by the number of complementarity pairs in the follower. They change the
// time and never the result. All are rules of thumb: no measurement of them is on record.
const (
	// Branching on linking variables needs pairsPerBit pairs for each bit that it takes to write the links.
	pairsPerBit = 4
	// Up to fewBits bits, the decisions are sooner enumerated than cut off.
	fewBits = 8
	// Interdiction branching needs a budget that leaves the decisions at most budgetBits bits, and budgetShare of
	// those that the links have.
	budgetBits, budgetShare = 32, 0.75
	// Critical regions need fewestPairs pairs, below which any strategy takes a moment, and pairsPerVertex for
	// each vertex of the links' box.
	fewestPairs, pairsPerVertex = 24, 2
	// Primal-dual regions need more than fewBlocks blocks, or one that is large enough for linear pieces.
	fewBlocks = 3
	// Up to fewPairs pairs, a program whose LPs are refined can afford an exact strategy.
	fewPairs = 64
)
