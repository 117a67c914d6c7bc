package integer

import (
	"cmp"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// disjunct is sign·v ≥ next, for a column or a row v of the program. Its complement is sign·v ≤ most: v takes no
// value in between. Both numbers are in the model's units.
type disjunct struct {
	variable         int
	sign, most, next float64
	distance         float64 // by which the node's point violates it, in the program's units
}

// halfway separates the disjunct from its complement.
func (o disjunct) halfway() float64 { return o.next - (o.next-o.most)/2 }

// floorTo rounds v down to a multiple of spacing, with no allowance for rounding error. A disjunct that starts one
// value too early only weakens a branching, while one that starts too late would take an infeasible response for
// feasible.
func floorTo(v, spacing float64) float64 { return math.Floor(v/spacing) * spacing }

// narrow imposes sign·v ≥ bound if above, and sign·v ≤ bound otherwise. On a row that is not integral, the bound is
// relaxed by its rounding error, or it could cross a side that it should equal: 0.37 − 3·0.37 lies above −0.74.
func (p *problem) narrow(domain tree.Domain, j int, sign, bound float64, above bool) tree.Domain {
	bound *= sign / p.program.Unit[j]
	if above == (sign > 0) {
		return domain.AtLeast(j, bound-p.roundingError(j, bound))
	}
	return domain.AtMost(j, bound+p.roundingError(j, bound))
}

// roundingError is the rounding error of a bound on a variable of the program, in its units.
func (p *problem) roundingError(j int, bound float64) float64 {
	i := j - p.program.Columns
	if i < 0 || p.program.Integral[i] {
		return 0
	}
	return simplex.Rounding * math.Abs(bound)
}

// partition returns the children Dₖ ∧ ¬D₁ ∧ … ∧ ¬Dₖ₋₁ of the disjuncts D, and the domain where none holds. The most
// violated come first, so the largest children are the likeliest to be pruned.
func (p *problem) partition(domain tree.Domain, disjuncts []disjunct) (children []tree.Child, none tree.Domain) {
	slices.SortStableFunc(disjuncts, func(a, b disjunct) int { return cmp.Compare(b.distance, a.distance) })
	for _, o := range disjuncts {
		children = append(children, tree.Child{Domain: p.narrow(domain, o.variable, o.sign, o.next, true)})
		domain = p.narrow(domain, o.variable, o.sign, o.most, false)
	}
	slices.Reverse(children)
	return children, domain
}

// maxActivity returns the maximum of sign·Σ terms over a node's bounds, in the model's units.
func (p *problem) maxActivity(n *tree.Node, terms []models.Term, sign float64) (most float64) {
	for _, t := range terms {
		lower, upper := p.bounds(n, t.Var)
		if t.Coef != 0 {
			most += max(sign*t.Coef*lower, sign*t.Coef*upper)
		}
	}
	return most
}

// canHold reports whether the bounds of a disjunct's variable allow it within a node, and sets its distance.
func (p *problem) canHold(n *tree.Node, o *disjunct) bool {
	lower, upper := p.bounds(n, o.variable)
	o.distance = p.distance(n, *o)
	return max(o.sign*lower, o.sign*upper) >= o.halfway()
}

func (p *problem) distance(n *tree.Node, o disjunct) float64 {
	return o.next/p.program.Unit[o.variable] - o.sign*n.Point[o.variable]
}

// isViolated reports whether a node's point violates a disjunct by more than its rounding error. Otherwise the
// disjunct's child would contain the point, and be branched on in the same way for ever.
func (p *problem) isViolated(n *tree.Node, o disjunct) bool {
	margin := minViolation + errorFactor*p.roundingError(o.variable, o.next/p.program.Unit[o.variable])
	return p.distance(n, o) >= margin // a difference, since beside a large value the margin would be lost
}

// branchOnResponse is the value-function branching of Xu and Wang (2014). For a better response ŷ, either some row i
// makes ŷ infeasible, Aᵢx > bᵢ − Bᵢŷ, or d·y ≥ d·ŷ.
func (p *problem) branchOnResponse(n *tree.Node, point []float64, better response) []tree.Child {
	var disjuncts []disjunct
	for _, r := range p.rows {
		for _, side := range [2][2]float64{{1, r.upper}, {-1, r.lower}} {
			sign := side[0]
			room := max(sign*(side[1]-sum(r.own, better.point)), sign*sum(r.links, point))
			if p.maxActivity(n, r.links, sign) > room {
				disjuncts = append(disjuncts, p.linkDisjuncts(n, r, sign, room, point)...)
			}
		}
	}
	children, none := p.partition(n.Domain, p.weakest(n, disjuncts))
	return append([]tree.Child{{Domain: p.valueBound(better).impose(none)}}, children...)
}

// linkDisjuncts returns disjuncts of which one holds wherever sign·Aᵢx > room.
func (p *problem) linkDisjuncts(n *tree.Node, r row, sign, room float64, point []float64) (disjuncts []disjunct) {
	spacing := p.program.Spacing(r.links)
	if r.linkRow >= 0 && spacing > 0 {
		here := math.Round(sign*sum(r.links, point)/spacing) * spacing
		o := disjunct{variable: p.program.Columns + r.linkRow, sign: sign, most: max(here, floorTo(room, spacing))}
		o.next = o.most + spacing
		if p.isViolated(n, o) {
			return []disjunct{o}
		}
	}
	// Aᵢx has no grid, or one finer than the integrality tolerance can resolve. So branch on its terms: the sum
	// cannot rise unless one of them does.
	for _, t := range r.links {
		o := disjunct{variable: t.Var, sign: math.Copysign(1, sign*t.Coef)}
		o.most = o.sign * point[t.Var]
		if r.linkRow < 0 {
			o.most = max(o.most, math.Floor(room/math.Abs(t.Coef)))
		}
		o.next = o.most + 1
		disjuncts = append(disjuncts, o)
	}
	return disjuncts
}

// weakest keeps the weakest disjunct on each side of each variable, if it can hold within the node.
func (p *problem) weakest(n *tree.Node, disjuncts []disjunct) []disjunct {
	slices.SortStableFunc(disjuncts, func(a, b disjunct) int {
		return cmp.Or(a.variable-b.variable, cmp.Compare(a.sign, b.sign), cmp.Compare(a.most, b.most))
	})
	var kept []disjunct
	for _, o := range slices.CompactFunc(disjuncts, func(a, b disjunct) bool { return a.variable == b.variable && a.sign == b.sign }) {
		if p.canHold(n, &o) {
			kept = append(kept, o)
		}
	}
	return kept
}

// branchOnIntegers is for a point that meets the valueBound but not the optimalityConditions. One child fixes the
// links and the follower's integers as in the point and imposes those conditions; it is left out if best is empty.
// The other children exclude these values.
func (p *problem) branchOnIntegers(n *tree.Node, point []float64, best response) []tree.Child {
	integers := slices.Concat(p.Links, p.integers)
	children := p.noGood(n, integers, point)
	if best.point == nil {
		return children
	}
	return append([]tree.Child{{Domain: p.optimalityConditions(best).impose(fix(p.program, n.Domain, integers, point))}}, children...)
}

// noGood returns children that exclude just the values v̂ of some integers: vⱼ ≥ v̂ⱼ + 1 or vⱼ ≤ v̂ⱼ − 1 for some j.
func (p *problem) noGood(n *tree.Node, integers []int, point []float64) []tree.Child {
	var disjuncts []disjunct
	for _, j := range integers {
		for _, sign := range [2]float64{1, -1} {
			disjuncts = append(disjuncts, disjunct{variable: j, sign: sign, most: sign * point[j], next: sign*point[j] + 1})
		}
	}
	children, _ := p.partition(n.Domain, p.weakest(n, disjuncts))
	return children
}
