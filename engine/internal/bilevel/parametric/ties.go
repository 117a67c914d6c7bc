package parametric

import (
	"math"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// stakes are the linear functions of a block's own columns whose increase might serve the leader: its gains, and
// the slacks of its rows.
type stakes [][]simplex.Entry

// findStakes returns those of each block.
func findStakes(d *block.Decomposition) []stakes {
	p, all := d.Program, make([]stakes, len(d.Blocks))
	owner, index := make([]*block.Block, p.Columns), make([]int, p.Columns)
	for _, b := range d.Blocks {
		for k, j := range b.Own {
			owner[j], index[j] = b, k
		}
	}
	add := func(entries []simplex.Entry, sign float64) {
		parts := map[*block.Block][]simplex.Entry{}
		for _, e := range entries {
			if b := owner[e.Index]; b != nil {
				parts[b] = append(parts[b], simplex.Entry{Index: index[e.Index], Value: sign * e.Value})
			}
		}
		for b, part := range parts {
			all[b.Number] = append(all[b.Number], part)
			if p.Pessimistic && d.PrimalDual { // the response may have to be the worst
				all[b.Number] = append(all[b.Number], program.Linear(part).Times(-1))
			}
		}
	}
	for _, gain := range d.Gains {
		add(gain, 1)
	}
	for _, i := range d.LeaderRows {
		if !math.IsInf(p.Lower[p.Columns+i], 0) {
			add(p.Rows[i], 1)
		}
		if !math.IsInf(p.Upper[p.Columns+i], 0) {
			add(p.Rows[i], -1)
		}
	}
	return all
}

// hasTies reports whether a stake increases along an edge of the optimal face: one that leaves the LP's basis by
// a nonbasic variable outside the support. It uses edge as scratch.
func (s stakes) hasTies(lp *simplex.Solver, edge []float64, inSupport func(k int) bool) bool {
	for k := range edge {
		if lp.IsBasic(k) || lp.Lower[k] >= lp.Upper[k] || inSupport(k) {
			continue
		}
		lp.Edge(k, edge)
		for _, stake := range s {
			rise, size := 0.0, 0.0
			for _, e := range stake {
				rise, size = rise+e.Value*edge[e.Index], size+math.Abs(e.Value*edge[e.Index])
			}
			if rise > block.Cancellation*size && lp.Value(k) < lp.Upper[k] || rise < -block.Cancellation*size && lp.Value(k) > lp.Lower[k] {
				return true
			}
		}
	}
	return false
}
