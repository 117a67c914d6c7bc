package routes

import (
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/models"
)

// network is a block that sends a demand from one source to one sink, over arcs that can each carry all of it. Its
// numbers are in the model's units. Node 0 is the missing end of the columns that are in only one row.
type network struct {
	arcs         []arc
	nodes        []node
	source, sink int
	demand       float64
	scale        float64 // a power of two near the cost of a typical arc
	block        *block.Block
}

type node struct {
	potential int     // the column of the row's multiplier
	sign      float64 // the factor that makes the row read outflow − inflow = supply
	out, in   []int
}

// arc is a column of the block. Its dual row is cost + prices·x − u(tail) + u(head) = reduced cost.
type arc struct {
	tail, head        int
	flow, reducedCost int // columns
	cost              float64
	prices            []models.Term
	// low is the arc's least cost within the bounds of the prices, and span is its greatest toll.
	low, span float64
}

// readNetwork returns the network that a primal-dual block states, or nil. It reads the dual rows, one for each arc,
// and takes the supplies from the duality gap, whose coefficients are given by column.
func readNetwork(b *block.Block, gap []float64) *network {
	m := b.Program.Model
	g := &network{block: b, nodes: []node{{potential: -1}}}
	sides, flows := map[int]block.Side{}, map[int]bool{} // the primal sides, by multiplier; their columns
	for _, pair := range b.Pairs {
		sides[pair[1].Variable], flows[pair[0].Variable] = pair[0], true
	}
	nodeOf := map[int]int{}
	for _, j := range b.Own {
		_, paired := sides[j]
		if !paired && !flows[j] {
			nodeOf[j] = len(g.nodes)
			g.nodes = append(g.nodes, node{potential: j})
		}
	}
	var ends [][]models.Term // of each arc: its nodes, with its coefficients in their rows
	for _, r := range b.Rows {
		row := m.Rows[r-b.Program.Columns]
		if !slices.ContainsFunc(row.Terms, func(t models.Term) bool { return !flows[t.Var] && t.Coef != 0 }) {
			continue // a primal row, without the leader
		}
		a, incidence, ok := readArc(m, row, sides, nodeOf)
		if !ok {
			return nil
		}
		g.arcs, ends = append(g.arcs, a), append(ends, incidence)
	}
	if len(g.arcs) != len(flows) || !g.orient(ends) || !g.findTerminals(gap) {
		return nil
	}
	if slices.ContainsFunc(g.arcs, func(a arc) bool { return m.Variables[a.flow].Upper < g.demand }) {
		return nil
	}
	return g
}

// readArc reads a row as the dual row of a column from zero up, which has coefficients of ±1 in at most two equations.
func readArc(m *models.Model, row models.Row, sides map[int]block.Side, nodeOf map[int]int) (a arc, ends []models.Term, ok bool) {
	a = arc{flow: -1, cost: -row.Lower}
	for _, t := range row.Terms {
		side, paired := sides[t.Var]
		switch {
		case t.Coef == 0:
		case m.Variables[t.Var].Owner == models.Leader:
			a.prices = append(a.prices, t)
		case math.Abs(t.Coef) != 1:
			return a, nil, false
		case nodeOf[t.Var] > 0:
			ends = append(ends, models.Term{Var: nodeOf[t.Var], Coef: -t.Coef})
		case !paired || side.Sign > 0 && side.Bound != 0:
			return a, nil, false
		case side.Sign > 0:
			a.flow, a.reducedCost = side.Variable, t.Var
		}
	}
	return a, ends, a.flow >= 0 && len(ends) <= 2 && row.Lower == row.Upper
}

// orient gives the rows signs with which each column leaves one node and enters another, if there are such signs.
func (g *network) orient(ends [][]models.Term) bool {
	// Rows i and k of one column need signᵢ·aᵢ = −signₖ·aₖ. Element 2i stands for signᵢ = 1, and 2i + 1 for −1.
	same := program.NewPartition(2 * len(g.nodes))
	for _, e := range ends {
		if len(e) == 2 {
			flip := int(1+e[0].Coef*e[1].Coef) / 2
			same.Join(2*e[0].Var, 2*e[1].Var+flip)
			same.Join(2*e[0].Var+1, 2*e[1].Var+1-flip)
		}
	}
	for i := range g.nodes {
		plus, minus := same.Find(2*i), same.Find(2*i+1)
		if plus == minus {
			return false
		}
		g.nodes[i].sign = math.Copysign(1, float64(minus-plus))
	}
	for k := range g.arcs {
		a := &g.arcs[k]
		for _, e := range ends[k] {
			if g.nodes[e.Var].sign*e.Coef > 0 {
				a.tail = e.Var
			} else {
				a.head = e.Var
			}
		}
		g.nodes[a.tail].out = append(g.nodes[a.tail].out, k)
		g.nodes[a.head].in = append(g.nodes[a.head].in, k)
	}
	return true
}

// findTerminals reports whether one node supplies a demand and one takes it. Node 0 balances the others.
func (g *network) findTerminals(gap []float64) bool {
	supplies := make([]float64, len(g.nodes))
	for i := 1; i < len(g.nodes); i++ {
		supplies[i] = -g.nodes[i].sign * gap[g.nodes[i].potential]
		supplies[0] -= supplies[i]
	}
	g.demand = slices.Max(supplies)
	g.source, g.sink = slices.Index(supplies, g.demand), slices.Index(supplies, -g.demand)
	terminals := slices.DeleteFunc(supplies, func(s float64) bool { return s == 0 })
	return len(terminals) == 2 && g.sink >= 0
}

// setPrices works out the range of each arc's cost, for prices up to some upper bounds. It reports whether every cycle
// then has a positive cost.
func (g *network) setPrices(upper []float64) bool {
	variables := g.block.Program.Model.Variables
	exponents, count := 0, 0
	for k := range g.arcs {
		a := &g.arcs[k]
		a.low, a.span = a.cost, 0
		for _, t := range a.prices {
			a.low += min(t.Coef*variables[t.Var].Lower, t.Coef*upper[t.Var])
			a.span += math.Abs(t.Coef) * (upper[t.Var] - variables[t.Var].Lower)
		}
		if math.IsInf(a.low, 0) {
			return false
		}
		for _, size := range [2]float64{a.low, a.span} {
			if size != 0 && !math.IsInf(size, 0) {
				exponents, count = exponents+math.Ilogb(size), count+1
			}
		}
	}
	g.scale = math.Ldexp(2, exponents/max(count, 1))
	costs := g.costs(func(a *arc) float64 { return a.low - leastCycle*g.scale })
	return g.relax(make([]float64, len(g.nodes)), costs)
}

func (g *network) costs(of func(*arc) float64) []float64 {
	costs := make([]float64, len(g.arcs))
	for k := range g.arcs {
		costs[k] = of(&g.arcs[k])
	}
	return costs
}

// setMultipliers writes an optimal dual solution into a point of the program: the distances to the sink at its prices.
func (g *network) setMultipliers(x []float64) {
	unit := g.block.Program.Unit
	costs := g.costs(func(a *arc) float64 {
		cost := a.cost
		for _, t := range a.prices {
			cost += t.Coef * x[t.Var] * unit[t.Var]
		}
		return cost
	})
	u := g.potentials(costs)
	for i, n := range g.nodes[1:] {
		x[n.potential] = n.sign * u[i+1] / unit[n.potential]
	}
	for k, a := range g.arcs {
		x[a.reducedCost] = max(0, costs[k]-u[a.tail]+u[a.head]) / unit[a.reducedCost]
	}
}
