package envelope

const (
	// landing is the share of a step by which a walk passes an open end. Close to the end, the
	// solution shows what the gap cost; the paper's example 1 lands a third of a step in, too.
	landing = 1.0 / 3
	// leastForgotten is the number of arcs from which Forget rebuilds the envelope. It is a rule of thumb.
	leastForgotten = 256
	// mostRemembered lowers that number where the arcs' solutions would hold more values than this: 8 MB.
	mostRemembered = 1 << 20
)
