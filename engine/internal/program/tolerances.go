package program

const (
	// margin loosens each deduced bound by far more than the rounding error in it, and marginShare does
	// so where its terms are large.
	margin, marginShare = 1e-7, 1e-12
	// cancelled is the share of its parts below which a sum of a few is zero.
	cancelled = 1e-15
	// dust is what the fast simplex leaves on a zero or a bound.
	dust = 1e-12
	// nearlyWhole is how far the bound of an integer, or the side of a row in its steps, may miss a whole
	// number and still mean it.
	nearlyWhole = 1e-9
	// sideNoise is the share of a row's least coefficient up to which its side is rounding error.
	sideNoise = 1e-13
	// decimalError is the relative error of a decimal number in binary, times a power of ten.
	decimalError = 4e-16
	// largestWhole is the size up to which floating point has every whole number.
	largestWhole = 1 << 53
	// largestDecimal is the size, in its last digit, up to which that error leaves a decimal recognizable.
	largestDecimal = 1e12

	// largestIntegerUnit keeps the simplex's tolerance far below one step of an integer.
	largestIntegerUnit = 64
	// smallestIntegerUnit keeps the cost of a binary with a huge coefficient far above the tolerance.
	smallestIntegerUnit = 0x1p-20

	// A model is delicate if, in its best units, the numbers of a row or an objective span more than
	// widestTerms, or a side or bound is more than widestSides away from one. Beyond these, the fast
	// simplex's tolerances come near the smallest term.
	widestTerms, widestSides = 1e5, 1e5
	// mostSteps is the same for a whole-number row or objective: its largest term, in steps.
	mostSteps = 1e5
	// tiny is the number of variables and rows up to which care costs no time that anyone notices.
	tiny = 24
)
