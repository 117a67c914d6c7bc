// Package engine explores the Pareto frontier of a multi-objective bilevel linear program, or of a
// multi-objective MILP, by the reference point method of Alves, Dempe and Júdice.
//
// A [Solver] answers the four questions of a decision maker:
//
//   - [Solver.Payoff]: how good can each objective be, and what does that do to the others?
//   - [Solver.Project]: which Pareto optimal solution comes closest to what I would like?
//   - [Solver.Step] and [Solver.Walk]: what if I want a little more of this objective?
//   - [Solver.Frontier]: what are all my choices? [Solver.Cover] gives them to within a share.
//
// Answers are exact: the follower's optimality is enforced by branching, without a big M, and each
// solution is checked against the model's rows and the follower's own problem before it is returned.
// Where the follower is indifferent, the leader chooses, unless Options.Pessimistic is set.
//
// Every computation takes a context. When that ends, the computation returns what it has proved
// and a [*PartialError]; the Solver stays usable. A model without solutions gives a
// [*NoSolutionError] that says why. The package prints nothing.
package engine
