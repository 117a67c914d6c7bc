package propagation

// Implication says that Sign·v ≤ Bound, where v is a column or the activity of a row, and Sign is ±1.
type Implication struct {
	Variable    int
	Sign, Bound float64
}

// Probe returns what fixing column j at a value implies for the other columns, and for the sides of rows that it
// makes redundant. It reports false if no solution has that value. The bounds are left as they were.
func (g *Propagator) Probe(j int, value float64) (implied []Implication, possible bool) {
	mark := g.Mark()
	defer g.Undo(mark)
	g.Tighten(j, value, value)
	if !g.Propagate() {
		return nil, false
	}
	// The queue is idle, and serves as the set of the variables that have been looked at.
	note := func(v int, lower, upper float64) {
		if g.queued[v] {
			return
		}
		g.enqueue(v)
		for _, old := range [2]Implication{{v, 1, upper}, {v, -1, -lower}} {
			if v == j || v >= len(g.columns) && old.Bound > largestBound {
				continue
			}
			bound := g.Most(v, old.Sign)
			if bound < old.Bound-leastChange {
				implied = append(implied, Implication{v, old.Sign, bound})
			}
		}
	}
	for _, c := range g.Changes(mark) {
		note(c.Variable, c.Lower, c.Upper)
		for _, e := range g.columns[c.Variable] {
			note(e.Index, g.Lower[e.Index], g.Upper[e.Index])
		}
	}
	return implied, true
}
