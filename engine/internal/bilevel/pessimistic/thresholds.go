package pessimistic

// marginShare is the share of a typical cost by which the response that is worst for a stake must be dearer. It lies
// between two demands. Another solver, with tolerances of 1e-7, must see the margin also where a tie harms a stake by
// only a hundredth of its largest coefficient. And standing back must cost well under 0.1% of an objective's range.
const marginShare = 0x1p-15

const (
	// leastPenalty is the number of typical costs from which a cost counts as a penalty.
	leastPenalty = 32
	// parallel is the relative difference up to which the coefficients of two functions are in one ratio.
	parallel = 1e-12
	// guaranteeTolerance is the share of its terms by which a point may at first exceed a guaranteed value.
	guaranteeTolerance = 1e-9
	// rampOvershoot is the check's width of a tie, 2⁻²² of a price, over marginShare.
	rampOvershoot = 0x1p-7
	// firstMark is where the marks of the adversaries' handlers start, beyond those of any strategy.
	firstMark = 1 << 24
)

// For the cuts of a perturbation.
const (
	// cutScale multiplies each, so that the simplex's tolerance of 1e-9 hides no harm above 1e-7 of a gain.
	cutScale = 0x1p8
	// cutTolerance is the share of its terms by which rounding may break one.
	cutTolerance = 1e-14
	// leastMargin is the least ratio of ε·g to a part's constant costs that they can enforce.
	leastMargin = 0x1p-24
	// cutRounds is the number of rounds after which a node drops no slack cut, lest it cycle.
	cutRounds = 20
	// sameValue is the rounding error of a vertex, in the program's units.
	sameValue = 1e-12
)

// These steer the branching on vertices, and change the time and never the result. The last two were chosen on six tariffs
// of 12 hours and 8 groups, where a factor of ten either way costs up to half as many nodes again.
const (
	// maxBases is the greatest number of basic solutions that are tried in listing the vertices of a part.
	maxBases = 20_000
	// mixWeight is the weight of a value between two levels, beside that of a violated complementarity pair.
	mixWeight = 16
	// minRise keeps the product score informative where one child does not rise.
	minRise = 1e-3
)
