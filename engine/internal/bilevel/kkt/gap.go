package kkt

import (
	"context"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/mip/cuts"
	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// gapCuts is the handler for strong duality, c(x)·y = 0, in primal-dual blocks. That equation is bilinear, so the
// handler only separates McCormick's relaxations of its two directions, at the root.
type gapCuts struct {
	blocks      []*block.Block
	least, most []float64 // bounds on the program's variables over all solutions
	pool        cuts.Pool
}

// NewGapCuts returns the handler that cuts with the blocks' duality gaps. NewExplicit's must follow it.
func NewGapCuts(d *block.Decomposition) tree.Handler {
	g := &gapCuts{blocks: d.Blocks}
	g.least, g.most = presolve.Extents(d.Program)
	return g
}

func (g *gapCuts) Fork() tree.Handler { return &gapCuts{g.blocks, g.least, g.most, g.pool.Clone()} }

func (*gapCuts) Work() simplex.Work { return simplex.Work{} }

func (*gapCuts) Round(_ context.Context, _ *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return face, true
}

func (g *gapCuts) Enforce(_ context.Context, n *tree.Node) (tree.Verdict, error) {
	if n.Strict && n.Ray == nil || n.Rounds >= gapRounds || !n.Domain.IsRoot() {
		return tree.Accept(n.Face), nil
	}
	point := n.Point
	if n.Ray != nil {
		point = make([]float64, len(n.Point))
		for j, v := range n.Point {
			point[j] = v + block.MaxMagnitude*n.Ray[j]
		}
	}
	var found []*tree.Row
	for _, b := range g.blocks {
		if !n.Has(b.Own[0]) {
			continue
		}
		for _, sign := range [2]float64{1, -1} {
			row, ok := b.McCormick(sign, func(j int) (float64, float64) { return g.least[j], g.most[j] }, func(j int) float64 { return point[j] })
			if ok && row.Violation(point) > gapViolation {
				cut := new(row)
				cut.Loosen()
				g.pool.Add(cut)
				found = append(found, cut)
			}
		}
	}
	if found == nil {
		return tree.Accept(n.Face), nil
	}
	return tree.Cut(found...), nil
}
