package valuefunction

import (
	"encoding/binary"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/simplex"
)

// linkingRow is a side of a block's row that contains links: own·y ≤ rhs + Σ width·(1 − literal).
type linkingRow struct {
	own      []simplex.Entry // over the block's own columns
	rhs      float64
	binaries []binaryTerm
	// dualBound is π, or +∞. At that cost for each unit, the block can turn a response that exceeds the row
	// into one that meets it.
	dualBound float64
}

// binaryTerm is a literal z with its coefficient w.
type binaryTerm struct {
	literal
	width float64
}

// literal is x[link] if isOne, and else 1 − x[link].
type literal struct {
	link  int
	isOne bool
}

// linkingRows lists those of a block, with no bound on their multipliers yet.
func linkingRows(b *block.Block) (rows []linkingRow) {
	p := b.Program
	for i, r := range b.Rows {
		for _, s := range [2]block.Side{{Variable: r, Bound: p.Lower[r], Sign: 1}, {Variable: r, Bound: p.Upper[r], Sign: -1}} {
			row := newLinkingRow(b, i, s)
			if len(row.binaries) > 0 && !math.IsInf(s.Bound, 0) {
				rows = append(rows, row)
			}
		}
	}
	return rows
}

// newLinkingRow writes side s of a block's row in that form. The leader's fixed columns go into rhs.
func newLinkingRow(b *block.Block, i int, s block.Side) linkingRow {
	p := b.Program
	row := linkingRow{rhs: -s.Sign * s.Bound, dualBound: math.Inf(1)}
	for _, e := range b.Entries[i] {
		j, value := b.Variables[e.Index], -s.Sign*e.Value
		switch {
		case e.Index < len(b.Own):
			row.own = append(row.own, simplex.Entry{Index: e.Index, Value: value})
		case e.Index < len(b.Own)+len(b.Links):
			row.binaries = append(row.binaries, binaryTerm{literal{j, value > 0}, math.Abs(value) * p.Upper[j]})
			row.rhs -= max(0, value*p.Upper[j])
		default:
			row.rhs -= value * p.Lower[j]
		}
	}
	return row
}

// HasTwoWayLink reports whether a link tightens one row of a block and relaxes another, as a new power line does.
// No response then suits both of its values, so a cut says little about other decisions.
func HasTwoWayLink(b *block.Block) bool {
	seen := map[literal]bool{}
	for _, row := range linkingRows(b) {
		for _, l := range row.binaries {
			seen[l.literal] = true
			if seen[literal{l.link, !l.isOne}] {
				return true
			}
		}
	}
	return false
}

// HasWeakCuts reports whether the links are all in one block, and some multiplier of its linking rows has no bound.
// A cut then says little more than that one response is ruled out.
func HasWeakCuts(d *block.Decomposition) bool {
	linked := slices.DeleteFunc(slices.Clone(d.Blocks), func(b *block.Block) bool { return len(b.Links) == 0 })
	if len(linked) != 1 {
		return false
	}
	rows := linkingRows(linked[0])
	boundMultipliers(linked[0], rows)
	return slices.ContainsFunc(rows, func(row linkingRow) bool { return math.IsInf(row.dualBound, 1) })
}

// boundMultipliers proves π for each linking row whose excess some column can absorb, without limit and without
// changing another row. That is a singleton column, or one parallel to the row's only column. By its dual
// constraint, the multiplier is at most the cost of absorbing one unit.
func boundMultipliers(b *block.Block, linking []linkingRow) {
	columns := profiles(b)
	parallel := map[string][]int{}
	for k, c := range columns {
		if c.alone == 0 && math.IsInf(b.Program.Upper[b.Own[k]], 1) {
			parallel[c.key] = append(parallel[c.key], k)
		}
	}
	for i := range linking {
		row := &linking[i]
		for _, e := range row.own {
			c := columns[e.Index]
			if c.alone+c.shared == 1 && isUnbounded(b, e.Index, -e.Value) {
				row.dualBound = min(row.dualBound, max(0, -b.Cost[e.Index]/e.Value)) // shed load, imports, a fine
			}
		}
		// A parallel column, such as a slow arc beside a fast one, takes what the row turns away.
		e, c := row.own[0], columns[row.own[0].Index]
		if len(row.own) > 1 || e.Value < 0 || c.alone > 1 || row.rhs < e.Value*b.Program.Lower[b.Own[e.Index]] || c.shared == 0 {
			continue
		}
		for _, other := range parallel[c.key] {
			row.dualBound = min(row.dualBound, max(0, (b.Cost[other]*c.scale/columns[other].scale-b.Cost[e.Index])/e.Value))
		}
	}
}

// isUnbounded reports whether own column k has no bound in a direction.
func isUnbounded(b *block.Block, k int, direction float64) bool {
	if direction > 0 {
		return math.IsInf(b.Program.Upper[b.Own[k]], 1)
	}
	return math.IsInf(b.Program.Lower[b.Own[k]], -1)
}

// profile describes an own column, so that singleton and parallel ones can be found.
type profile struct {
	// alone counts the rows in which it is the only own column, and shared its other rows.
	alone, shared int
	// key encodes the entries in the shared rows, divided by scale > 0. Parallel columns have equal keys.
	key   string
	scale float64
}

func profiles(b *block.Block) []profile {
	columns, keys := make([]profile, len(b.Own)), make([][]byte, len(b.Own))
	for i := range b.Rows {
		entries := b.OwnEntries(i)
		for _, e := range entries {
			c := &columns[e.Index]
			if len(entries) == 1 {
				c.alone++
				continue
			}
			c.shared++
			if c.shared == 1 {
				c.scale = math.Abs(e.Value)
			}
			keys[e.Index] = binary.AppendUvarint(binary.AppendUvarint(keys[e.Index], uint64(i)), math.Float64bits(e.Value/c.scale))
		}
	}
	for k := range columns {
		columns[k].key = string(keys[k])
	}
	return columns
}
