package integer

import (
	"context"
	"slices"

	"paretowalk/engine/internal/tree"
)

// need is the least that sign times a variable of the program must be, in its units, for the follower to do as well
// as with some answer.
type need struct {
	variable    int
	sign, least float64
}

func (p *problem) needOn(row int, least float64) need {
	j := p.program.Columns + row
	return need{j, 1, least / p.program.Unit[j]}
}

// gainOf returns the need of the whole gain.
func (p *problem) gainOf(best answer) need {
	if p.rest >= 0 {
		return p.needOn(p.gain, best.gain-leeway*best.doubt)
	}
	return p.needOn(p.gain, best.gain-best.doubt)
}

// restOf returns the needs among the points that have the decision and the integers of an answer.
func (p *problem) restOf(best answer) needs {
	if p.rest < 0 {
		return needs{p.gainOf(best)}
	}
	return append(needs{p.needOn(p.rest, sum(p.Model.Rows[p.rest].Terms, best.point))}, best.face...)
}

// tie returns a best answer that has the integers of a point, or none. The point must be nearly as good as best.
func (r *rule) tie(ctx context.Context, point []float64, best answer) (answer, error) {
	if r.rest < 0 || !slices.ContainsFunc(r.integers, func(j int) bool { return point[j] != best.point[j] }) {
		return best, nil
	}
	other, err := r.solveWithFace(ctx, fix(r.own.Program, r.own.at(point), r.integers, point))
	if err != nil || other.gain+other.doubt < best.gain-best.doubt-r.own.blur() {
		return answer{}, err
	}
	return other, nil
}

func (d need) holdsAt(n *tree.Node) bool {
	lower, upper := n.Bounds(d.variable)
	if min(d.sign*lower, d.sign*upper) >= d.least {
		return true
	}
	return d.sign*n.Point[d.variable] >= d.least-n.Tolerance(looseGain) && (n.Ray == nil || d.sign*n.Ray[d.variable] >= 0)
}

func (d need) impose(place tree.Domain) tree.Domain {
	if d.sign < 0 {
		return place.AtMost(d.variable, -d.least)
	}
	return place.AtLeast(d.variable, d.least)
}

// needs must all hold.
type needs []need

func (all needs) holdsAt(n *tree.Node) bool {
	return !slices.ContainsFunc(all, func(d need) bool { return !d.holdsAt(n) })
}

func (all needs) impose(place tree.Domain) tree.Domain {
	for _, d := range all {
		place = d.impose(place)
	}
	return place
}
