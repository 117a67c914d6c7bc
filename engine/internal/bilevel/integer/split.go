package integer

import (
	"cmp"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// obstacle is the statement that sign times a variable of the program exceeds most, and so is at least next.
// Both are in the model's units.
type obstacle struct {
	variable         int
	sign, most, next float64
	distance         float64 // of the node's point from it, in the program's units
}

// halfway lies between the values at which an obstacle stands and those at which it does not.
func (o obstacle) halfway() float64 { return o.next - (o.next-o.most)/2 }

// floorTo allows nothing for rounding. An obstacle that stands a step too early only makes a split weaker, while one
// that stands too late would take an answer for open that is barred.
func floorTo(v, step float64) float64 { return math.Floor(v/step) * step }

// narrow holds sign times a variable of the program above or below a bound. On a row in fractions the bound gives
// way by its rounding error, or it could pass a side that it is meant to meet: 0.37 − 3·0.37 lies above −0.74.
func (p *problem) narrow(place tree.Domain, j int, sign, bound float64, above bool) tree.Domain {
	bound *= sign / p.program.Unit[j]
	if above == (sign > 0) {
		return place.AtLeast(j, bound-p.give(j, bound))
	}
	return place.AtMost(j, bound+p.give(j, bound))
}

// give is the rounding error of a bound on a variable of the program, in its units.
func (p *problem) give(j int, bound float64) float64 {
	if i := j - p.program.Columns; i < 0 || p.program.Integral[i] {
		return 0
	}
	return simplex.Rounding * math.Abs(bound)
}

// oneOf returns a child for each obstacle, in which it is the first to stand, and the place where none does.
// The farthest come first, and so get the largest children, which are then the likeliest to be ruled out.
func (p *problem) oneOf(place tree.Domain, obstacles []obstacle) (children []tree.Child, none tree.Domain) {
	slices.SortStableFunc(obstacles, func(a, b obstacle) int { return cmp.Compare(b.distance, a.distance) })
	for _, o := range obstacles {
		children = append(children, tree.Child{Domain: p.narrow(place, o.variable, o.sign, o.next, true)})
		place = p.narrow(place, o.variable, o.sign, o.most, false)
	}
	slices.Reverse(children)
	return children, place
}

// greatest returns the most that sign times some terms can be within a node.
func (p *problem) greatest(n *tree.Node, terms []models.Term, sign float64) (most float64) {
	for _, t := range terms {
		if lower, upper := p.bounds(n, t.Var); t.Coef != 0 {
			most += max(sign*t.Coef*lower, sign*t.Coef*upper)
		}
	}
	return most
}

// stands reports whether an obstacle can stand within a node, as far as its variable's bounds tell, and
// sets its distance.
func (p *problem) stands(n *tree.Node, o *obstacle) bool {
	lower, upper := p.bounds(n, o.variable)
	o.distance = p.distance(n, *o)
	return max(o.sign*lower, o.sign*upper) >= o.halfway()
}

func (p *problem) distance(n *tree.Node, o obstacle) float64 {
	return o.next/p.program.Unit[o.variable] - o.sign*n.Point[o.variable]
}

// isClear reports whether a node's point is well short of an obstacle, even after that has given way. Otherwise
// the obstacle's child would hold the point again, and be split in the same way for ever.
func (p *problem) isClear(n *tree.Node, o obstacle) bool {
	margin := clearly + leeway*p.give(o.variable, o.next/p.program.Unit[o.variable])
	return p.distance(n, o) >= margin // a difference, since beside a large value the margin would be lost
}

// splitOnAnswer is Xu and Wang's split: either the decision takes one of the rows away from a better answer,
// or the follower does as well as that.
func (p *problem) splitOnAnswer(n *tree.Node, point []float64, better answer) []tree.Child {
	var obstacles []obstacle
	for _, r := range p.rows {
		for _, side := range [2][2]float64{{1, r.upper}, {-1, r.lower}} {
			sign := side[0]
			room := max(sign*(side[1]-sum(r.own, better.point)), sign*sum(r.links, point))
			if p.greatest(n, r.links, sign) > room {
				obstacles = append(obstacles, p.exceeding(n, r, sign, room, point)...)
			}
		}
	}
	children, none := p.oneOf(n.Domain, p.distinct(n, obstacles))
	return append([]tree.Child{{Domain: p.gainOf(better).impose(none)}}, children...)
}

// exceeding returns obstacles of which one stands wherever sign times the leader's part of a row exceeds some room.
func (p *problem) exceeding(n *tree.Node, r row, sign, room float64, point []float64) (obstacles []obstacle) {
	if step := p.program.Spacing(r.links); r.part >= 0 && step > 0 {
		here := math.Round(sign*sum(r.links, point)/step) * step
		o := obstacle{variable: p.program.Columns + r.part, sign: sign, most: max(here, floorTo(room, step))}
		if o.next = o.most + step; p.isClear(n, o) {
			return []obstacle{o}
		}
	}
	// Without a grid, or on one so fine that a point which is nearly whole could span a step, split on its terms:
	// it cannot rise unless one of them does.
	for _, t := range r.links {
		o := obstacle{variable: t.Var, sign: math.Copysign(1, sign*t.Coef)}
		if o.most = o.sign * point[t.Var]; r.part < 0 {
			o.most = max(o.most, math.Floor(room/math.Abs(t.Coef)))
		}
		o.next = o.most + 1
		obstacles = append(obstacles, o)
	}
	return obstacles
}

// distinct keeps the nearest of the obstacles on each side of a variable, if it can stand.
func (p *problem) distinct(n *tree.Node, obstacles []obstacle) []obstacle {
	slices.SortStableFunc(obstacles, func(a, b obstacle) int {
		return cmp.Or(a.variable-b.variable, cmp.Compare(a.sign, b.sign), cmp.Compare(a.most, b.most))
	})
	var kept []obstacle
	for _, o := range slices.CompactFunc(obstacles, func(a, b obstacle) bool { return a.variable == b.variable && a.sign == b.sign }) {
		if p.stands(n, &o) {
			kept = append(kept, o)
		}
	}
	return kept
}

// splitOnIntegers is for a point that is as good as a best answer only as far as the whole gain can tell. It splits
// off the values of its integers, among which the continuous terms must match an answer, if there is one.
func (p *problem) splitOnIntegers(n *tree.Node, point []float64, best answer) []tree.Child {
	integers := slices.Concat(p.Links, p.integers)
	children := p.otherDecisions(n, integers, point)
	if best.point == nil {
		return children
	}
	return append([]tree.Child{{Domain: p.restOf(best).impose(fix(p.program, n.Domain, integers, point))}}, children...)
}

// otherDecisions returns children that leave out just the values that some integers have at a point.
func (p *problem) otherDecisions(n *tree.Node, integers []int, point []float64) []tree.Child {
	var obstacles []obstacle
	for _, j := range integers {
		for _, sign := range [2]float64{1, -1} {
			obstacles = append(obstacles, obstacle{variable: j, sign: sign, most: sign * point[j], next: sign*point[j] + 1})
		}
	}
	children, _ := p.oneOf(n.Domain, p.distinct(n, obstacles))
	return children
}
