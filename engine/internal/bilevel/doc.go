// Package bilevel chooses how a search enforces that the follower's response is a best one, and checks solutions.
//
// The problem is the optimistic one: the leader chooses x, and y among the follower's best responses to x. A tree
// solves the high-point relaxation, which has the rows of both players and drops the follower's optimality. A
// [Strategy] is a list of constraint handlers that restore it. Package block gives the notation, and splits the
// follower into independent blocks. The leader's variables in those, the links, decide the strategy:
//
//   - few and bounded: critical regions (package parametric);
//   - bounded integers: branching on them, with value-function cuts for binaries (package valuefunction);
//   - binaries of which only a few may be taken: interdiction branching (package interdiction);
//   - prices in the costs of shortest path problems: a choice among enumerated paths (package routes);
//   - any others: branching on the complementarity of the KKT conditions (package kkt);
//   - those of a follower with integer variables: value-function branching, or cuts under prices (package integer).
//
// A new strategy is a package of handlers, an entry in the table of strategy.go, and a case in choice.go.
//
// The files:
//
//   - follower.go is what a search uses, strategy.go lists the strategies, and choice.go picks one by the numbers
//     in thresholds.go;
//   - check.go is the final check, which relies on no strategy, with prices.go for shadow prices and tolerances.go;
//   - ties.go measures what the leader loses if the follower breaks its ties the other way;
//   - rates.go finds the one-sided derivatives of the follower's value function.
package bilevel
