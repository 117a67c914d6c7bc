package bilevel

import (
	"context"

	"paretowalk/engine/internal/mip/cuts"
	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// gaps is the rule that a block with couples has no duality gap. The gap has products, so the rule only cuts
// with planes above and below it, and leaves the rest to the coupling.
type gaps struct {
	blocks      []*block
	least, most []float64
	pool        cuts.Pool
}

func newGaps(f *Follower) *gaps {
	g := &gaps{blocks: f.blocks}
	g.least, g.most = presolve.Extents(f.program)
	return g
}

func (g *gaps) Fork() tree.Handler { return &gaps{g.blocks, g.least, g.most, g.pool.Clone()} }
func (*gaps) Work() simplex.Work   { return simplex.Work{} }

func (*gaps) Round(_ context.Context, _ *tree.Node, pattern tree.Domain) (tree.Domain, bool) {
	return pattern, true
}

func (g *gaps) Enforce(_ context.Context, n *tree.Node) (tree.Verdict, error) {
	const rounds = 20 // at the root; further down they cost more than they save
	if n.Strict && n.Ray == nil || n.Rounds >= rounds || !n.Domain.IsRoot() {
		return tree.Accept(n.Face), nil
	}
	point := n.Point
	if n.Ray != nil {
		point = make([]float64, len(n.Point))
		for j, v := range n.Point {
			point[j] = v + farthest*n.Ray[j]
		}
	}
	var found []*tree.Row
	for _, b := range g.blocks {
		for _, sign := range [2]float64{1, -1} {
			row, ok := b.estimate(sign, func(j int) (float64, float64) { return g.least[j], g.most[j] }, func(j int) float64 { return point[j] })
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
