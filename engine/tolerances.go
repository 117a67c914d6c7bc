package engine

const (
	// An objective's range in the payoff table is none below noRange, and too narrow to be its unit below
	// leastScale. Both are shares of the size of its terms. A careful search sees down to carefulNoRange.
	noRange, carefulNoRange, leastScale = 1e-11, 1e-14, 1e-5
	// carefulResolution is the resolution of a careful sweep, as a share of the size of the objectives' terms.
	// It leaves their rounding error a tenth of the smallest tolerance that follows from it.
	carefulResolution = 1e-12
	// widestRanges is the ratio of two objectives' ranges beyond which a projection needs care.
	widestRanges = 1e4
	// tieRounding is the relative error of a floor that was worked out from a reference point.
	tieRounding = 4e-15
	// cancelled is the share of its terms below which an objective's value is a zero, but for rounding error.
	cancelled = 4e-16
	// roundedShare is how far a survey aims below a level, lest rounding leave it just above.
	roundedShare = 1e-9
	// linearity is the share of its terms by which an objective with products may differ from its linear form.
	linearity = 1e-8
	// sameValue is the relative difference below which the archive takes two values for the same.
	sameValue = 1e-12
	// heldRounding is the relative error that a held value may have. A solution meets its rows no more closely.
	heldRounding = 1e-9
	// clearGain is the share of an objective's terms by which one checked solution surely beats another.
	clearGain = 100 * heldRounding
	// moving is the share of a ray's largest part from which a variable is said to run away.
	moving = 1e-9

	// manySteps is the size of a whole objective, in its steps, from which it is kept free of rounding error.
	manySteps = 1e9
	// almostAStep is what a solution is credited with, of a whole step of an objective.
	almostAStep = 0.999
	// fewestResolutions is the least step, of a walk or of a whole objective, that a sweep tells from none.
	fewestResolutions = 10

	// For the fast simplex, α does not move a floor by enough to pivot on below leastLean, and cannot
	// resolve its criterion above mostLean. A careful search goes to carefulLean either way.
	leastLean, mostLean, carefulLean = 1e-7, 1e6, 1e18
	// farthestFloor is how many of the greatest leans a floor must lie below the ideal to be none.
	farthestFloor = 1e3
)
