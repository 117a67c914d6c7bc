package bilevel

import (
	"math"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// pair is a side with its multiplier.
type pair struct {
	side
	multiplier int // in the dual LP, where a logical holds minus the multiplier
}

// conditions are a block's dual constraints, which do not depend on the leader's decision. For each of
// its variables j, with cost c[j] to be minimized, the dual LP has the row
//
//	Σ sign·multiplier·a[j] − t·c[j] = 0,
//
// summed over its rows and bounds. The factor t, column 0, makes the system a cone: multipliers
// exist exactly when t can be positive.
type conditions struct {
	pairs   []pair
	program *program.Program

	columns      int
	rows         [][]simplex.Entry
	lower, upper []float64
}

// newConditions derives the conditions of a block. A side that no solution can make tight has a zero
// multiplier, and so needs no pair.
func newConditions(b *block) *conditions {
	c, p := &conditions{program: b.program}, b.program
	c.addColumn(0)
	for _, cost := range b.cost {
		c.rows = append(c.rows, []simplex.Entry{{Index: 0, Value: -cost}})
	}
	for i, j := range b.rows {
		c.addSides(b, j, b.ownEntries(i))
	}
	// The multiplier of a lower bound is its row's logical, which keeps the basis small.
	logicals := make([]pair, 0, len(c.rows))
	for row, j := range b.own {
		c.addSides(b, j, []simplex.Entry{{Index: row, Value: 1}})
		if p.Lower[j] != p.Upper[j] && reachable(p, j, 1) {
			logicals = append(logicals, pair{side{j, p.Lower[j], 1}, row})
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

// addSides gives multipliers to a constraint on variable j, whose coefficients are entries.
func (c *conditions) addSides(b *block, j int, entries []simplex.Entry) {
	p := b.program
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
	if j >= p.Columns && reachable(p, j, 1) {
		c.pairs = append(c.pairs, pair{side{j, p.Lower[j], 1}, add(1, 0)})
	}
	if reachable(p, j, -1) {
		c.pairs = append(c.pairs, pair{side{j, p.Upper[j], -1}, add(-1, 0)})
	}
}

func (c *conditions) addColumn(least float64) int {
	c.lower, c.upper = append(c.lower, least), append(c.upper, math.Inf(1))
	c.columns++
	return c.columns - 1
}
