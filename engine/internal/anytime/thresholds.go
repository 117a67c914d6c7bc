package anytime

import "time"

// sameValue is the relative difference below which the archive takes two gains for the same.
const sameValue = 1e-12

// These times keep a stop well within a second.
const (
	// Grace is the time that a stopped computation may spend checking what it has to show.
	Grace = 25 * time.Millisecond
	// LastResort is the time that it may spend on having one solution to show.
	LastResort = 250 * time.Millisecond
	// QuickSize is the problem.Size up to which setting up an LP, which nothing interrupts, fits into LastResort.
	QuickSize = 300_000
)

// These are rules of thumb. They matter for the paper's random models of 400 and 500 variables.
const (
	// An archive keeps at least archiveSize solutions, unless they have more than archiveValues numbers in all.
	archiveSize, archiveValues = 64, 1 << 22
	// The heuristics get the last third of a time limit. Without one they start after delay, and run for length.
	delay, length = 5 * time.Second, time.Second
	// trivialDelay is the time after which a search without any solution gets help.
	trivialDelay = time.Second
	// The first short search may take firstEffort pivots, and each later one growth times as many.
	firstEffort, growth = 2000, 1.03
	// neighbours is the number of other reference points for which the face of a new solution is searched.
	neighbours = 8
)
