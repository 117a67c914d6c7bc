package scalarize

// These follow from double precision and the tolerances of the simplex, not from timing.
const (
	// An objective's range in the payoff table counts as zero below noRange of the size of its terms, or below
	// refinedNoRange where LPs are refined.
	noRange, refinedNoRange = 1e-11, 1e-14
	// leastScale is the least unit of a criterion, as a share of the size of its terms. A tolerance of 1e-9 units is
	// then still 50 times their rounding error.
	leastScale = 1e-5
	// exactResolution is the resolution of an exact problem, as a share of the size of the criteria's terms. It leaves
	// their rounding error a tenth of the smallest tolerance that follows from it.
	exactResolution = 1e-12
	// widestRanges is the ratio of two objectives' ranges beyond which a projection needs refined LPs.
	widestRanges = 1e4
	// One solution surely beats another by clearResolutions of a search, or by clearGain of an objective's terms, which
	// is 100 times what a checked row may miss by. Values within sameValue of their terms are one.
	clearResolutions, clearGain, sameValue = 10, 1e-7, 1e-12
	// levelRounding is the relative error of a reference level that was worked out from a reference point.
	levelRounding = 4e-15

	// In a row zᵢ + dᵢ·α ≥ qᵢ, the unrefined simplex cannot pivot on a direction dᵢ below leastDirection, and cannot
	// resolve zᵢ beside one above mostDirection. Refined LPs manage 1/exactDirection to exactDirection.
	leastDirection, mostDirection, exactDirection = 1e-7, 1e6, 1e18
	// farthestLevel is how many of the greatest directions a reference level must lie below the ideal to be dropped.
	farthestLevel = 1e3
)

// roughEffort is the work, in pivots, after which a cover stops waiting for an objective's optimum. It is about a
// second on the paper's random models of 400 variables.
const roughEffort = 30_000
