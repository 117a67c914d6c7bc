package tree

import "context"

// A Goal is the question that a [Search] answers. It holds the incumbents, and keeps a state of type S in each open leaf.
//
// A goal may stand for many queries, which differ in their reference levels. A leaf is then solved for one of
// them at a time, and is pruned once its dual bounds rule it out for all.
type Goal[S any] interface {
	// Admit sets the state of a leaf that enters the search, from its Bound.
	Admit(l *Leaf[S])
	// Update brings a leaf's state up to date with a new Bound. Siblings share what their states point to.
	Update(l *Leaf[S])
	// Rank sets a leaf's Key, and reports whether the leaf might improve on the incumbents.
	Rank(l *Leaf[S]) bool
	// PruningKey is the Key at and above which a leaf cannot improve on them.
	PruningKey() float64
	// Select puts the query for a leaf's next solve into the LP, and returns the LP's objective cutoff.
	Select(l *Leaf[S]) (cutoff float64)
	// Headroom is the amount by which a leaf's Bound must rise to exclude both improvements and ties.
	Headroom(l *Leaf[S]) float64
	// Tied reports whether a pruned leaf may still hold another optimum.
	Tied(l *Leaf[S]) bool
	// Split readies a leaf's Key and state to be copied to its children, and returns the bytes that the state points to.
	Split(l *Leaf[S]) (bytes int)
	// SearchFace adds the best solutions of a face to the incumbents. See [Relaxation.EnterFace].
	SearchFace(ctx context.Context, face Domain) error
	// Adopt adds one solution to the incumbents.
	Adopt(x []float64)
}

// Options adapt a [Search] to its goal.
type Options struct {
	// WorkLimit, if positive, is the Work after which the search fails with ErrWorkLimit.
	WorkLimit int64
	// RaiseBound says that the global bound matters even if the search is stopped. Long dives are then broken
	// off, and a search that is short of memory deepens iteratively instead of going depth first.
	RaiseBound bool
	// ReportGap has the search write its gap to the Meter.
	ReportGap bool
}
