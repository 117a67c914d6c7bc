package integer

import (
	"cmp"
	"math"
	"slices"

	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// packing is the problem of a follower that drops, with nothing barred, if it can start from its lower bounds.
type packing struct {
	items []item
	least []float64 // that answer, with a value for each variable
	// room is what it leaves below the upper and above the lower side of each row without links.
	room [][2]float64
}

// item is a variable of which the follower gains from more.
type item struct {
	variable   int
	gain, most float64
	uses       []models.Term // of rows
	bulk       float64       // the shares of their room that one unit takes
}

func (p *problem) findPacking() *packing {
	m, uses, caps := p.Model, map[int][]models.Term{}, map[int]float64{}
	k := &packing{least: make([]float64, len(m.Variables))}
	for _, j := range p.Statement.own {
		if k.least[j], caps[j] = m.Variables[j].Lower, m.Variables[j].Upper; m.Variables[j].Integer {
			k.least[j] = math.Ceil(k.least[j])
		}
		if math.IsInf(k.least[j], 0) || k.least[j] > caps[j] {
			return nil
		}
	}
	for _, r := range p.rows {
		if t := r.own[0]; r.links != nil {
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
		it := item{t.Var, t.Coef, caps[t.Var] - k.least[t.Var], uses[t.Var], tolerance}
		for _, use := range it.uses {
			it.bulk += math.Abs(use.Coef) / max(k.room[use.Var][sideOf(use)], tolerance)
		}
		if it.gain > 0 {
			k.items = append(k.items, it)
		}
	}
	return k
}

func sideOf(use models.Term) int {
	if use.Coef > 0 {
		return 0
	}
	return 1
}

// packGreedily returns an answer to the decision that bars nothing, of which a node's decision bars little.
func (p *problem) packGreedily(n *tree.Node) answer {
	k := p.packing
	items := slices.Clone(k.items)
	for i := range items {
		it := &items[i]
		open := 1.01 // an item that is barred may still fill what room is left, and so strengthen the cut
		for _, d := range p.drops[it.variable] {
			barred := n.Point[d.link] * p.program.Unit[d.link]
			if !d.isOne {
				barred = 1 - barred
			}
			open -= barred
		}
		it.gain *= open
	}
	slices.SortFunc(items, func(a, b item) int { return cmp.Compare(b.gain*a.bulk, a.gain*b.bulk) })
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
	return answer{point: point, gain: sum(p.Model.Rows[p.gain].Terms, point)}
}
