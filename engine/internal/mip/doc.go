// Package mip enforces integrality, as a constraint handler of package tree.
//
// Let x̄ be the point of a node's LP, and fⱼ = x̄ⱼ − ⌊x̄ⱼ⌋ in the model's units. If every integer variable has fⱼ = 0,
// the handler accepts the face in which they are all fixed at x̄. Otherwise it branches into xⱼ ≤ ⌊x̄ⱼ⌋ and
// xⱼ ≥ ⌊x̄ⱼ⌋ + 1 on the variable that maximizes
//
//	Ψⱼ⁻ fⱼ · Ψⱼ⁺ (1 − fⱼ),
//
// where the pseudocosts Ψⱼ are the observed gains of the LP's optimum per unit of change. Strong branching
// initializes them. This is reliability branching with a threshold of one observation (Achterberg, Koch and
// Martin, 2005), with the product score (Achterberg, 2007).
//
//	integrality.go   the handler, and rounding
//	branching.go     pseudocost and strong branching
//	fixing.go        reduced-cost fixing
//	thresholds.go    the numbers that steer them
//
// Cutting planes are a handler of their own, in package cuts.
package mip
