// Package simplex is a revised simplex method with bounds, built to be solved again and
// again after small changes.
//
// It minimizes c·v over the variables v = (x, r), where r = Ax holds the activities of the
// rows, subject to lower ≤ v ≤ upper. Variable j < n is column j and variable n+i, a
// "logical", is the activity of row i. So a row's sides are plain bounds, and its shadow
// price is the reduced cost of its logical. The equations are Mv = 0 with M = [−A I], and B is the basis matrix.
//
// Solve starts from whatever basis the solver holds. The dual simplex (dual.go) restores
// feasibility, on shifted costs if the basis is not dual feasible. The primal simplex
// (primal.go) then removes what the shifts left behind. Both share one pivot (basis.go) and
// one of two factorizations: an explicit inverse for small or dense problems (dense.go) and a
// sparse LU with product-form updates for the rest (sparse.go, lu.go).
//
// Their tolerances are absolute, so the caller scales the problem to numbers near one. The duals or the Farkas
// certificate behind each verdict are then checked against the matrix (certify.go). Where that fails, and always after
// AlwaysRefine, a slow method in double-double finishes the solve (refine.go, precise.go).
package simplex
