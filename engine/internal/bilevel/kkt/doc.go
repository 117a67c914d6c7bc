// Package kkt enforces a best response by branching on the complementarity in the follower's KKT conditions
// (Bard and Moore, 1990). It needs no bound on a multiplier. The notation is that of package block.
//
// With the sides written as aᵢ·y ≥ bᵢ(x), a response is best exactly if there is a λ with
//
//	Σ λᵢ·aᵢ = c,   λ ≥ 0,   λᵢ·sᵢ = 0 for each i.
//
// If c is constant, the dual constraints mention neither x nor y. A node's LP is then the high-point relaxation,
// and the multipliers are projected out into an LP of their own. By Farkas' lemma, the sides that are tight at a
// point admit no multipliers exactly if they admit an improving direction r, with c·r < 0. The sides that block
// it, {i : aᵢ·r < 0}, are a clause: every dual feasible λ is positive on one of them, so every best response
// makes one of them tight. Hansen, Jaumard and Savard (1992) branch on such sets for single variables.
//
// If the leader sets costs or uses prices, the multipliers are columns of the node's LP.
//
// The files:
//
//   - projected.go branches on clauses, which dual.go finds in the LP of system.go, and clauses.go keeps;
//   - explicit.go branches on the pairs of primal-dual blocks, and gap.go cuts with their duality gaps;
//   - thresholds.go has the numbers that steer both.
package kkt
