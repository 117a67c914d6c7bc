package mip

import (
	"context"

	"paretowalk/engine/internal/mip/symmetry"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
)

// asymmetric marks a domain below which symmetry is no longer looked for.
const asymmetric = -1

// orbits serves orbital branching (Ostrowski, Linderoth, Rossi and Smriglio, 2011). If a symmetry of the node maps xₖ to
// xⱼ, each solution with xₖ > v has a twin with xⱼ > v, so the child with xⱼ ≤ v may also have xₖ ≤ v. The symmetries keep
// every criterion and limit, so the twins are equal under every query.
type orbits struct {
	graph   *symmetry.Graph // nil until it is needed
	absent  bool            // the root has no symmetry
	backoff backoff
}

// of returns other columns that the node's symmetries map to column j. If there are no symmetries, it marks the node's Domain.
func (o *orbits) of(ctx context.Context, p *program.Program, n *tree.Node, j int) []int {
	_, work := n.Work()
	if o.absent || work < symmetryPatience {
		return nil
	}
	for note := range n.Domain.Marks() {
		if note == asymmetric {
			return nil
		}
	}
	if o.graph == nil {
		o.graph = symmetry.New(p, functionsOf(n))
		o.absent = !o.graph.Refine(func(j int) (lower, upper float64) { return p.Lower[j], p.Upper[j] })
	}
	limit := firstPasses + work/workPerPass
	if o.absent || o.graph.Passes >= limit || !o.backoff.isDue() {
		return nil
	}
	if !o.graph.Refine(n.Bounds) {
		n.Domain = n.Domain.Mark(asymmetric)
		return nil
	}
	orbit := o.graph.Orbit(ctx, j, limit)
	o.backoff.record(len(orbit) > 0)
	return orbit
}

// functionsOf lists the criteria and the limits of a node's LP.
func functionsOf(n *tree.Node) (functions []program.Linear) {
	criteria, limits, _ := n.Question()
	for _, c := range criteria {
		functions = append(functions, c.Linear)
	}
	for _, limit := range limits {
		functions = append(functions, limit.Linear)
	}
	return functions
}
