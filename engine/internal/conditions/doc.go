// Package conditions is the engine's part in logical and piecewise-linear conditions. models.Linearize states them as
// rows over binaries, and leaves an SOS1 pair wherever no M can be proved.
//
//   - pairs.go is the handler that branches on those pairs (Beale and Tomlin, 1970).
//   - check.go judges points by the conditions as the user wrote them, and knows nothing of that rewriting.
//   - decision.go gives the linear rows that a decision leaves to the follower.
package conditions
