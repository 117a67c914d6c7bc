package bilevel

// The tolerances of the final check, in the program's units. A row with terms tᵢ may be missed by
// tolerance·Σ|tᵢ| + checkedDust.
const (
	// checkedDust is what an unrefined simplex leaves on terms that should be zero.
	tolerance, checkedDust = 1e-9, 1e-11
	// givenShare is the weight in that sum of a term whose variable is an integer or at a bound, and so is exact.
	givenShare = 1e-4
	// tightDust takes the place of checkedDust in deciding whether a side is tight.
	tightDust = 1e-8
	// spill is the share of a solution's largest value that rounding may pass on to any other.
	spill = 1e-14
)
