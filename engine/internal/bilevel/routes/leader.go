package routes

import (
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// leader is what the leader cares about. Its forms are its objectives, and then its rows.
type leader struct {
	program    *program.Program
	objectives int
	forms      int
	columns    [][]simplex.Entry // the coefficients of each column, by form
}

func newLeader(d *block.Decomposition) *leader {
	forms := slices.Clone(d.Gains)
	for _, i := range d.LeaderRows {
		forms = append(forms, d.Program.Rows[i])
	}
	l := &leader{program: d.Program, objectives: len(d.Gains), forms: len(forms), columns: make([][]simplex.Entry, d.Program.Columns)}
	for i, form := range forms {
		for _, e := range form {
			l.columns[e.Index] = append(l.columns[e.Index], simplex.Entry{Index: i, Value: e.Value / d.Program.Unit[e.Index]})
		}
	}
	return l
}

// seesOnlyValue reports whether each form has a network's multipliers only as a multiple of its dual objective.
func (l *leader) seesOnlyValue(g *network, gap []float64) bool {
	flows := map[int]bool{}
	for _, a := range g.arcs {
		flows[a.flow] = true
	}
	terminal := g.terminal()
	return !slices.ContainsFunc(g.block.Own, func(j int) bool {
		if flows[j] || gap[j] == 0 {
			return !flows[j] && l.columns[j] != nil
		}
		return !slices.EqualFunc(l.columns[j], l.columns[terminal], func(a, b simplex.Entry) bool {
			return a.Index == b.Index && agree(a.Value/gap[j], b.Value/gap[terminal])
		})
	})
}

// terminal returns the multiplier of the source or the sink. One of them has a row.
func (g *network) terminal() int { return g.nodes[max(g.source, g.sink)].potential }

// effects returns, for each arc, its coefficients in the forms that have any of the network's flows.
func (l *leader) effects(g *network) [][]float64 {
	place := map[int]int{}
	for _, a := range g.arcs {
		for _, e := range l.columns[a.flow] {
			if _, known := place[e.Index]; !known {
				place[e.Index] = len(place)
			}
		}
	}
	effects := make([][]float64, len(g.arcs))
	for k, a := range g.arcs {
		effects[k] = make([]float64, len(place))
		for _, e := range l.columns[a.flow] {
			effects[k][place[e.Index]] += e.Value
		}
	}
	return effects
}

// countMixed bounds the number of blocks that need to split their flow among tied routes. With all else fixed, the
// leader's choice among the ties is an LP, which maximizes one objective and holds the others. Beside a row for each
// block it has one for each further form that the flows enter, and only as many blocks are mixed at a vertex. Objectives
// that are positive multiples of each other in the flows count once.
func (l *leader) countMixed(trips []*trip) int {
	if l.program.Pessimistic { // the leader has no choice among ties
		return 0
	}
	forms := make([]program.Linear, l.forms)
	for _, t := range trips {
		for _, a := range t.arcs {
			for _, e := range l.columns[a.flow] {
				forms[e.Index] = append(forms[e.Index], simplex.Entry{Index: a.flow, Value: e.Value})
			}
		}
	}
	objectives, rows := 0, 0
	for i, form := range forms {
		switch {
		case form == nil:
		case i >= l.objectives:
			rows++
		case !slices.ContainsFunc(forms[:i], func(other program.Linear) bool { return areParallel(form, other) }):
			objectives++
		}
	}
	return max(objectives-1, 0) + rows
}

func areParallel(f, g program.Linear) bool {
	return len(f) == len(g) && slices.EqualFunc(f, g, func(a, b simplex.Entry) bool {
		return a.Index == b.Index && agree(a.Value/math.Abs(f[0].Value), b.Value/math.Abs(g[0].Value))
	})
}

// saturate lowers the upper bound of each continuous price that is in no form to the most that any route bears. A
// higher one has the same best responses, or fewer. The trips must be all of the follower. It reports whether a bound
// has halved its distance to the lower one.
func (l *leader) saturate(trips []*trip, upper []float64) (changed bool) {
	variables, borne := l.program.Model.Variables, map[int]float64{}
	for _, t := range trips {
		most := make([]float64, len(t.arcs))
		for _, r := range t.routes {
			for i, k := range r.tolled {
				most[k] = max(most[k], r.most[i])
			}
		}
		for k, a := range t.arcs {
			for _, price := range a.prices {
				if len(a.prices) > 1 || price.Coef < 0 {
					borne[price.Var] = math.Inf(1)
				} else {
					borne[price.Var] = max(borne[price.Var], most[k]/price.Coef)
				}
			}
		}
	}
	for j, most := range borne {
		v := variables[j]
		if l.columns[j] == nil && !v.Integer && 2*most < upper[j]-v.Lower {
			upper[j], changed = v.Lower+most, true
		}
	}
	return changed
}
