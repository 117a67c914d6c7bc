package follower

import (
	"context"

	"paretowalk/engine/internal/cuts"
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
	g.least, g.most = f.program.Extents()
	return g
}

func (g *gaps) Fork() tree.Rule  { return &gaps{g.blocks, g.least, g.most, g.pool.Clone()} }
func (*gaps) Work() simplex.Work { return simplex.Work{} }

func (*gaps) Guess(_ context.Context, _ *tree.Node, pattern tree.Place) (tree.Place, bool) {
	return pattern, true
}

func (g *gaps) Enforce(_ context.Context, n *tree.Node) (tree.Verdict, error) {
	const rounds = 20 // at the root; further down they cost more than they save
	if n.Strict && n.Ray == nil || n.Rounds >= rounds || !n.Place.IsRoot() {
		return tree.Accept(n.Pattern), nil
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
		return tree.Accept(n.Pattern), nil
	}
	return tree.Cut(found...), nil
}
