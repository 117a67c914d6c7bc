package follower

import (
	"math"
	"slices"

	"paretowalk/engine/internal/polytope"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// regime is the inside of a polytope of decisions, which may be flat, with what is known there about each
// block. It is never changed.
type regime struct {
	*group
	*polytope.Polytope
	folded  *folds
	held    support // of the blocks that it is the first to settle, and cannot fold
	doubted []basis
}

// basis is that of a block at the centre of a regime, through which it does not hold.
type basis struct {
	*block
	dividers []polytope.Plane // where it stops holding
	rows     []tree.Row       // planes above and below the block's duality gap, which is zero
}

// estimates returns those rows, for a block whose LP is solved at the centre.
func (r *regime) estimates(b *block, lp *simplex.Solver, centre []float64) (rows []tree.Row) {
	bounds := func(j int) (lower, upper float64) {
		k := r.axis(j)
		if k < 0 {
			return b.program.Lower[j], b.program.Upper[j]
		}
		lower, upper = math.Inf(1), math.Inf(-1)
		for v := range r.Len() {
			lower, upper = min(lower, r.Vertex(v)[k]), max(upper, r.Vertex(v)[k])
		}
		return lower, upper
	}
	point := func(j int) float64 {
		if k := r.axis(j); k >= 0 {
			return centre[k]
		}
		return lp.Value(slices.Index(b.variables, j))
	}
	for i, sign := range [2]float64{1, -1} {
		if row, ok := b.estimate(sign, bounds, point); ok {
			row.Name = tree.Name(len(b.program.Lower) + 1 + 2*b.number + i)
			row.Loosen()
			rows = append(rows, row)
		}
	}
	return rows
}

func (r *regime) Restate(re *tree.Restatement) {
	r.group.restate(re, 0, r.Polytope, r.folded)
	for _, doubt := range r.doubted {
		re.Rows = append(re.Rows, doubt.rows...)
	}
}

func (r *regime) Bytes() int {
	const regimeBytes, doubtBytes, foldBytes = 300, 900, 1200
	return regimeBytes + r.Polytope.Bytes() + doubtBytes*len(r.doubted) + foldBytes*len(r.folded.latest)
}
