package mip

import (
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
)

// fixByReducedCost fixes each nonbasic integer variable whose reduced cost exceeds the node's headroom. Moving it
// off its bound by 1 raises the LP's optimum by at least that cost, so no solution of interest does.
func fixByReducedCost(p *program.Program, n *tree.Node, headroom float64) {
	for _, j := range p.Integers {
		lower, upper := n.Bounds(j)
		if lower == upper {
			continue
		}
		cost := n.ReducedCost(j) / p.Unit[j]
		switch {
		case cost > headroom:
			n.Tighten(j, lower, lower)
		case -cost > headroom:
			n.Tighten(j, upper, upper)
		}
	}
}
