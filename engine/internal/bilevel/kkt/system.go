package kkt

import (
	"math"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// pair is a side with its multiplier.
type pair struct {
	block.Side
	multiplier int // a variable of the dual LP; if it is a logical, it holds −λ
}

// dualSystem is a block's dual constraints in homogeneous form, with one row for each own column:
//
//	Σ λᵢ·aᵢ − t·c = 0,   λ ≥ 0,   t ≥ 0.
//
// An equation's multiplier is free. The scale t is column 0; multipliers exist exactly if t can be positive.
type dualSystem struct {
	pairs   []pair
	program *program.Program

	columns      int
	rows         [][]simplex.Entry
	lower, upper []float64
}

// newDualSystem derives the system of a block. A side that cannot be tight has λ = 0, and is left out.
func newDualSystem(b *block.Block) *dualSystem {
	c, p := &dualSystem{program: b.Program}, b.Program
	c.addColumn(0)
	for _, cost := range b.Cost {
		c.rows = append(c.rows, []simplex.Entry{{Index: 0, Value: -cost}})
	}
	for i, j := range b.Rows {
		c.addSides(b, j, b.OwnEntries(i))
	}
	// The multiplier of a lower bound is its row's logical, which keeps the basis small.
	logicals := make([]pair, 0, len(c.rows))
	for row, j := range b.Own {
		c.addSides(b, j, []simplex.Entry{{Index: row, Value: 1}})
		if p.Lower[j] != p.Upper[j] && block.CanBeTight(p, j, 1) {
			logicals = append(logicals, pair{block.Side{Variable: j, Bound: p.Lower[j], Sign: 1}, row})
		}
	}
	c.lower = append(c.lower, make([]float64, len(c.rows))...)
	c.upper = append(c.upper, make([]float64, len(c.rows))...)
	for _, pair := range logicals {
		pair.multiplier += c.columns
		c.pairs = append(c.pairs, pair)
	}
	return c
}

// addSides adds a column for each multiplier of variable j, whose coefficients on the own columns are entries.
// A column's lower bound is left to the caller.
func (c *dualSystem) addSides(b *block.Block, j int, entries []simplex.Entry) {
	p := b.Program
	add := func(sign, least float64) int {
		for _, e := range entries {
			c.rows[e.Index] = append(c.rows[e.Index], simplex.Entry{Index: c.columns, Value: sign * e.Value})
		}
		return c.addColumn(least)
	}
	if p.Lower[j] == p.Upper[j] {
		add(1, math.Inf(-1))
		return
	}
	if j >= p.Columns && block.CanBeTight(p, j, 1) {
		c.pairs = append(c.pairs, pair{block.Side{Variable: j, Bound: p.Lower[j], Sign: 1}, add(1, 0)})
	}
	if block.CanBeTight(p, j, -1) {
		c.pairs = append(c.pairs, pair{block.Side{Variable: j, Bound: p.Upper[j], Sign: -1}, add(-1, 0)})
	}
}

func (c *dualSystem) addColumn(least float64) int {
	c.lower, c.upper = append(c.lower, least), append(c.upper, math.Inf(1))
	c.columns++
	return c.columns - 1
}
