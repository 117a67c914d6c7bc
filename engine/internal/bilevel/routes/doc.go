// Package routes enforces best responses in blocks that are shortest path problems and see the leader only in their
// costs: a trip under tolls, or a customer who buys one of several products. The notation is that of package block.
//
// The feasible set of such a block does not depend on the leader, and few of its paths are shortest at any prices
// within their bounds. Those are its routes (the bilevel feasible paths of Bui, Gendron and Carvalho, 2022). Every best
// response is a mixture of routes, so a local LP replaces the block's primal and dual rows by
//
//	y = Σ zᵣ·yᵣ,   Σ zᵣ = 1,   z ≥ 0
//	φ = Σ cᵣ·zᵣ + Σ wₐ                  what the response costs
//	φ ≤ cᵣ + Σ { τₐ : a on r }          a value-function cut for each route r
//
// Here τₐ ≥ 0 is the toll of arc a, which is its cost above the least that the leader can set, and cᵣ is the cost of
// route r without tolls. The payment wₐ stands for τₐ·xₐ, where xₐ = Σ { zᵣ : a on r } is the arc's share of the flow:
//
//	0 ≤ wₐ ≤ Σ { Mₐᵣ·zᵣ : a on r },   0 ≤ τₐ − wₐ ≤ Nₐ·(1 − xₐ).
//
// Nₐ is the greatest toll, and Mₐᵣ the greatest at which route r can still be shortest (after Dewez, Labbé, Marcotte
// and Savard, 2008). A point is a solution exactly if each route has zᵣ = 0 or a tight cut.
//
// The leader may see the multipliers only through the dual objective, which is φ times the demand. They are therefore
// left out of the search, and worked out for each solution as the distances in the network.
//
// The files:
//
//   - network.go recognizes a block as a network, and paths.go finds distances and routes in it;
//   - leader.go has what depends on the leader's objectives and rows;
//   - formulation.go states the LP;
//   - handler.go accepts and rounds points, and branching.go branches;
//   - thresholds.go has the numbers that steer the search, and tolerances.go those that decide equality.
package routes
