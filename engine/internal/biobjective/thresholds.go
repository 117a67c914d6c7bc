package biobjective

// Tolerances.
const (
	// fewestResolutions is the least step, of a walk or of an integral objective, that a sweep tells from none.
	fewestResolutions = 10
	// almostAStep is the share of a step with which a solution is credited in an objective that moves in steps.
	almostAStep = 0.999
)

// These steer the search, and change no answer. They are rules of thumb. Judge a change on the paper's random models
// and on the mixed-integer instances of Boland, Charkhgard and Savelsbergh (2015).
const (
	// windowArcs is the number of straight parts of the envelope that one tree proves. A wider window shares more
	// bounds, but carries branches to where they do not help.
	windowArcs = 20
	// windowAhead is the least width of a walk's windows: about ten steps of the default size.
	windowAhead = 0.12
	// stepWidth is the first window for a step, in step sizes. Where loss and gain are even, θ moves by two.
	stepWidth = 2.5
	// firstWindows is the number of windows into which a frontier is cut until its arcs are known.
	firstWindows = 8
	// mostIntervals keeps the threads' intervals long enough to be worth starting.
	mostIntervals = 16
	// leastSharedWork is the expected work, in pivots, from which an interval hands its second half on.
	leastSharedWork = 4000
)

const (
	// largeLP is the number of columns and rows from which an LP's steps and frontier do without a sweep. Below it, on
	// energy systems of a few days, either takes milliseconds.
	largeLP = 1000
	// softness is how far the first LP of a step departs from the true one. It is small, so that few pivots are left.
	softness = 1e-3
	// mostQueued bounds the numbers in the solutions of windows that wait for earlier ones: 32 MB.
	mostQueued = 4 << 20
)
