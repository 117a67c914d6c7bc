package routes

import (
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// Formulation is the local LP in which the blocks that are networks choose among their routes. It is never changed.
type Formulation struct {
	program *program.Program
	trips   []*trip
	// mixed is the number of blocks that may have to split their flow. The others take one route.
	mixed int
	lp    tree.Modification
}

// trip is a network with its routes, and their variables in the LP.
type trip struct {
	*network
	routes []route
	// choices has the sides zᵣ ≥ 0 and the value-function cut, for each route.
	choices []block.Pair
	tolls   []toll
	value   int // the column of φ, less the least cost of a route
	// mixing is an empty column whose bounds record a branching: 0 for one route, 1 for a block that counts as mixed.
	mixing int
}

// toll has the variables of a tolled arc.
type toll struct {
	arc            int
	share, payment int        // the columns x and w
	unpaid         block.Side // τ − w ≥ 0
}

// Formulate lists the routes of the primal-dual blocks that are networks. It returns nil unless they have half of the
// follower's pairs.
func Formulate(d *block.Decomposition) *Formulation {
	if !d.PrimalDual {
		return nil
	}
	p, l := d.Program, newLeader(d)
	gap, upper := make([]float64, p.Columns), make([]float64, p.Columns)
	for _, t := range p.Model.Follower.Terms {
		gap[t.Var] += t.Coef
	}
	for j, v := range p.Model.Variables {
		upper[j] = v.Upper
	}
	var networks []*network
	for _, b := range d.Blocks {
		g := readNetwork(b, gap)
		if g != nil && l.seesOnlyValue(g, gap) {
			networks = append(networks, g)
		}
	}
	trips := listTrips(networks, l, upper)
	// A pessimistic leader may have to set a price beyond the most that a route bears, to rule that route out.
	if len(trips) == len(d.Blocks) && !p.Pessimistic && l.saturate(trips, upper) {
		trips = listTrips(networks, l, upper)
	}
	lead := 0
	for _, b := range d.Blocks {
		lead -= len(b.Pairs)
	}
	for _, t := range trips {
		lead += 2 * len(t.block.Pairs)
	}
	if trips == nil || lead < 0 {
		return nil
	}
	f := &Formulation{program: p, trips: trips, mixed: l.countMixed(trips), lp: tree.Modification{First: len(p.Lower)}}
	f.state(gap, upper)
	return f
}

func listTrips(networks []*network, l *leader, upper []float64) (trips []*trip) {
	for _, g := range networks {
		if !g.setPrices(upper) {
			continue
		}
		routes := g.listRoutes(l.effects(g))
		if routes != nil {
			trips = append(trips, &trip{network: g, routes: routes})
		}
	}
	return trips
}

// Modify states the LP.
func (f *Formulation) Modify(m *tree.Modification) {
	m.Folds, m.Columns, m.Rows = append(m.Folds, f.lp.Folds...), append(m.Columns, f.lp.Columns...), append(m.Rows, f.lp.Rows...)
}

// Bytes is zero, since all nodes share the LP.
func (*Formulation) Bytes() int { return 0 }

// state builds the LP. All columns come first, since the rows are numbered on from them.
func (f *Formulation) state(gap, upper []float64) {
	for _, t := range f.trips {
		f.addColumns(t)
	}
	for _, t := range f.trips {
		least := slices.MinFunc(t.routes, func(a, b route) int { return int(math.Copysign(1, a.cost-b.cost)) }).cost
		f.addChoice(t, least)
		for i := range t.tolls {
			f.addPayment(t, &t.tolls[i])
		}
		f.lp.Folds = append(f.lp.Folds, t.fold(least, gap))
	}
	for j, most := range upper {
		if most < f.program.Model.Variables[j].Upper {
			f.addRow(math.Inf(-1), most/f.program.Unit[j], simplex.Entry{Index: j, Value: 1})
		}
	}
}

func (f *Formulation) addColumn(upper float64) int {
	f.lp.Columns = append(f.lp.Columns, tree.Column{Name: tree.Name(len(f.lp.Columns)), Upper: upper})
	return f.lp.First + len(f.lp.Columns) - 1
}

func (f *Formulation) addRow(lower, upper float64, entries ...simplex.Entry) int {
	f.lp.Rows = append(f.lp.Rows, tree.Row{Name: tree.Name(len(f.lp.Rows)), Entries: program.Merged(entries), Lower: lower, Upper: upper})
	return f.lp.First + len(f.lp.Columns) + len(f.lp.Rows) - 1
}

func (f *Formulation) addColumns(t *trip) {
	var tolled []int
	for _, r := range t.routes {
		t.choices = append(t.choices, block.Pair{{Variable: f.addColumn(1), Sign: 1}})
		tolled = append(tolled, r.tolled...)
	}
	slices.Sort(tolled)
	for _, k := range slices.Compact(tolled) {
		t.tolls = append(t.tolls, toll{arc: k, share: f.addColumn(1), payment: f.addColumn(math.Inf(1))})
	}
	t.value, t.mixing = f.addColumn(math.Inf(1)), f.addColumn(1)
}

// toll returns an arc's toll τ = terms·x − offset, over the program's columns and in the trip's scale.
func (t *trip) toll(k int) (terms program.Linear, offset float64) {
	a := &t.arcs[k]
	for _, price := range a.prices {
		terms = append(terms, simplex.Entry{Index: price.Var, Value: price.Coef * t.block.Program.Unit[price.Var] / t.scale})
	}
	return terms, (a.low - a.cost) / t.scale
}

// addChoice adds Σ z = 1, the definition of φ, and the value-function cuts. Costs are measured from the least.
func (f *Formulation) addChoice(t *trip, least float64) {
	var one []simplex.Entry
	value := []simplex.Entry{{Index: t.value, Value: -1}}
	for i, r := range t.routes {
		z, cost := t.choices[i][0].Variable, (r.cost-least)/t.scale
		if agree(r.cost, least) {
			cost = 0
		}
		one, value = append(one, simplex.Entry{Index: z, Value: 1}), append(value, simplex.Entry{Index: z, Value: cost})
		cut := []simplex.Entry{{Index: t.value, Value: 1}}
		for _, k := range r.tolled {
			terms, offset := t.toll(k)
			cut, cost = append(cut, terms.Times(-1)...), cost-offset
		}
		t.choices[i][1] = block.Side{Variable: f.addRow(math.Inf(-1), cost, cut...), Bound: cost, Sign: -1}
	}
	for _, a := range t.tolls {
		value = append(value, simplex.Entry{Index: a.payment, Value: 1})
	}
	f.addRow(1, 1, one...)
	f.addRow(0, 0, value...)
}

// addPayment adds the definition of an arc's share, and the linearization of its payment. A bound M or N that would
// drown the other numbers is left out, and branching does its work.
func (f *Formulation) addPayment(t *trip, a *toll) {
	share, borne := []simplex.Entry{{Index: a.share, Value: -1}}, program.Linear{{Index: a.payment, Value: -1}}
	for i, r := range t.routes {
		at := slices.Index(r.tolled, a.arc)
		if at >= 0 {
			z := t.choices[i][0].Variable
			share, borne = append(share, simplex.Entry{Index: z, Value: 1}), append(borne, simplex.Entry{Index: z, Value: r.most[at] / t.scale})
		}
	}
	f.addRow(0, 0, share...)
	if borne.Largest() <= block.MaxMagnitude {
		f.addRow(0, math.Inf(1), borne...)
	}
	unpaid, offset := t.toll(a.arc)
	unpaid = append(unpaid, simplex.Entry{Index: a.payment, Value: -1})
	a.unpaid = block.Side{Variable: f.addRow(offset, math.Inf(1), slices.Clone(unpaid)...), Bound: offset, Sign: 1}
	span := t.arcs[a.arc].span / t.scale
	if span <= block.MaxMagnitude {
		f.addRow(math.Inf(-1), offset+span, append(unpaid, simplex.Entry{Index: a.share, Value: span})...)
	}
}

// fold takes the block out of the LP. One multiplier carries all of the dual objective until a solution is completed.
func (t *trip) fold(least float64, gap []float64) *tree.Fold {
	b, unit := t.block, t.block.Program.Unit
	fold := &tree.Fold{Columns: b.Own, Values: make([]tree.Affine, len(b.Own)), Rows: b.Rows, Complete: t.setMultipliers}
	valueOf := func(j int) *tree.Affine {
		at, _ := slices.BinarySearch(b.Own, j)
		return &fold.Values[at]
	}
	for i, r := range t.routes {
		for _, k := range r.arcs {
			j := t.arcs[k].flow
			flow := valueOf(j)
			flow.Terms = append(flow.Terms, simplex.Entry{Index: t.choices[i][0].Variable, Value: t.demand / unit[j]})
		}
	}
	j := t.terminal()
	rate := -t.demand / (gap[j] * unit[j])
	*valueOf(j) = tree.Affine{Constant: rate * least, Terms: []simplex.Entry{{Index: t.value, Value: rate * t.scale}}}
	return fold
}
