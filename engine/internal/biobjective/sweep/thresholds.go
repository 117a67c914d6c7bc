package sweep

// These are rules of thumb, with no recorded measurement of their own. The criteria are scaled to ranges near 1.
const (
	// rememberedFaces is the number of the last window's faces that are searched before the tree.
	rememberedFaces = 6
	// parentShare is the share of a child's greatest depth below the envelope that it must have at its parent's θ
	// to be solved there.
	parentShare = 0.5
	// longestRange is how far ranging follows a basis that stays optimal without end.
	longestRange = 1e3
	// farBelow stands for −∞ in the bound of a leaf that has none, relative to the envelope.
	farBelow = -1e6
)
