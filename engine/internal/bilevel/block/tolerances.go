package block

// The tolerances are in the program's units, in which numbers are near one. They follow from the arguments
// given and from the precision of a float64, and were not tuned for speed.
const (
	// LooseSlack is the slack up to which a side counts as tight at first. The face that is then accepted is
	// solved exactly.
	LooseSlack = 1e-8
	// StrictSlack is a slack that only rounding error explains.
	StrictSlack = 1e-13
	// Nonzero is the size from which a multiplier or a slack counts as positive.
	Nonzero = 1e-10
	// Precision is the feasibility tolerance of a block's LP. Critical regions and cuts are derived from its
	// solutions, so it must be well below the tolerance of a node's LP.
	Precision = 1e-13
	// Indifferent is the most that a reduced cost can be while the follower is indifferent, where its costs were computed.
	Indifferent = 1e-9
	// Cancellation is the share of Σ|tᵢ| up to which a sum Σtᵢ is rounding error.
	Cancellation = 1e-13
	// MaxMagnitude bounds the vertices of cells and the coefficients of cuts. Beside larger numbers, those near
	// one would lose their digits.
	MaxMagnitude = 1e4

	// provedSlack is the slack that presolve must prove of a side for its multiplier to be dropped.
	provedSlack = 1e-6
)
