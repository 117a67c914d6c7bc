// Package valuefunction enforces a best response through the value function, c·y ≤ φ(x), for links that are
// bounded integers. The notation is that of package block.
//
// Once the links of a block are fixed, one LP gives φ and the face of its best responses. So branching on the
// linking variables is finite, whatever the block's size (compare Tahernejad, Ralphs and DeNegre, 2020).
//
// Binary links also give cuts. A literal zⱼ is xⱼ or 1 − xⱼ, and a linking row is a side that contains links:
//
//	aᵢ·y ≤ bᵢ + Σⱼ wᵢⱼ·(1 − zⱼ),   wᵢⱼ > 0,
//
// so that zⱼ = 1 tightens it. Let ŷ meet the other rows and exceed each bᵢ by eᵢ ≤ Σⱼ wᵢⱼ, and let πᵢ be a proved
// bound on the multiplier of row i, or +∞. Then every solution meets the value-function cut
//
//	c·y ≤ c·ŷ + Σⱼ min(M, Σᵢ πᵢ·min(wᵢⱼ, eᵢ))·zⱼ,
//
// where c·ŷ + M bounds c·y over all solutions. With finite π, these cuts are what remains of the dual constraints,
// strong duality and its linearized products once the multipliers are projected out. No M is guessed.
//
// The files:
//
//   - branching.go branches on linking variables;
//   - separator.go is the handler that cuts, with cut.go for the cut above and direction.go for one from an
//     improving direction;
//   - rows.go finds the linking rows and proves π;
//   - thresholds.go has the numbers that steer the separator.
package valuefunction
