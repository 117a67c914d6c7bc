// Package lu solves systems with the basis matrix B of a large sparse LP, at a cost that follows the nonzeros
// of the result and not the number of rows.
//
// B consists of columns of [A I]. Vectors on its left are indexed by row, and those on its right by position in
// the basis. Build computes B = L·U·D, up to permutations, with L and U unit triangular and D diagonal. Each
// pivot has a slot, its place in the order of elimination, and the factors are indexed by slot.
//
// Update replaces a column as Forrest and Tomlin (1972) do. The slot of the old column is retired, and a new last
// slot gets the row transformation as its row of L and the spike L⁻¹a as its column of U. So the factors stay
// triangular in the order of the slots, and they only grow. AppendRow adds a slot in the same way.
//
// Both factors are stored by rows and by columns, so that every triangular solve can skip the zeros of its
// result. Such hypersparse solves (Gilbert and Peierls, 1988; Hall and McKinnon, 2005) usually order the nonzeros
// by a depth-first search. Here the slots are in topological order already, so a bit set of the pending slots
// does that, and needs no symbolic pass.
//
// The files:
//
//	vector.go      vectors that know their nonzeros, and the compressed matrix
//	factor.go      FTRAN, BTRAN and the updates
//	triangular.go  the hypersparse and the dense triangular solve
//	build.go       the factorization: singletons, then the nucleus
//	markowitz.go   the elimination of the nucleus
//	lists.go       sparse vectors that can grow, and lists by count
//	thresholds.go  what steers pivoting and refactorization
package lu
