// Package presolve tightens a program without changing its solutions or the follower's responses.
//
// A row is l ≤ a·x ≤ u. Its maximal activity is max a·x over the bounds known so far, and its residual
// activity for xⱼ is the same without the term aⱼxⱼ. Every reduction follows from these two (Savelsbergh, 1994;
// Achterberg, Bixby, Gu, Rothberg and Weninger, 2020). None removes a row or a column.
//
// A row of the follower is tightened only by the follower's other rows. The follower ignores the leader's rows,
// so a bound taken from them would give it a constraint, and with it a multiplier, that it does not have.
//
// The files:
//
//   - presolve.go runs the reductions in rounds.
//   - activity.go computes maximal and residual activities.
//   - bound_propagation.go finds the bounds that the rows imply.
//   - coefficient_tightening.go shrinks M in rows such as x ≤ M·b.
//   - dual_bound_strengthening.go finds where a variable of the leader stops mattering.
//   - thresholds.go holds the limits and the tolerances.
package presolve
