package engine

// Method is the way in which the follower's optimality is enforced.
type Method int8

const (
	// Complementarity branches on the follower's complementarity pairs. It is exact.
	Complementarity Method = iota
	// BigM solves the paper's program (6). Too small an M cuts off solutions.
	BigM
)

// Options configure a Solver. The zero value suits most uses.
type Options struct {
	Method Method
	// BigM is M for the BigM method. Zero means 100 times the largest coefficient.
	BigM float64
	// Threads bounds the goroutines that compute at once. Zero means all cores.
	// Complete results do not depend on it.
	Threads int
	// TreeMemory bounds the bytes that the leaves of a search tree take; each thread has one
	// tree. Near the bound the search goes depth-first. Zero means 32 MiB.
	TreeMemory int64
	// CoverMemory bounds the bytes that a cover's solutions and unproved regions take. A cover that reaches
	// it ends as a stopped one does, with ErrCoverMemory as the cause. Zero means 256 MiB.
	CoverMemory int64
	// Pessimistic counts each objective at its worst over all the follower's best responses and all their prices, and
	// requires the leader's rows to hold for all of them. A Solution's Objectives are then what its decision guarantees, and
	// its Variables the decision and one best response. Every mix of a segment's two decisions guarantees at least that mix
	// of their values. Where the best value is only approached, as by a toll just under a threshold, the decision stands
	// back from it by a small margin.
	Pessimistic bool
	// Cold solves every projection on a new tree. It exists for comparison.
	Cold bool
}

// Preferences say how a reference point is projected. The zero value gives every
// objective the weight 1 and sets no limits.
type Preferences struct {
	// Normalize weighs each objective by 1 / (its range in the payoff table).
	Normalize bool
	// Rho, when positive, solves the paper's single program (7) in place of the two exact
	// stages. It misses trade-offs steeper than about 1/Rho.
	Rho    float64
	Limits []Limit
}

// Limit keeps an objective no worse than Value: at least Value if it is maximized, at
// most Value if it is minimized.
type Limit struct {
	Objective int
	Value     float64
}

// DefaultStep is the paper's step size μ: half a percent of an objective's range.
const DefaultStep = 0.005

// Direction is an objective to improve and how far to go in one step.
type Direction struct {
	Objective int
	// Step is the most that the objective moves along a continuous stretch, as a share of
	// its range in the payoff table. Zero means DefaultStep.
	Step float64
}

// Solution is a decision of the leader with the follower's best response to it. Objective
// values, here and everywhere in this package, are in the objective's own sense and units.
type Solution struct {
	Objectives []float64 // in the order of the model's objectives
	Variables  []float64 // in the order of the model's variables
	// HeldBy lists the follower's rows, as indices of the model's rows, that keep the
	// follower from doing better: those with a nonzero multiplier.
	HeldBy []int
	// ShadowPrices has the multiplier of each of HeldBy. It is the rate at which the follower's best value changes
	// with the row's side. Where that differs up and down it lies between the two, which function ShadowPrices gives.
	ShadowPrices []float64
	// WorstCase is nil unless it has been filled in from the function of that name.
	WorstCase []float64
	// Reference is the point that projects to this solution. It is nil in payoff rows and
	// frontier pieces.
	Reference []float64
	// CrossedGap reports that the step which led here jumped over a gap in the frontier.
	CrossedGap bool
}

// Payoff is the lexicographic payoff table. Row i is best in objective i and, among such
// solutions, best in the sum of the others.
type Payoff struct {
	Rows []Solution
	// Ideal is the best value of each objective, and Worst its worst value in Rows. With
	// three or more objectives Worst only estimates the worst Pareto optimal value.
	// Both are nil in a partial table.
	Ideal, Worst []float64
}

// Piece is a part of a two-objective frontier: an isolated point, or the two ends of a
// segment. Every mix of a segment's two variable vectors is a solution.
type Piece struct {
	Points []End
}

// End is an isolated point or one end of a segment.
type End struct {
	Solution
	// Open reports that this end is dominated, though the rest of its segment is not.
	Open bool
}

// Stats count the work that a Solver has done.
type Stats struct {
	Nodes, LPSolves, Pivots int64
}

// Progress describes the running computation.
type Progress struct {
	// Done is the share of the payoff table or the frontier that is proved, from 0 to 1.
	// It is negative where no share is known, as in a projection.
	Done float64
	// Nodes counts the nodes that this computation has visited.
	Nodes int64
	// Gap is the distance between the best solution found and the bound on it, in a search
	// now running: a share of the objective's size for the payoff table, and of its range
	// afterwards. It is negative while there is none.
	Gap float64
}
