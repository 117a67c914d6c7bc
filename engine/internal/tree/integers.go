package tree

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// Integrality returns the rule that a program's integer variables are whole. They must not be folded.
func Integrality(p *program.Program) Handler {
	return &integers{Program: p, costs: make([][2]Pseudocost, len(p.Integers))}
}

type integers struct {
	*program.Program
	costs      [][2]Pseudocost // down and up, for each of Integers
	candidates []candidate
}

// candidate is an integer variable with a fractional value.
type candidate struct {
	index    int // into Integers
	floor    float64
	distance [2]float64 // down and up
}

func (in *integers) Enforce(ctx context.Context, n *Node) (Verdict, error) {
	fractional := in.fractional(n)
	if len(fractional) == 0 {
		return Accept(in.rounded(n, n.Face)), nil
	}
	in.fixByReducedCost(n)
	return in.split(n, in.choose(ctx, n, fractional)), nil
}

func (in *integers) Round(_ context.Context, n *Node, face Domain) (Domain, bool) {
	return in.rounded(n, face), true
}

func (in *integers) Fork() Handler {
	return &integers{Program: in.Program, costs: slices.Clone(in.costs)}
}

func (*integers) Work() simplex.Work { return simplex.Work{} }

// fractional lists the integers that the point leaves fractional.
func (in *integers) fractional(n *Node) []candidate {
	tolerance := n.Tolerance(looseIntegrality)
	in.candidates = in.candidates[:0]
	for i, j := range in.Integers {
		x := n.Point[j]
		if lower, upper := n.Bounds(j); x <= lower || x >= upper {
			continue
		}
		floor := math.Floor(x * in.Unit[j])
		if down := x*in.Unit[j] - floor; min(down, 1-down) > tolerance {
			in.candidates = append(in.candidates, candidate{index: i, floor: floor, distance: [2]float64{down, 1 - down}})
		}
	}
	return in.candidates
}

// rounded fixes each integer at the whole number nearest to the point.
func (in *integers) rounded(n *Node, face Domain) Domain {
	for _, j := range in.Integers {
		v := in.Nearest(j, n.Point[j])
		if v > in.Lower[j] {
			face = face.AtLeast(j, v)
		}
		if v < in.Upper[j] {
			face = face.AtMost(j, v)
		}
	}
	return face
}

// rise estimates how much the optimum rises on one side of a split, up to the node's room.
func (in *integers) rise(c candidate, side int, room float64) float64 {
	return min(room, in.costs[c.index][side].Rate*c.distance[side])
}

// score is the product of the two rises, which favours splits that make progress on both sides.
func score(down, up float64) float64 {
	const tiny = 1e-9
	return max(down, tiny) * max(up, tiny)
}

// choose goes by pseudocosts. A few pivots on each side stand in for those that have no observation yet.
func (in *integers) choose(ctx context.Context, n *Node, candidates []candidate) (best candidate) {
	if len(candidates) == 1 || n.Ray != nil {
		return candidates[0]
	}
	most := math.Inf(-1)
	for _, c := range candidates {
		promise := score(in.rise(c, 0, n.Gap), in.rise(c, 1, n.Gap))
		if costs := &in.costs[c.index]; min(costs[0].Count, costs[1].Count) == 0 {
			if ctx.Err() != nil {
				return c // any split is sound, and the search stops at its next node
			}
			promise = score(in.probe(ctx, n, c, 0), in.probe(ctx, n, c, 1))
		}
		if !(promise <= most) {
			best, most = c, promise
		}
	}
	return best
}

// probe measures the rise on one side of a split, and comes back to the node.
func (in *integers) probe(ctx context.Context, n *Node, c candidate, side int) float64 {
	const fewest, most, rowsPerPivot = 10, 100, 10 // a larger LP takes more pivots to show the same share of its rise
	s, j, home := n.search, in.Integers[c.index], n.anchor()
	bound := &s.lp.Upper[s.index[j]]
	if side == 1 {
		bound = &s.lp.Lower[s.index[j]]
	}
	old := *bound
	*bound = (c.floor + float64(side)) / in.Unit[j]
	status := s.lp.SolveWithin(ctx, n.Value+n.Gap, min(most, max(fewest, len(s.rows)/rowsPerPivot)))
	rise := s.lp.Objective() - n.Value
	*bound, s.starts.current = old, nil
	s.starts.resume(s.lp, home)
	in.costs[c.index][side].Observe(status, rise, n.Gap, c.distance[side])
	if status == simplex.Infeasible {
		return min(n.Gap, 1)
	}
	return min(n.Gap, rise)
}

// split returns the two children of a candidate.
func (in *integers) split(n *Node, c candidate) Verdict {
	j, costs := in.Integers[c.index], &in.costs[c.index]
	down := Child{n.Domain.AtMost(j, c.floor/in.Unit[j]), &costs[0], c.distance[0]}
	up := Child{n.Domain.AtLeast(j, (c.floor+1)/in.Unit[j]), &costs[1], c.distance[1]}
	if min(c.distance[0], c.distance[1]) < looseIntegrality {
		down.Pseudocost, up.Pseudocost = nil, nil
	}
	if in.rise(c, 0, math.Inf(1)) < in.rise(c, 1, math.Inf(1)) {
		return Branch(down, up)
	}
	return Branch(up, down)
}

// fixByReducedCost fixes the integers that cannot move a step without losing to the incumbents.
// That holds for this search alone, so a tree that is kept goes without.
func (in *integers) fixByReducedCost(n *Node) {
	s := n.search
	if s.kept == keepAll || n.Ray != nil {
		return
	}
	reach := s.goal.reach(n.leaf)
	for _, j := range in.Integers {
		lower, upper := &s.lp.Lower[s.index[j]], &s.lp.Upper[s.index[j]]
		switch rise := n.ReducedCost(j) / in.Unit[j]; {
		case *lower == *upper:
		case rise > reach:
			n.Domain, *upper = n.Domain.AtMost(j, *lower), *lower
		case -rise > reach:
			n.Domain, *lower = n.Domain.AtLeast(j, *upper), *upper
		}
	}
}

// isolate splits off the whole number at which the point has some integer that is not yet fixed. That is
// for a point whose fraction is lost beside its size. It reports false if all are fixed.
func isolate(n *Node) (Verdict, bool) {
	p := n.search.setup.Program
	for _, j := range p.Integers {
		if lower, upper := n.Bounds(j); lower < upper {
			v, step := p.Nearest(j, n.Point[j]), 1/p.Unit[j]
			return Branch(Child{Domain: n.Domain.Fix(j, v)}, Child{Domain: n.Domain.AtMost(j, v-step)}, Child{Domain: n.Domain.AtLeast(j, v+step)}), true
		}
	}
	return Verdict{}, false
}
