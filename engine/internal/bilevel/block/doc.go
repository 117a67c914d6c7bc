// Package block decomposes a linear follower into independent blocks, and solves their LPs. The strategies
// of package bilevel are built on it, and learn from it all that they need of the model.
//
// At the leader's decision x, a block's response y solves
//
//	φ(x) = min { c(x)·y : L ≤ Ax + By ≤ U, l ≤ y ≤ u },   c(x) = c + Cx.
//
// φ is the block's value function. Its links are the leader's variables in A or C, and its charges the
// nonzeros of C. A side is one finite bound of a row or of y; it has a slack s ≥ 0 and a multiplier λ ≥ 0.
// By the KKT conditions, y is a best response exactly if some dual feasible λ has λᵢ·sᵢ = 0 for each side i.
// The support of λ is {i : λᵢ > 0}.
//
// With charges, or where the leader uses the follower's shadow prices, the program states the KKT conditions
// itself (models.Linearize). A primal-dual block then has y and λ as its own columns, the primal and dual
// constraints as its rows, the duality gap as its cost, and a list of complementarity pairs.
//
// The files:
//
//   - decomposition.go finds the blocks, and block.go builds one;
//   - side.go has sides, supports and pairs;
//   - responder.go solves the blocks' LPs;
//   - charges.go evaluates c(x) and relaxes c(x)·y (McCormick, 1976);
//   - tolerances.go has the tolerances that the strategies share.
package block
