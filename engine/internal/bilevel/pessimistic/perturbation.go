package pessimistic

import (
	"slices"

	"paretowalk/models"
)

// perturbation asks that the follower's own response u in a part be optimal for c(x) + ε·g too, for each of some gains g.
// The part's polyhedron P does not depend on x, so each of its vertices v gives the cut
//
//	φ + ε·g·u ≤ c(x)·v + ε·g·v,
//
// and each of its rays r the cut 0 ≤ c(x)·r + ε·g·r. Both are linear, since φ = c(x)·u is the value of the dual part.
// The program thus stays the optimistic one, and keeps its strategy.
type perturbation struct {
	*part
	dual  *part
	gains [][]models.Term // each times its ε
}

// perturb leaves a gain over a part that is not linked to the cuts, and reports whether they can enforce it.
func (r *Restatement) perturb(p *part, gain []models.Term) bool {
	dual, perturbed := r.dualOf(p), times(gain, r.margin(p, gain))
	isInequality := func(i int) bool { return r.Model.Rows[i].Lower != r.Model.Rows[i].Upper }
	if r.noCuts || dual == nil || slices.ContainsFunc(p.rows, isInequality) ||
		marginShare*r.typicalCost(p) < leastMargin*largest(p.cost) {
		return false
	}
	at := slices.IndexFunc(r.perturbed, func(q *perturbation) bool { return q.part == p })
	if at < 0 {
		at, r.perturbed = len(r.perturbed), append(r.perturbed, &perturbation{part: p, dual: dual})
	}
	r.perturbed[at].gains = append(r.perturbed[at].gains, perturbed)
	return true
}

// dualOf returns the part that holds the partners of a part's sides, or nil if it has no sides.
func (r *Restatement) dualOf(p *part) *part {
	for _, j := range p.variables {
		lower, upper := r.bounds(j)
		for _, s := range [2]side{{j, false, lower, 1}, {j, false, upper, -1}} {
			if partner, paired := r.partners[s]; paired {
				return r.parts[partner.Terms[0].Var]
			}
		}
	}
	return nil
}
