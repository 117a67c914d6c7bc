package mip

// integralityTolerance is how far from an integer a value may be for its face to be tried. If the face then falls
// short of the point, the tree asks again without it.
const integralityTolerance = 1e-6

// These steer the branching. They are rules of thumb, with no recorded measurement of their own.
const (
	// Strong branching takes one pivot for every rowsPerStrongPivot rows, within these limits: a larger LP takes
	// more pivots to show the same share of its gain.
	minStrongPivots, maxStrongPivots, rowsPerStrongPivot = 10, 100, 10
	// infeasibleGain is the gain of an infeasible child. The criteria are scaled so that 1 is a large difference.
	infeasibleGain = 1
	// leastGain stands in for a gain of zero, so that the other side still decides the score.
	leastGain = 1e-9
)
