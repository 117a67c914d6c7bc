// Package pessimistic restates a bilevel model so that its objectives are the values that a decision guarantees.
//
// Let S(x) be the follower's best responses to x, together with their prices. A stake is a function g that the leader
// wants large: an objective, or the slack of a leader's row. The pessimistic leader counts each stake as
//
//	min { g(x, u) : u ∈ S(x) }.
//
// S(x) is a product of parts: the blocks of the follower and, where the multipliers are in the model, the dual of each.
// A part is an LP, min { c(x)·u : u ∈ P(x) }. A guard puts an adversary's response û in the place of u in one stake and
// one part. What makes û the worst response depends on the part:
//
//   - With a constant cost, û solves min { g·û : û ∈ P(x), c·û ≤ c·u }, an LP like any follower's (Zeng, 2020). That is
//     exact (copy.go).
//   - If x is in the cost, the guaranteed value jumps at a tie, and the best is approached but not attained. Then û must
//     also be optimal for the cost c(x) + ε·g (Loridan and Morgan, 1996). So each other response costs the follower at
//     least ε times what it would cost the leader, which is the margin by which a decision stands back (margin.go).
//   - Mostly the leader can move off every tie that depends on x, and P does not depend on x. Then û can be u itself, and
//     cuts keep the margin (perturbation.go, cuts.go). No column is added, so the optimistic strategies still serve.
//   - A follower with integers has neither form. A column stands for the guaranteed value, and is bounded once the links
//     are fixed (integer_handler.go). Under continuous prices it is bounded by cuts that keep a margin (integer.go).
//
// A model that lacks some guards is a relaxation: it is optimistic there. So guards are added lazily, where the final
// check finds that a solution promises more than it guarantees, and a follower without ties costs nothing.
//
// The other files:
//
//   - stakes.go lists the stakes, and parts.go finds the parts;
//   - restatement.go adds the guards to a linear model, and gives their handlers;
//   - pairs.go is the handler for the complementarity pairs of margin.go;
//   - polyhedron.go lists the vertices of a small P, and vertices.go branches on them;
//   - thresholds.go has the size of the margin, and the numbers that steer the search.
package pessimistic
