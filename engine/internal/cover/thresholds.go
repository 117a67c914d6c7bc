package cover

// Tolerances.
const (
	// fewestResolutions is the least difference in a criterion, in resolutions, that a cover tells from none.
	fewestResolutions = 10
	// stepError is the share of a step by which rounding may move a criterion that lies on a grid.
	stepError = 1 - 0.999
	// provedAim is the share of a level at which a search aims, lest rounding leave the distance just above it.
	// roughAim is the same while the ranges are not proved: they shrink as the outermost points improve, and that
	// must not undo every proof.
	provedAim, roughAim = 1 - 1e-9, 0.95
)

// These steer the search. They are rules of thumb. Judge a change on the knapsacks and assignments of Kirlik and Sayın
// (2014), and on the paper's random models with three to five objectives.
const (
	// workers is the number of LPs that work side by side. Each takes its clusters in a fixed order, so the result does
	// not depend on the number of threads.
	workers = 8
	// clusterSize is the number of zones that share a tree. One tree for thousands would carry each branch to places
	// where it does not help. roundSize is the number of clusters between two mergers of what they have found.
	clusterSize, roundSize = 16, 32
	// largestCluster bounds a cluster whose zones have been split while it waited. The rest wait for another pass.
	largestCluster = 512
	// pace is the ratio of one level to the one before. anytimePace is that of a search that will soon be stopped.
	pace, anytimePace = 0.3, 0.7
	// firstLevel bounds the distance from which the levels start. finestLevel is the share of the ranges, and fewSteps
	// the number of steps on a grid, below which a level is no quicker than the exact answer.
	firstLevel, finestLevel, fewSteps = 2, 0.002, 3
	// mostOvertime is the number of comparisons that a stopped cover may still make: about a tenth of a second.
	mostOvertime = 1_000_000
	// defaultMemory holds about half a million zones of nine objectives.
	defaultMemory = 256 << 20
)
