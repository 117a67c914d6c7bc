// Package propagation derives the bounds that a program's rows and integrality imply, after some bounds have been
// tightened (Savelsbergh, 1994).
//
// Write one side of a row as a·x ≤ b, and let the slack s be b less the least activity within the bounds. If s < 0
// there is no solution. Otherwise no xⱼ is farther than s/|aⱼ| from the bound at which its term is least, and that
// distance is rounded down for an integer.
//
// No objective is used, so what is derived holds for every query. Each slack is summed anew and widened by far more
// than its rounding error, so no verdict rests on that error.
package propagation

import (
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// Propagator holds bounds on a program's columns and rows, which can be tightened and restored. A handler can try
// a child before it makes one:
//
//	mark := p.Mark()
//	p.Tighten(j, lower, upper)
//	possible := p.Propagate()
//	p.Undo(mark)
type Propagator struct {
	// Lower and Upper are the bounds of the program's variables. They are only to be read.
	Lower, Upper []float64
	// Work counts the nonzeros that have been read.
	Work int64

	rows, columns [][]simplex.Entry // a column's entries are indexed by the rows' variables
	steps         []float64         // between the values of each column; zero if it is continuous
	trail         []Change
	// reserves holds, for each side of a row, a lower bound on its slack less its widest term. The side implies nothing
	// until that is negative, so most tightenings need not read the row.
	reserves []float64
	spent    []reserve // the earlier values of reserves, as trail has those of the bounds
	queue    []int
	queued   []bool
	emptyAt  int // the length of the trail when the bounds were found to hold no solution, or else never
}

const never = math.MaxInt

// Change records the bounds that a variable had before it was tightened.
type Change struct {
	Variable     int
	Lower, Upper float64
	spent        int // the length of Propagator.spent before it
}

// reserve is an entry of Propagator.reserves.
type reserve struct {
	side  int
	value float64
}

// The sides of the row whose variable is r are numbered 2r + upperSide and 2r + lowerSide.
const upperSide, lowerSide = 0, 1

// New returns a propagator at the bounds that the program itself implies. Its Mark is zero.
func New(p *program.Program) *Propagator {
	g := &Propagator{
		Lower: slices.Clone(p.Lower), Upper: slices.Clone(p.Upper), rows: p.Rows, columns: make([][]simplex.Entry, p.Columns),
		steps: make([]float64, p.Columns), queued: make([]bool, len(p.Lower)), emptyAt: never,
		reserves: slices.Repeat([]float64{math.Inf(-1)}, 2*len(p.Lower)),
	}
	for _, j := range p.Integers {
		g.steps[j] = 1 / p.Unit[j]
	}
	for i, row := range p.Rows {
		g.enqueue(p.Columns + i)
		for _, e := range row {
			g.columns[e.Index] = append(g.columns[e.Index], simplex.Entry{Index: p.Columns + i, Value: e.Value})
		}
	}
	if !g.Propagate() {
		g.emptyAt = 0
	}
	g.trail, g.spent = nil, nil
	return g
}

// Column returns the nonzeros of a column, indexed by the variables of their rows. They must not be changed.
func (g *Propagator) Column(j int) []simplex.Entry { return g.columns[j] }

// Mark returns the present state, for Undo and Changes. Propagate must have followed the last Tighten.
func (g *Propagator) Mark() int { return len(g.trail) }

// Changes lists the tightenings since a mark. A variable may occur more than once.
func (g *Propagator) Changes(mark int) []Change { return g.trail[mark:] }

// Undo returns to the bounds of a mark.
func (g *Propagator) Undo(mark int) {
	for _, c := range slices.Backward(g.trail[mark:]) {
		g.Lower[c.Variable], g.Upper[c.Variable] = c.Lower, c.Upper
	}
	if mark < len(g.trail) {
		kept := g.trail[mark].spent
		for _, r := range slices.Backward(g.spent[kept:]) {
			g.reserves[r.side] = r.value
		}
		g.trail, g.spent = g.trail[:mark], g.spent[:kept]
	}
	g.clearQueue()
	if mark < g.emptyAt {
		g.emptyAt = never
	}
}

// Tighten intersects the bounds of a column or a row with [lower, upper]. Those of an integer must be values of it.
func (g *Propagator) Tighten(j int, lower, upper float64) {
	rises, falls := lower > g.Lower[j], upper < g.Upper[j]
	if !rises && !falls {
		return
	}
	rise, fall := lower-g.Lower[j], g.Upper[j]-upper
	g.trail = append(g.trail, Change{j, g.Lower[j], g.Upper[j], len(g.spent)})
	g.Lower[j], g.Upper[j] = max(lower, g.Lower[j]), min(upper, g.Upper[j])
	if g.Lower[j]-g.Upper[j] > margin(math.Abs(g.Upper[j])) {
		g.emptyAt = min(g.emptyAt, len(g.trail))
	}
	if j >= len(g.columns) {
		g.setReserve(2*j+upperSide, math.Inf(-1))
		g.setReserve(2*j+lowerSide, math.Inf(-1))
		g.enqueue(j)
		return
	}
	if rises {
		g.shift(j, rise)
	}
	if falls {
		g.shift(j, -fall)
	}
}

// shift charges the rows of column j for a move of one of its bounds, and queues those that have no reserve left.
func (g *Propagator) shift(j int, move float64) {
	g.Work += int64(len(g.columns[j]))
	for _, e := range g.columns[j] {
		side, loss := 2*e.Index+upperSide, e.Value*move
		if loss < 0 {
			side, loss = 2*e.Index+lowerSide, -loss
		}
		left := g.reserves[side]
		if left > math.MaxFloat64 {
			continue
		}
		g.setReserve(side, left-loss)
		if left < loss {
			g.enqueue(e.Index)
		}
	}
}

func (g *Propagator) setReserve(side int, value float64) {
	g.spent = append(g.spent, reserve{side, g.reserves[side]})
	g.reserves[side] = value
}

// Propagate draws the consequences of the tightenings. It returns false if it proves that the bounds hold no solution.
func (g *Propagator) Propagate() bool {
	// Bounds that push each other may converge only in the limit, or not at all.
	limit := len(g.queue) + mostPasses*len(g.rows)
	for k := 0; k < len(g.queue) && k < limit && g.emptyAt == never; k++ {
		r := g.queue[k]
		if g.reserves[2*r+upperSide] < 0 {
			g.setReserve(2*r+upperSide, g.propagateSide(r, 1, g.Upper[r]))
		}
		if g.reserves[2*r+lowerSide] < 0 {
			g.setReserve(2*r+lowerSide, g.propagateSide(r, -1, -g.Lower[r]))
		}
		g.queued[r] = false
	}
	g.clearQueue()
	return g.emptyAt == never
}

func (g *Propagator) enqueue(r int) {
	if !g.queued[r] {
		g.queued[r], g.queue = true, append(g.queue, r)
	}
}

func (g *Propagator) clearQueue() {
	for _, r := range g.queue {
		g.queued[r] = false
	}
	g.queue = g.queue[:0]
}
