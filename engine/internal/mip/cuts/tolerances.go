package cuts

// All are in the scaled program's units, in which numbers are near one.
const (
	// rounding bounds the relative error of an aggregation: that of the rows' decimals in binary, and that of
	// the sums. Each cut is relaxed by rounding·Σ |term|, with every variable at its greatest magnitude.
	rounding = 1e-14
	// nominalMagnitude stands for |x| of an unbounded variable in that sum. A search with iterative refinement
	// assumes no such bound, and does without the cuts that hold such a variable.
	nominalMagnitude = 1e2
	// noise is the share of the largest coefficient below which one on an unbounded variable is rounding error.
	noise = 1e-12
	// tiny is the share of the largest coefficient below which a term is moved into the side.
	tiny = 1e-5
	// negligible is the entry of B⁻¹ below which a row is left out of a Gomory cut.
	negligible = 1e-9

	// leastEfficacy is the efficacy that a cut needs to be worth a row.
	leastEfficacy = 1e-4
	// slack is how far from tight a cut, a row or a bound must be to count as slack.
	slack = 1e-6
	// leastFraction keeps f in [leastFraction, 1 − leastFraction], since rounding magnifies errors by 1/(1 − f).
	leastFraction = 0.01
	// leastDivisor bounds δ from below and mostSteps bounds |β|/δ, so that f keeps enough digits.
	leastDivisor, mostSteps = 1e-6, 1e6
)
