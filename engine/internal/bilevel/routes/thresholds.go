package routes

// These steer the search, and no optimal value depends on them. All are rules of thumb.
const (
	// A block keeps its primal and dual rows if it has more than maxRoutes routes, or if listing them takes more than
	// maxSteps extensions and comparisons of paths.
	maxRoutes, maxSteps = 4000, 500_000
	// maxMixed is the greatest number of mixed blocks that is worth counting: see Formulation.mixed.
	maxMixed = 2
	// A node tries up to strongCandidates branchings without a pseudocost, for strongPivots pivots on each side.
	strongCandidates, strongPivots = 8, 25
	// minRise keeps the product score informative where one child does not rise.
	minRise = 1e-6
)
