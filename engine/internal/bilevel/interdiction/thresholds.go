package interdiction

// These change the time and never the result. All are rules of thumb.
const (
	// screenDepth is the number of further links that one screening may take. Deeper subtrees are left to the tree, which
	// can lower T as its incumbents improve.
	screenDepth = 2
	// mostScreenings limits the screenings on the path to a node. Each new query may ask for a lower T.
	mostScreenings = 4
	// T is found by this many bisections, each of at most levelPivots pivots.
	bisections, levelPivots = 8, 200
)

// The tolerances are in the program's units, in which numbers are near one.
const (
	// witnessError is the violation of a bound or a row that is allowed to a witness.
	witnessError = 1e-11
	// costMargin is the share of 1 + |c·y| that is added to a witness's cost before it bounds φ. It covers a witnessError
	// under multipliers of 1e5, beyond which a program is refined and its witnesses are exact.
	costMargin = 1e-6
	// budgetMargin is the share of 1 + |side| by which a row of the leader must be exceeded to rule a link out.
	budgetMargin = 1e-6
)
