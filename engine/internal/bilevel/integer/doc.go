// Package integer enforces and checks the optimality of a follower with integer variables.
//
// Given the leader's linking variables x, which are integers, the follower's value function is
//
//	φ(x) = max { d·y : A·x + B·y ≤ b, y within its bounds and partly integer },
//
// and d·y is called its gain. A row may also have a lower side, which is treated alike. The tree solves the
// high-point relaxation, which has all rows of both players. This package's handler adds d·y ≥ φ(x), so the leader
// chooses among the follower's ties: the optimistic reading.
//
// A MILP has no KKT conditions. But any response ŷ gives a disjunction that holds at every solution: x makes ŷ
// infeasible, or d·y ≥ d·ŷ. The handler uses it in four forms:
//
//   - branch.go branches on it for a best response (Xu and Wang, 2014).
//   - direction.go branches on it for ŷ = y + Δ, which needs no MILP (Wang and Xu, 2017).
//   - interdiction.go turns it into one cut if the follower is monotone (Fischetti, Ljubić, Monaci and Sinnl, 2019),
//     and greedy.go separates such cuts at fractional points. substitutes.go lifts them, and prunes by dominance
//     among the items; exchange.go is a local search for the leader.
//   - enumerate.go fixes x and imposes d·y ≥ φ(x), where decisions are few and branching is slow.
//
// # Prices
//
// If the leader also sets prices p, which may be continuous, the gain of a block of the follower is
//
//	g = d·y + Σₖ pₖ·(qₖ·y),
//
// where qₖ·y is the signed quantity that price k applies to. The program has a column for g, and models.Linearize makes
// its products linear. Each response ŷ then gives a value-function cut that is linear in g and p:
//
//	g ≥ d·ŷ + Σₖ pₖ·(qₖ·ŷ),   wherever x leaves ŷ feasible.
//
// With y fixed, these cuts bound the region of prices at which y is a best response. So they are the lazy rows of a face.
//
//   - blocks.go splits the follower into blocks, and priced_statement.go gives each its column g.
//   - priced_oracle.go solves a block's MILP at any prices, and turns the response into a cut.
//   - priced_handler.go separates the cuts, at nodes and within faces.
//   - perturbed.go adds a follower with a slightly different gain, which bounds what a pessimistic leader can count on.
//
// # Other files
//
//   - statement.go splits the follower's rows into A and B, and adds the rows that branches bound.
//   - handler.go chooses among the four forms.
//   - response.go solves the follower's MILP.
//   - optimality.go and face.go state the inequalities that make y a best response.
//   - check.go checks a solution, and measures what the follower's ties could cost the leader.
//   - thresholds.go and tolerances.go hold the constants.
package integer
