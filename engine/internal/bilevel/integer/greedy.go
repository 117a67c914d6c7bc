package integer

import (
	"cmp"
	"math"
	"slices"

	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// packing is a monotone follower's problem with nothing interdicted, seen as a multidimensional knapsack.
type packing struct {
	items []item
	least []float64 // the lower bounds, with a value for each variable
	// room is the slack of that point, to the upper and to the lower side, of each row without links.
	room [][2]float64
}

// item is a variable yⱼ with dⱼ > 0.
type item struct {
	variable   int
	gain, most float64
	uses       []models.Term // its coefficients, indexed as room is
	weight     float64       // Σᵢ |Bᵢⱼ| / roomᵢ
}

// byEfficiency puts the greater gain per weight first.
func byEfficiency(a, b item) int { return cmp.Compare(b.gain*a.weight, a.gain*b.weight) }

// findPacking returns nil unless the follower's lower bounds are a feasible response to start from.
func (p *problem) findPacking() *packing {
	m, uses, caps := p.Model, map[int][]models.Term{}, map[int]float64{}
	k := &packing{least: make([]float64, len(m.Variables))}
	for _, j := range p.variables {
		k.least[j], caps[j] = m.Variables[j].Lower, m.Variables[j].Upper
		if m.Variables[j].Integer {
			k.least[j] = math.Ceil(k.least[j])
		}
		if math.IsInf(k.least[j], 0) || k.least[j] > caps[j] {
			return nil
		}
	}
	for _, r := range p.rows {
		t := r.own[0]
		if r.links != nil {
			caps[t.Var] = min(caps[t.Var], max(r.lower/t.Coef, r.upper/t.Coef)+max(0, -r.links[0].Coef/t.Coef))
			continue
		}
		used := sum(r.own, k.least)
		if used < r.lower || used > r.upper {
			return nil
		}
		for _, t := range r.own {
			uses[t.Var] = append(uses[t.Var], models.Term{Var: len(k.room), Coef: t.Coef})
		}
		k.room = append(k.room, [2]float64{r.upper - used, used - r.lower})
	}
	for _, t := range m.Rows[p.gain].Terms {
		it := item{t.Var, t.Coef, caps[t.Var] - k.least[t.Var], uses[t.Var], relativeError}
		for _, use := range it.uses {
			it.weight += math.Abs(use.Coef) / max(k.room[use.Var][sideOf(use)], relativeError)
		}
		if it.gain > 0 {
			k.items = append(k.items, it)
		}
	}
	return k
}

// sideOf returns the index, within a room, of the side that a coefficient uses up.
func sideOf(use models.Term) int {
	if use.Coef > 0 {
		return 0
	}
	return 1
}

// packGreedily is a separation heuristic for interdiction cuts. It returns a feasible response to the decision that
// interdicts nothing, and fills it in decreasing order of dⱼ·(1 − Σₖ zₖ) / weight, with z from the node's point.
func (p *problem) packGreedily(n *tree.Node) response {
	k := p.packing
	items := slices.Clone(k.items)
	for i := range items {
		it := &items[i]
		open := 1 + interdictedWeight
		for _, d := range p.interdictions[it.variable] {
			interdicted := n.Point[d.link] * p.program.Unit[d.link]
			if !d.isOne {
				interdicted = 1 - interdicted
			}
			open -= interdicted
		}
		it.gain *= open
	}
	slices.SortFunc(items, byEfficiency)
	point, room := slices.Clone(k.least), slices.Clone(k.room)
	for _, it := range items {
		amount := it.most
		for _, use := range it.uses {
			amount = min(amount, room[use.Var][sideOf(use)]/math.Abs(use.Coef))
		}
		if p.Model.Variables[it.variable].Integer {
			amount = math.Floor(amount)
		}
		if amount <= 0 || math.IsInf(amount, 1) {
			continue
		}
		point[it.variable] += amount
		for _, use := range it.uses {
			room[use.Var][0] -= amount * use.Coef
			room[use.Var][1] += amount * use.Coef
		}
	}
	return response{point: point, gain: sum(p.Model.Rows[p.gain].Terms, point)}
}
