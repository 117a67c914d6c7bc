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

// These decide how much work goes where. Work is in the units of tree.Relaxation.Work. They too are rules of thumb.
const (
	// longSearch is the work of a search after which heuristics, and more strong branching, begin.
	longSearch = 1500
	// A pseudocost needs one observation, or reliability of them in a long search in which strong branching has taken
	// less than strongShare of all work. That ends after lookahead candidates in a row that were not the best.
	reliability, strongShare, lookahead = 4, 0.2, 8
	// Beyond that share, a long search gives up after shortLookahead.
	shortLookahead = 2
	// Symmetry is looked for after symmetryPatience, which is before the cuts restart a search. That may take firstPasses
	// over the nonzeros, and one more for every workPerPass.
	symmetryPatience, firstPasses, workPerPass = 300, 200, 20
	// failuresPerSkip is the number of fruitless steps in a row for which one more node is skipped.
	failuresPerSkip = 8

	// In its first firstBranchings, a search with fewer than fewFractional fractional integers needs no heuristic: its own
	// plunge will soon end in a solution. That halves the pivots of MIPLIB's rentacar.
	firstBranchings, fewFractional = 25, 30
	// Heuristics take from leastShare to mostShare of the work, by their rate of success. That is a moving average which
	// starts at firstSuccess, and gives the newest run successWeight.
	leastShare, mostShare, firstSuccess, successWeight = 0.03, 0.6, 0.7, 0.2
	// A run may take leastRun and runShare of the search's work so far, and a dive diveFactor times that. It is charged
	// runOverhead beside its pivots.
	leastRun, runShare, diveFactor, runOverhead = 1000, 0.1, 3, 20
	// The pump weighs the distance by firstPumpWeight, times pumpGrowth in each of at most mostPumpRounds. A rounding
	// that repeats has its fractions moved by up to pumpNoise.
	firstPumpWeight, pumpGrowth, mostPumpRounds, pumpNoise = 0.1, 1.3, 40, 0.5
	// A neighbourhood first fixes firstFixRate of the integers that it could. The rate falls by leastFixStep or more, down
	// to leastFixRate.
	firstFixRate, leastFixStep, leastFixRate = 0.9, 0.05, 0.3
	// fixedWidth is the range within which a subprogram takes a continuous variable for fixed. It exceeds the margin
	// of propagation.
	fixedWidth = 1e-5
	// subResolution and subMemory are the Resolution and the Memory of a subprogram's tree.
	subResolution, subMemory = 1e-8, 4 << 20
)
