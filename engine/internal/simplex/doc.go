// Package simplex is a revised simplex method with bounds, built to be solved again and again after small changes.
//
// It minimizes c·v over the variables v = (x, r), where r = Ax holds the activities of the rows, subject to
// lower ≤ v ≤ upper. Variable j < n is column j and variable n+i, a "logical", is the activity of row i. So a row's
// sides are plain bounds, and its shadow price is the reduced cost of its logical. The equations are Mv = 0 with
// M = [−A I], B is the basis matrix, and B⁻¹M is the tableau.
//
// Solve starts from whatever basis the solver holds. The dual simplex restores feasibility, on shifted costs if the
// basis is not dual feasible, and the primal simplex then removes what the shifts left behind. Koberstein (2005)
// describes the design. Small or dense problems keep an explicit inverse. For the others an iteration costs only the
// nonzeros of its row and column of the tableau (Hall and McKinnon, 2005): see package lu.
//
// The tolerances of both methods are absolute, so the caller scales the problem to numbers near one. The duals or the
// Farkas certificate behind each verdict are then checked against the matrix. Where that fails, and always after
// AlwaysRefine, a slower method in double-double finishes the solve.
//
// The files:
//
//	solver.go, warm.go            the API; bases, snapshots and added rows
//	dual.go, primal.go, start.go  the two methods, and the cold start of a large LP
//	benders.go, master.go         the start of an LP whose periods a few columns link
//	pricing.go, tournament.go     dual steepest edge and Devex; the best of many candidates
//	ratio.go                      the ratio tests
//	basis.go                      the state of a basis, and the pivot that both methods share
//	matrix.go                     M, and the products with it
//	factor.go, dense.go           the two factorizations
//	certify.go                    the checks of duals and certificates
//	refine.go, precise.go, sum.go the simplex in double-double, its linear systems, and its arithmetic
//	sensitivity.go, parametric.go ranging and penalties; the optimum as a function of one variable
//	tolerances.go, thresholds.go  what bears on accuracy, and what on speed alone
package simplex
