package cuts

// All are in the program's units, in which numbers are near one.
const (
	// rounding is the share of its terms by which a combination of rows may be off: what the rows' own numbers
	// lost in binary, and what the sums lose. Each cut is loosened by it, with every variable at its farthest.
	rounding = 1e-14
	// nominalReach stands for the size of a variable that nothing bounds. A careful search assumes none, and
	// does without the cuts that hold such a variable.
	nominalReach = 1e2
	// noise is the share of the largest coefficient below which one on such a variable is rounding error.
	noise = 1e-12
	// faint is the share of the largest coefficient below which a term is moved into the side.
	faint = 1e-5

	// leastDistance is how far a cut must lie from the point to be worth a row.
	leastDistance = 1e-4
	// slack is how far from tight a cut, a row or a bound must be to count as slack.
	slack = 1e-6
	// leastFraction keeps a side that is to be rounded away from whole numbers, where rounding magnifies errors.
	leastFraction = 0.01
)
