package routes

const (
	// tie is the share of their costs by which a path may exceed the shortest and still be listed. It is far above
	// rounding error, since a route too many does no harm: its cut says exactly when it is shortest.
	tie = 1e-10
	// leastCycle is the mean cost of an arc, as a share of a typical one, that every cycle must exceed. Flow around a
	// cycle without cost would be a best response that is no mixture of paths.
	leastCycle = 1e-6
	// fractional is the distance from 0 and 1 at which an arc's share of the flow is worth branching on.
	fractional = 1e-6
)
