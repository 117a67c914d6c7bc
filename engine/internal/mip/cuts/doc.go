// Package cuts separates cutting planes at the root of a search, and pools them.
//
// A cut a·x ≤ b is globally valid: it follows from the program's rows, bounds and integrality, never from
// a node's bounds or a query's rows. So it holds for every reference point. Cuts enter only the LP of a
// node, never the follower's own problem.
//
// # Notation
//
// x* is the LP solution to be cut off. Each row i has a variable rᵢ = aᵢ·x for its activity, whose bounds
// are the row's sides; these are numbered after the columns. So Σ λᵢ (aᵢ·x − rᵢ) = 0 is valid for any
// multipliers λ, and is called an aggregation. After scaling, an integer takes the multiples of a step that
// need not be 1. A variable bound is a row of one continuous and one integer column, such as x ≤ M·b.
// The efficacy of a cut is (a·x* − b) / ‖a‖.
//
// # Sources
//
//   - Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs", 2001.
//   - Gu, Nemhauser and Savelsbergh, "Lifted cover inequalities for 0-1 integer programs: computation", 1998.
//   - Atamtürk, Nemhauser and Savelsbergh, "Conflict graphs in solving integer programming problems", 2000.
//
// # Files
//
//   - handler.go: when to separate, and when to give up.
//   - structure.go, knapsack.go: what is read off the program once: bounds, variable bounds and knapsacks.
//   - separation.go: one round: a cut's final form, and the selection of cuts.
//   - mir.go: complemented mixed-integer rounding (c-MIR) of one aggregation.
//   - aggregate.go: the aggregations to round: sums of rows, and rows of the tableau (Gomory).
//   - covers.go, cliques.go: lifted cover and clique inequalities.
//   - paths.go: flow path inequalities.
//   - probing.go: fixings, conflicts and implied-bound cuts from probing.
//   - pool.go: the cut pool.
//   - thresholds.go, tolerances.go: work limits, and allowances for rounding error.
package cuts
