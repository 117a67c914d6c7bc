package integer

const (
	// looseGain is how far a point's gain, in the program's units, may fall short for its pattern to be tried.
	looseGain = 1e-8
	// clearly is how far a fractional point must break a cut, or lie outside a child, for that to be progress.
	clearly = 1e-4
	// tolerance is the share of its terms that rounding may take from a sum, such as the gain at a checked solution.
	tolerance = 1e-9
	// leeway is how many times its doubt a gain is loosened where its continuous terms are held apart. A point that
	// makes use of that then clearly breaks their need, and does not pass for a rounded solution.
	leeway = 256
	// clearMultiplier is the share of the largest cost above which a multiplier is no rounding error.
	clearMultiplier = 1e-8
	// dust is what the fast simplex leaves on a gain of zero, in the program's units.
	dust = 1e-12
)
