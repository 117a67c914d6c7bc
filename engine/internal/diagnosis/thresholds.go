package diagnosis

// These limits are rules of thumb that keep an error message from taking long. None has been tuned by measurement.
const (
	// maxWork limits the work, in pivots, that goes into making a conflict smaller.
	maxWork = 200_000
	// One search for an integer point may use 1/searchShare of the work that is left.
	searchShare = 4
	// treeMemory limits the tree of that search, in bytes.
	treeMemory = 16 << 20
)
