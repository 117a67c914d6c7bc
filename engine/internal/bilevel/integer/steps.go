package integer

import (
	"math"

	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// step is a change of one or two of the follower's integers, each by one, that improves its gain. At every
// solution something must stand in its way (Wang and Xu).
type step struct {
	obstacles []obstacle
	rows      [][]models.Term // of each obstacle; nil for a bound
}

const (
	// fewChildren is the most that a split on a step may have to be preferred to solving the follower's MILP.
	fewChildren = 4
	// mostSteps bounds the time that a look through the steps takes.
	mostSteps = 600
)

func (p *problem) findSteps() (steps []step) {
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
			steps = append(steps, p.newStep(columns, a))
		}
	}
	for i := 0; i < len(moves) && len(moves)*len(moves) <= 4*mostSteps; i++ {
		for _, b := range moves[i+1:] {
			first, second := gain[moves[i].Var]*moves[i].Coef, gain[b.Var]*b.Coef
			if moves[i].Var != b.Var && first+second > tolerance*(math.Abs(first)+math.Abs(second)) {
				steps = append(steps, p.newStep(columns, moves[i], b))
			}
		}
	}
	return steps
}

func (p *problem) newStep(columns map[int][]models.Term, moves ...models.Term) (s step) {
	changes := make([]float64, len(p.rows))
	for _, move := range moves {
		v := p.Model.Variables[move.Var]
		if end := math.Floor(max(move.Coef*v.Lower, move.Coef*v.Upper)); !math.IsInf(end, 0) {
			s.obstacles, s.rows = append(s.obstacles, obstacle{variable: move.Var, sign: move.Coef, most: end - 1, next: end}), append(s.rows, nil)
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
		o := obstacle{variable: p.program.Columns + p.rows[i].index, sign: sign, most: room, next: room}
		if spacing := p.program.Spacing(r.Terms); spacing > 0 {
			o.most = floorTo(room, spacing)
			o.next = o.most + spacing
		}
		s.obstacles, s.rows = append(s.obstacles, o), append(s.rows, r.Terms)
	}
	return s
}

// splitOnStep looks for a step that is free at a node's point, and has the fewest obstacles within the node.
func (p *problem) splitOnStep(n *tree.Node) (children []tree.Child, found bool) {
	var best, standing []obstacle
	for _, s := range p.steps {
		if n.Ray != nil || found && len(best) == 0 {
			break
		}
		if !p.isFree(n, s) {
			continue
		}
		standing = standing[:0]
		for k, o := range s.obstacles {
			if len(standing) <= fewChildren && p.stands(n, &o) && (s.rows[k] == nil || p.greatest(n, s.rows[k], o.sign) >= o.next-tolerance*(1+math.Abs(o.next))) {
				standing = append(standing, o)
			}
		}
		if len(standing) <= fewChildren && (!found || len(standing) < len(best)) {
			best, found = append(best[:0], standing...), true
		}
	}
	children, _ = p.oneOf(n.Domain, best)
	return children, found
}

func (p *problem) isFree(n *tree.Node, s step) bool {
	for _, o := range s.obstacles {
		if !p.isClear(n, o) {
			return false
		}
	}
	return true
}
