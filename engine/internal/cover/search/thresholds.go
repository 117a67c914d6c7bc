package search

// These are rules of thumb, with no recorded measurement of their own.
const (
	// maxZones bounds the zones that one run makes, and maxValues the numbers in the solutions that it holds. With
	// k criteria, n solutions can leave on the order of n^⌊k/2⌋ zones.
	maxZones, maxValues = 1 << 13, 1 << 20
	// parentShare is the share of its Key that a child's bound must have in its parent's zone to be solved for it.
	parentShare = 0.3
	// density is how many times more solutions are taken from a face than the margins require.
	density = 5
)

// headroomMargin keeps rounding error in a reduced cost from discarding a solution.
const headroomMargin = 1e-9
