// Package tree is branch and cut with leaves that are reused from one reference point to the next.
//
// # The program
//
// A [Query] over criteria z = Cx, with reference levels q, a direction d and an augmentation ρ, is
//
//	minimize α − ρ·z   subject to   zᵢ + dᵢ α ≥ qᵢ,   x in the program's polyhedron,   x accepted by every handler.
//
// The tree knows only the LP. Any other condition, such as integrality or the optimality of a follower's response, is a
// [Handler], after the constraint handlers of SCIP (Achterberg, 2007): shown the point of a [Node], it accepts it, cuts
// it off, or branches. A [Domain] is the part of the space that some branchings leave, and may have a [LocalLP] with
// rows added and columns substituted. A face is a domain in which every point of the LP is a solution.
//
// # Reuse
//
// All that handlers derive is valid for every query, so the leaves always cover all solutions, or their equals in every
// criterion. The reference point enters the LP only as the right-hand side q, so the duals π of a leaf's last LP stay
// feasible, and give the [Bound]
//
//	optimum(q′) ≥ optimum(q) + π·(q′ − q).
//
// Only the leaves that this does not prune are solved again.
//
// # Goals
//
// [Search] is the one loop, and a [Goal] tells it what is wanted: it holds the incumbents, ranks and prunes the leaves,
// and picks the query for each solve. [Tree.Minimize] is the goal of one query. Other packages have goals for a
// line of reference points and for a set of them.
//
// # Files
//
//	query.go, bound.go        the program, and its dual bound
//	handler.go, node.go       the seam for constraints, with domain.go, local.go and pseudocost.go
//	propagate.go              the step of a handler that tightens bounds
//	heuristic.go, dive.go     the steps that look for solutions
//	goal.go, leaf.go, face.go the seam for questions
//	lazy.go                   faces whose rows are too many to list
//	minimize.go               the goal of one query
//	tree.go                   which leaves are kept, and restarts
//	search.go, deepening.go   node selection, and the same when memory is short
//	visit.go                  the work at one node
//	relaxation.go, layout.go  the LP, and the numbering of its rows and columns
//	core.go                   the LP without the columns that a node has fixed at zero
//	warmstart.go              saved bases and factorizations
//	numerics.go, fallback.go  what is done about rounding error
//	meter.go                  counts of work
//	thresholds.go             the numbers that steer the search; tolerances.go has those that decide equality
package tree
