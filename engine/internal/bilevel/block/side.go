package block

import (
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Side is the inequality Sign·(v − Bound) ≥ 0 on a column or a row v of the program.
type Side struct {
	Variable int
	Bound    float64
	Sign     float64 // +1 for a lower side, −1 for an upper
}

// Slack returns Sign·(v − Bound) at a point over all of the program's variables.
func (s Side) Slack(point []float64) float64 { return s.Sign * (point[s.Variable] - s.Bound) }

// SlackAt is Slack at a node's point. It is at least 1 if the slack grows along the node's ray.
func (s Side) SlackAt(n *tree.Node) float64 {
	lower, upper := n.Bounds(s.Variable)
	switch {
	case lower == s.Bound && upper == s.Bound:
		return 0
	case n.Ray != nil && s.Sign*n.Ray[s.Variable] > 0:
		return max(1, s.Slack(n.Point))
	}
	return s.Slack(n.Point)
}

// Tighten returns the part of a domain where the slack is zero.
func (s Side) Tighten(p tree.Domain) tree.Domain {
	if s.Sign > 0 {
		return p.AtMost(s.Variable, s.Bound)
	}
	return p.AtLeast(s.Variable, s.Bound)
}

// CanBeTight reports whether a side of variable j is finite, and not proved slack at every solution.
func CanBeTight(p *program.Program, j int, sign float64) bool {
	if sign > 0 {
		return !math.IsInf(p.Lower[j], 0) && p.Least[j] <= p.Lower[j]+provedSlack
	}
	return !math.IsInf(p.Upper[j], 0) && p.Most[j] >= p.Upper[j]-provedSlack
}

// Support is the sides with a positive multiplier in a dual feasible solution λ. Every feasible point that makes
// them tight is a best response. At decisions where λ is optimal, the converse holds too.
type Support []Side

// Tighten returns the part of a domain where all the sides are tight.
func (s Support) Tighten(domain tree.Domain) tree.Domain {
	for _, side := range s {
		domain = side.Tighten(domain)
	}
	return domain
}

// IsTight reports whether all the sides are tight at a node's point.
func (s Support) IsTight(n *tree.Node) bool {
	return !slices.ContainsFunc(s, func(s Side) bool { return s.SlackAt(n) > n.Tolerance(LooseSlack) })
}

// Pair is a complementarity pair of a primal-dual block: a primal side, and the side λ ≥ 0 of its multiplier.
// One of the two must be tight.
type Pair [2]Side

func newPairs(p *program.Program, pairs []models.Pair) []Pair {
	scaled := make([]Pair, len(pairs))
	for i, pair := range pairs {
		for k, e := range [2]models.Expression{pair.Slack, pair.Multiplier} {
			j, sign := e.Terms[0].Var, e.Terms[0].Coef
			scaled[i][k] = Side{j, -sign * e.Constant / p.Unit[j], sign}
		}
	}
	return scaled
}

// SlacksAt returns the slacks of both sides at a node.
func (pair Pair) SlacksAt(n *tree.Node) [2]float64 {
	return [2]float64{pair[0].SlackAt(n), pair[1].SlackAt(n)}
}

// Tighter returns the index of the smaller slack of a pair. A tie goes to the multiplier.
func Tighter(slacks [2]float64) int {
	if slacks[0] < slacks[1] {
		return 0
	}
	return 1
}

// PairSlacks returns the slacks of both sides of a pair at the solution of the block's LP.
func (b *Block) PairSlacks(lp *simplex.Solver, pair Pair) (PairSlacks [2]float64) {
	for k, s := range pair {
		at, _ := slices.BinarySearch(b.Own, s.Variable)
		PairSlacks[k] = s.Sign * (lp.Value(at) - s.Bound)
	}
	return PairSlacks
}

// FixPairs narrows a face to the side of each pair that is tight at the solution of the block's LP. Where both
// are, it takes the one of smaller distance. For a pessimistic leader it takes the one that leaves no choice among ties: the
// primal side, unless the links are in the right-hand side.
func (b *Block) FixPairs(lp *simplex.Solver, face tree.Domain, distance func(Side) float64) tree.Domain {
	for _, pair := range b.Pairs {
		slacks := b.PairSlacks(lp, pair)
		switch {
		case max(slacks[0], slacks[1]) > Nonzero:
		case !b.Program.Pessimistic:
			slacks = [2]float64{distance(pair[0]), distance(pair[1])}
		case slices.ContainsFunc(b.Charges, func(c Charge) bool { return b.isPrimal(b.Own[c.own]) }):
			slacks = [2]float64{0, 1}
		default:
			slacks = [2]float64{1, 0}
		}
		face = pair[Tighter(slacks)].Tighten(face)
	}
	return face
}

func (b *Block) isPrimal(j int) bool {
	return slices.ContainsFunc(b.Pairs, func(pair Pair) bool { return pair[0].Variable == j })
}
