package bilevel

import (
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
)

// side is one side of a row or bound of the follower. At a best answer it is tight or has a zero
// multiplier: the two make a complementarity pair.
type side struct {
	variable int     // in the program
	bound    float64 // the value of the variable at which the side is tight
	sign     float64 // +1 for a lower side, −1 for an upper
}

// slack returns how far a point, over all of the program's variables, is from making s tight.
func (s side) slack(point []float64) float64 { return s.sign * (point[s.variable] - s.bound) }

// slackAt is slack at a node's point, or far along its ray.
func (s side) slackAt(n *tree.Node) float64 {
	switch lower, upper := n.Bounds(s.variable); {
	case lower == s.bound && upper == s.bound:
		return 0
	case n.Ray != nil && s.sign*n.Ray[s.variable] > 0:
		return max(1, s.slack(n.Point))
	}
	return s.slack(n.Point)
}

// tighten returns the part of a place where s is tight.
func (s side) tighten(p tree.Domain) tree.Domain {
	if s.sign > 0 {
		return p.AtMost(s.variable, s.bound)
	}
	return p.AtLeast(s.variable, s.bound)
}

// support is the sides with a positive multiplier in one solution of a block's dual. Every point that
// makes them tight is a best answer. Where that solution is optimal, the converse holds too.
type support []side

func (s support) tighten(p tree.Domain) tree.Domain {
	for _, side := range s {
		p = side.tighten(p)
	}
	return p
}

func (s support) isTight(n *tree.Node) bool {
	return !slices.ContainsFunc(s, func(s side) bool { return s.slackAt(n) > n.Tolerance(looseSlack) })
}

// reachable reports whether a solution might make a side of variable j tight.
func reachable(p *program.Program, j int, sign float64) bool {
	if sign > 0 {
		return !math.IsInf(p.Lower[j], 0) && p.Least[j] <= p.Lower[j]+apart
	}
	return !math.IsInf(p.Upper[j], 0) && p.Most[j] >= p.Upper[j]-apart
}
