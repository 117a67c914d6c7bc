package integer

const (
	// gainTolerance is how far d·y, in the program's units, may fall short of φ(x) for the point's face to be tried.
	gainTolerance = 1e-8
	// minViolation is how far a point must violate a cut or a disjunct for that to be progress.
	minViolation = 1e-4
	// relativeError is the share of Σ|aⱼxⱼ| by which rounding may change a sum, such as d·y at a checked solution.
	relativeError = 1e-9
	// errorFactor is how many times its error bound d·y ≥ d·ŷ is loosened when the continuous terms have a row of
	// their own. A point that exploits the slack then clearly violates that row, and cannot pass for a solution.
	errorFactor = 256
	// minMultiplier is the share of the largest cost above which a multiplier is not rounding error.
	minMultiplier = 1e-8
	// priceError is the share of itself by which a computed price may miss the value at which two responses tie.
	priceError = 1e-12
	// leastPrice is the size that a price of zero counts as having, since it too was computed.
	leastPrice = 1e-3
	// simplexNoise is the error that the simplex leaves on a gain of zero, in the program's units.
	simplexNoise = 1e-12
)

// nearTie is the share of a continuous price by which a response must be worse, to be no risk to the leader. Common
// solvers, with tolerances of 1e-7, take anything closer for a tie.
const nearTie = 0x1p-22
