package mip

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/tree"
)

// heuristic is a way to look for a solution from a node, with its record.
type heuristic struct {
	// run returns a point whose integers are those of a solution, or nil. It should stop after the given work.
	run   func(h *integrality, ctx context.Context, n *tree.Node, self *heuristic, work int64) []float64
	needs need

	spent   int64
	wins    int
	fixRate float64 // the share of the integers that a neighbourhood fixes
}

// need says when a heuristic applies.
type need int8

const (
	nothing need = iota
	anIncumbent
	noIncumbent
)

// portfolio shares out work among heuristics, by their success.
type portfolio struct {
	heuristics []heuristic
	patience   int64   // the work for which a search does without them
	due        int64   // the total work before which none is run
	success    float64 // the moving average of the share of runs that found a better solution
}

func newPortfolio(heuristics []heuristic, patience int64) portfolio {
	return portfolio{heuristics: slices.Clone(heuristics), patience: patience, success: firstSuccess}
}

// fork returns a portfolio with the same record, for a relaxation whose work starts at zero.
func (p portfolio) fork() portfolio {
	return portfolio{heuristics: slices.Clone(p.heuristics), patience: p.patience, success: p.success}
}

// pick returns the heuristic that applies and has spent least for each of its wins.
func (p *portfolio) pick(hasIncumbent, hasCutoff bool) (best *heuristic) {
	price := func(c *heuristic) int64 { return c.spent / int64(1+2*c.wins) }
	for i := range p.heuristics {
		c := &p.heuristics[i]
		if c.needs == anIncumbent && !hasIncumbent || c.needs == noIncumbent && hasCutoff {
			continue
		}
		if best == nil || price(c) < price(best) {
			best = c
		}
	}
	return best
}

// Propose runs one heuristic if the search is long and they are within their share of the work.
func (h *integrality) Propose(ctx context.Context, n *tree.Node) (tree.Domain, bool) {
	p := &h.primal
	if len(p.heuristics) == 0 {
		return tree.Domain{}, false
	}
	search, before := n.Work()
	if search < p.patience || before < p.due || p.patience > 0 && h.branchings < firstBranchings && len(h.fractional(n)) < fewFractional {
		return tree.Domain{}, false
	}
	hasCutoff := !math.IsInf(n.Gap, 1)
	chosen := p.pick(n.Incumbent() != nil, hasCutoff)
	if chosen == nil {
		return tree.Domain{}, false
	}
	point := chosen.run(h, ctx, n, chosen, leastRun+int64(runShare*float64(search)))
	_, after := n.Work()
	cost := after - before + runOverhead
	chosen.spent += cost
	p.success *= 1 - successWeight
	if point != nil {
		chosen.wins++
		p.success += successWeight
	}
	share := leastShare + (mostShare-leastShare)*p.success
	if !hasCutoff {
		share = mostShare
	}
	p.due = before + int64(float64(cost)/share)
	if point == nil {
		return tree.Domain{}, false
	}
	return h.rounded(point, tree.Domain{}), true
}
