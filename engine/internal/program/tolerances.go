package program

const (
	// cancelled is the share of Σ|aₖ| below which a short sum Σaₖ counts as zero.
	cancelled = 1e-15
	// simplexNoise is the error that the simplex leaves on a zero or a bound, without refinement.
	simplexNoise = 1e-12
	// integralityTolerance is how far the bound of an integer, or the side of a row in its steps, may miss an
	// integer and still mean it.
	integralityTolerance = 1e-9
	// sideNoise is the share of a row's least coefficient up to which its side is rounding error.
	sideNoise = 1e-13
	// decimalError is the relative error of a decimal number in binary, times a power of ten.
	decimalError = 4e-16
	// largestInteger is the size up to which floating point has every integer.
	largestInteger = 1 << 53
	// largestDecimal is the size, in its last digit, up to which that error leaves a decimal recognizable.
	largestDecimal = 1e12

	// largestIntegerUnit keeps the simplex's tolerance far below one step of an integer.
	largestIntegerUnit = 64
	// smallestIntegerUnit keeps the cost of a binary with a huge coefficient far above the tolerance.
	smallestIntegerUnit = 0x1p-20
)
