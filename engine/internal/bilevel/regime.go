package bilevel

import (
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/tree"
)

// regime is the inside of a polytope of decisions, which may be flat, with what is known there about each
// block. It is never changed.
type regime struct {
	*group
	*polytope.Polytope
	folded *folds
	// doubted are the blocks whose basis at the centre does not hold throughout.
	doubted []*basis
}

// basis is a solution of a block with couples, as a function of the decision. It is never changed.
type basis struct {
	*block
	values []polytope.Plane // of the block's variables
	facets []polytope.Plane // where it stops holding
	// held are the sides whose partner is positive, and fold is nil if the leader has a stake in how the rest are set.
	held support
	fold *tree.Fold
}

func (b *basis) slacksAt(pair couple, x []float64) (slacks [2]float64) {
	for k, s := range pair {
		at, _ := slices.BinarySearch(b.own, s.variable)
		slacks[k] = s.sign * (b.values[at].At(x) - s.bound)
	}
	return slacks
}

// describes reports whether the basis gives a solution at a decision, and holds the same sides there.
func (b *basis) describes(x []float64, tolerance float64) bool {
	if !isWithin(b.facets, x, tolerance) {
		return false
	}
	held := b.held
	for _, pair := range b.couples {
		slacks := b.slacksAt(pair, x)
		switch k := tighter(slacks); {
		case slacks[k] > nonzero:
			return false
		case slacks[1-k] <= indifferent:
		case len(held) == 0 || held[0] != pair[k]:
			return false
		default:
			held = held[1:]
		}
	}
	return len(held) == 0
}

// reach returns how far the regime goes to both sides of a facet, and whether it goes outside at all.
func (r *regime) reach(facet *polytope.Plane) (depth float64, leaves bool) {
	low, high := math.Inf(1), math.Inf(-1)
	for v := range r.Len() {
		height := facet.At(r.Vertex(v))
		low, high = min(low, height), max(high, height)
	}
	return min(-low, high), low < -inRegion*r.size
}

func (r *regime) leaves(facet polytope.Plane) bool {
	_, leaves := r.reach(&facet)
	return leaves
}

// Modify gives each block in doubt a plane above and one below its duality gap, which is zero.
func (r *regime) Modify(re *tree.Modification) {
	r.restate(re, 0, r.Polytope, r.folded)
	centre, least, most := r.Mix(nil), slices.Clone(r.Vertex(0)), slices.Clone(r.Vertex(0))
	for v := range r.Len() {
		for k, x := range r.Vertex(v) {
			least[k], most[k] = min(least[k], x), max(most[k], x)
		}
	}
	for _, b := range r.doubted {
		bounds := func(j int) (lower, upper float64) {
			if k := r.axis(j); k >= 0 {
				return least[k], most[k]
			}
			return b.program.Lower[j], b.program.Upper[j]
		}
		point := func(j int) float64 { return b.values[slices.Index(b.variables, j)].At(centre) }
		for i, sign := range [2]float64{1, -1} {
			if row, ok := b.estimate(sign, bounds, point); ok {
				row.Name = tree.Name(len(b.program.Lower) + 1 + 2*b.number + i)
				row.Loosen()
				re.Rows = append(re.Rows, row)
			}
		}
	}
}

func (r *regime) Bytes() int {
	const regimeBytes, pointerBytes = 300, 8
	return regimeBytes + r.Polytope.Bytes() + pointerBytes*(cap(r.doubted)+cap(r.folded.latest))
}
