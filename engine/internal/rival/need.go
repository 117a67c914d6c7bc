package rival

import (
	"context"
	"slices"

	"paretowalk/engine/internal/tree"
)

// need is the least that a variable of the program must be, in its units, for the follower to do as well as with
// some answer.
type need struct {
	variable int
	least    float64
}

func (p *problem) needOn(row int, least float64) need {
	j := p.program.Columns + row
	return need{j, least / p.program.Unit[j]}
}

// gainOf returns the need of the whole gain.
func (p *problem) gainOf(best answer) need {
	if p.rest >= 0 {
		return p.needOn(p.gain, best.gain-leeway*best.doubt)
	}
	return p.needOn(p.gain, best.gain-best.doubt)
}

// restOf returns the need among the points that have the integers of an answer.
func (p *problem) restOf(best answer) need {
	if p.rest < 0 {
		return p.gainOf(best)
	}
	return p.needOn(p.rest, sum(p.Model.Rows[p.rest].Terms, best.point))
}

// tie returns a best answer that has the integers of a point, or none. The point must be nearly as good as best.
func (r *rule) tie(ctx context.Context, point []float64, best answer) (answer, error) {
	if r.rest < 0 || !slices.ContainsFunc(r.integers, func(j int) bool { return point[j] != best.point[j] }) {
		return best, nil
	}
	other, err := r.own.solve(ctx, r.lp, fix(r.own.Program, r.own.at(point), r.integers, point))
	if err != nil || other.gain+other.doubt < best.gain-best.doubt-r.own.blur() {
		return answer{}, err
	}
	return other, nil
}

func (d need) holdsAt(n *tree.Node) bool {
	lower, _ := n.Bounds(d.variable)
	return lower >= d.least || n.Point[d.variable] >= d.least-n.Allows(looseGain) && (n.Ray == nil || n.Ray[d.variable] >= 0)
}

func (d need) impose(place tree.Place) tree.Place { return place.AtLeast(d.variable, d.least) }
