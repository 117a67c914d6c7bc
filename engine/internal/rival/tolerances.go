package rival

const (
	// looseGain is how far a point's gain, in the program's units, may fall short for its pattern to be tried.
	looseGain = 1e-8
	// onGrid is how far, in steps, a value may miss a point of a grid and still mean it.
	onGrid = 1e-9
	// clearly is how far a fractional point must break a cut, or lie outside a child, for that to be progress.
	clearly = 1e-4
	// tolerance is the share of its terms by which the follower's gain may miss the best at a checked solution.
	tolerance = 1e-9
)
