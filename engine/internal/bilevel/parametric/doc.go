// Package parametric enforces a best response by branching in the space of a few bounded links, along the critical
// regions of multiparametric linear programming (Gal and Nedoma, 1972). The work follows the number of regions,
// and not the product of the blocks' cases. The notation is that of package block.
//
// A critical region is the set of decisions at which one basis of a block is optimal. The basic solution y(x) is
// affine there. A cell is a polytope of decisions with vertices vₖ, which a node's LP states as
//
//	x = Σ μₖ·vₖ,   Σ μₖ = 1,   μ ≥ 0.
//
// A block is settled in a cell that lies within one of its regions. It is then folded, which replaces its columns
// by y(x), so that the LP shrinks with the cell. If it has ties that matter to the leader, it stays, with its
// support tight. A cell is split on a facet of an unsettled block's region. Unlike bisection, that is finite even
// where many blocks change their bases together.
//
// There are two kinds of cell:
//
//   - With links in the right-hand side only, φ is convex, so an unsettled block has c·y ≤ Σ μₖ·φ(vₖ). Cells are
//     closed, and a split has two children (primal.go).
//   - In a primal-dual block, the solution jumps on a facet, where every mix of those on both sides is optimal. A
//     cell stands for its relative interior, and a split has the facet as a third child (primaldual.go).
//
// A large primal-dual block has many bases to each linear piece of φ, and all that the search needs of a region is
// that the same sides are tight in it. So it takes the pieces for that block's regions (piece.go).
//
// Both kinds of cell share the other files:
//
//   - space.go bounds the links and groups the blocks;
//   - region.go derives a region from a basis, and ties.go says whether it may be folded;
//   - cache.go finds the region at a decision;
//   - cell.go narrows cells, and root.go builds the first ones on demand;
//   - thresholds.go has the limits and tolerances.
package parametric
