// Package presolve makes a model smaller and its program tighter, for every reference point at once and without
// changing the follower's responses.
//
// A row is l ≤ a·x ≤ u. Its maximal activity is max a·x over the bounds known so far, and its residual
// activity for xⱼ is the same without the term aⱼxⱼ. Most reductions follow from these two (Savelsbergh, 1994;
// Andersen and Andersen, 1995; Achterberg, Bixby, Gu, Rothberg and Weninger, 2020).
//
// A row or bound of the follower is changed only by the follower's other rows. The follower ignores the leader's rows,
// so a bound taken from them would give it a constraint, and with it a multiplier, that it does not have. An argument
// from costs needs all of the leader's objectives to agree, and is made only for variables that the follower does not see.
//
// Reduce removes rows and columns from a model, in exact decimal arithmetic:
//
//   - reduce.go runs the reductions on the lines of matrix.go that have changed, and postsolve.go undoes them.
//   - redundant_rows.go, singleton_rows.go, forcing_rows.go and duplicate_rows.go remove rows.
//   - fixed_columns.go, dominated_columns.go and duplicate_columns.go remove columns.
//   - doubleton_equations.go, slack_columns.go and implied_free_columns.go choose the pivots of substitution.go.
//   - decimal.go is the arithmetic, and parallel.go finds duplicates.
//
// Tighten keeps the rows and columns of a scaled program:
//
//   - presolve.go runs its reductions in rounds.
//   - activity.go computes maximal and residual activities.
//   - bound_propagation.go finds the bounds that the rows imply.
//   - coefficient_tightening.go shrinks M in rows such as x ≤ M·b.
//   - dual_bound_strengthening.go finds where a variable of the leader stops mattering.
//
// The limits and the tolerances of both are in thresholds.go.
package presolve
