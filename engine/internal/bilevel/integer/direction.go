package integer

import (
	"math"

	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// direction is an improving direction Δ: a change of one or two of the follower's integers by ±1, with d·Δ > 0.
// At every solution y + Δ is infeasible, so one of the disjuncts holds (Wang and Xu, 2017).
type direction struct {
	disjuncts []disjunct
	rows      [][]models.Term // the terms of the row of each disjunct; nil for a variable
}

// findDirections lists the improving directions of one variable, and those of two if they are few enough.
func (p *problem) findDirections() (directions []direction) {
	gain, columns := map[int]float64{}, map[int][]models.Term{}
	for _, t := range p.Model.Rows[p.gain].Terms {
		gain[t.Var] = t.Coef
	}
	for i, r := range p.rows {
		for _, t := range r.own {
			columns[t.Var] = append(columns[t.Var], models.Term{Var: i, Coef: t.Coef})
		}
	}
	var moves []models.Term
	for _, j := range p.integers {
		moves = append(moves, models.Term{Var: j, Coef: 1}, models.Term{Var: j, Coef: -1})
	}
	for _, a := range moves {
		if gain[a.Var]*a.Coef > 0 {
			directions = append(directions, p.newDirection(columns, a))
		}
	}
	for i := 0; i < len(moves) && len(moves)*len(moves) <= 4*maxDirections; i++ {
		for _, b := range moves[i+1:] {
			first, second := gain[moves[i].Var]*moves[i].Coef, gain[b.Var]*b.Coef
			if moves[i].Var != b.Var && first+second > relativeError*(math.Abs(first)+math.Abs(second)) {
				directions = append(directions, p.newDirection(columns, moves[i], b))
			}
		}
	}
	return directions
}

// newDirection finds a disjunct for each bound and row that the moves could violate. columns holds B by variable.
func (p *problem) newDirection(columns map[int][]models.Term, moves ...models.Term) (s direction) {
	changes := make([]float64, len(p.rows))
	for _, move := range moves {
		v := p.Model.Variables[move.Var]
		end := math.Floor(max(move.Coef*v.Lower, move.Coef*v.Upper))
		if !math.IsInf(end, 0) {
			s.disjuncts, s.rows = append(s.disjuncts, disjunct{variable: move.Var, sign: move.Coef, most: end - 1, next: end}), append(s.rows, nil)
		}
		for _, t := range columns[move.Var] {
			changes[t.Var] += move.Coef * t.Coef
		}
	}
	for i, change := range changes {
		r, sign := p.Model.Rows[p.rows[i].index], math.Copysign(1, change)
		room := max(sign*r.Lower, sign*r.Upper) - math.Abs(change)
		if change == 0 || math.IsInf(room, 0) {
			continue
		}
		o := disjunct{variable: p.program.Columns + p.rows[i].index, sign: sign, most: room, next: room}
		spacing := p.program.Spacing(r.Terms)
		if spacing > 0 {
			o.most = floorTo(room, spacing)
			o.next = o.most + spacing
		}
		s.disjuncts, s.rows = append(s.disjuncts, o), append(s.rows, r.Terms)
	}
	return s
}

// branchOnDirection looks among the directions that are feasible at a node's point for the one with the fewest
// children. A direction that is found and has no children proves that the node holds no solution.
func (p *problem) branchOnDirection(n *tree.Node) (children []tree.Child, found bool) {
	var best, feasible []disjunct
	for _, s := range p.directions {
		if n.Ray != nil || found && len(best) == 0 {
			break
		}
		if !p.isFeasible(n, s) {
			continue
		}
		feasible = feasible[:0]
		for k, o := range s.disjuncts {
			if len(feasible) <= maxChildren && p.canHold(n, &o) && (s.rows[k] == nil || p.maxActivity(n, s.rows[k], o.sign) >= o.next-relativeError*(1+math.Abs(o.next))) {
				feasible = append(feasible, o)
			}
		}
		if len(feasible) <= maxChildren && (!found || len(feasible) < len(best)) {
			best, found = append(best[:0], feasible...), true
		}
	}
	children, _ = p.partition(n.Domain, best)
	return children, found
}

// isFeasible reports whether y + Δ is feasible at a node's point.
func (p *problem) isFeasible(n *tree.Node, s direction) bool {
	for _, o := range s.disjuncts {
		if !p.isViolated(n, o) {
			return false
		}
	}
	return true
}
