package bilevel

import (
	"encoding/binary"
	"math"

	"paretowalk/engine/internal/simplex"
)

// gate is a side of a block's row that holds binary links: Σ usage·y ≤ narrowest + Σ width·(1 − shut).
type gate struct {
	usage     []simplex.Entry // over the block's own columns
	narrowest float64
	latches   []latch
	// toll is proved to bound the side's multiplier, or is +∞. At that price for each unit, the
	// block can always turn an answer that overruns the gate into one that does not.
	toll float64
}

// latch is a binary link in a gate.
type latch struct {
	literal
	width float64
}

// literal is the statement that a binary has one of its values. In a latch, that value shuts the gate.
type literal struct {
	link  int
	isOne bool
}

// gates lists a block's gates. Their tolls are not yet proved.
func (b *block) gates() (gates []gate) {
	p := b.program
	for i, r := range b.rows {
		for _, s := range [2]side{{r, p.Lower[r], 1}, {r, p.Upper[r], -1}} {
			if g := b.gate(i, s); len(g.latches) > 0 && !math.IsInf(s.bound, 0) {
				gates = append(gates, g)
			}
		}
	}
	return gates
}

func (b *block) gate(row int, s side) gate {
	p := b.program
	g := gate{narrowest: -s.sign * s.bound, toll: math.Inf(1)}
	for _, e := range b.entries[row] {
		j, value := b.variables[e.Index], -s.sign*e.Value
		switch {
		case e.Index < len(b.own):
			g.usage = append(g.usage, simplex.Entry{Index: e.Index, Value: value})
		case e.Index < len(b.own)+len(b.links):
			g.latches = append(g.latches, latch{literal{j, value > 0}, math.Abs(value) * p.Upper[j]})
			g.narrowest -= max(0, value*p.Upper[j])
		default:
			g.narrowest -= value * p.Lower[j]
		}
	}
	return g
}

// hasTwoWayLink reports whether a link shuts one gate and opens another, as a new power line does. No
// answer then suits both of its values, so a better answer says little about other decisions.
func (b *block) hasTwoWayLink() bool {
	seen := map[literal]bool{}
	for _, g := range b.gates() {
		for _, l := range g.latches {
			if seen[l.literal] = true; seen[literal{l.link, !l.isOne}] {
				return true
			}
		}
	}
	return false
}

// proveTolls bounds the multipliers of a block's gates, where a column can make up for any overrun.
// Doing so takes the gate's row just to its side and leaves the other rows alone.
func (b *block) proveTolls(gates []gate) {
	columns := b.profiles()
	twins := map[string][]int{}
	for k, c := range columns {
		if c.alone == 0 && math.IsInf(b.program.Upper[b.own[k]], 1) {
			twins[c.key] = append(twins[c.key], k)
		}
	}
	for i := range gates {
		g := &gates[i]
		for _, e := range g.usage {
			if c := columns[e.Index]; c.alone+c.shared == 1 && b.isEndless(e.Index, -e.Value) {
				g.toll = min(g.toll, max(0, -b.cost[e.Index]/e.Value)) // shed load, imports, a fine
			}
		}
		// A slow twin of an arc takes what the gate turns away.
		e, c := g.usage[0], columns[g.usage[0].Index]
		if len(g.usage) > 1 || e.Value < 0 || c.alone > 1 || g.narrowest < e.Value*b.program.Lower[b.own[e.Index]] || c.shared == 0 {
			continue
		}
		for _, twin := range twins[c.key] {
			g.toll = min(g.toll, max(0, (b.cost[twin]*c.scale/columns[twin].scale-b.cost[e.Index])/e.Value))
		}
	}
}

// isEndless reports whether an own column can move without end in a direction.
func (b *block) isEndless(k int, direction float64) bool {
	if direction > 0 {
		return math.IsInf(b.program.Upper[b.own[k]], 1)
	}
	return math.IsInf(b.program.Lower[b.own[k]], -1)
}

// profile describes an own column.
type profile struct {
	// alone and shared count the rows in which it is the only own column, and the others.
	alone, shared int
	// The entries in the shared rows are scale, which is positive, times those that key spells.
	key   string
	scale float64
}

func (b *block) profiles() []profile {
	columns, keys := make([]profile, len(b.own)), make([][]byte, len(b.own))
	for i := range b.rows {
		entries := b.ownEntries(i)
		for _, e := range entries {
			c := &columns[e.Index]
			if len(entries) == 1 {
				c.alone++
				continue
			}
			if c.shared++; c.shared == 1 {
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
