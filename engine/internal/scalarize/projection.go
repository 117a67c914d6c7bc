package scalarize

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/tree"
)

// Project returns the solution nearest to the reference point q, which is in criteria.
func (p *Projector) Project(ctx context.Context, q []float64) (tree.Solution, error) {
	nearest, err := p.Nearest(ctx, q)
	if err != nil {
		return tree.Solution{}, err
	}
	return p.BreakTies(ctx, nearest)
}

// Ties are the solutions that share the least Chebyshev distance: those with z ≥ Levels.
type Ties struct {
	Levels []float64
	Tree   *tree.Tree    // of the leaves that might hold one
	Known  tree.Solution // one of them

	leeway float64 // within which two weighted sums count as equal
}

// Nearest is the first stage of a projection. It solves program (7).
func (p *Projector) Nearest(ctx context.Context, q []float64) (Ties, error) {
	query := p.Achievement(q, p.Preferences.Rho)
	best, err := p.Tree.Minimize(ctx, query, 0, slices.Concat(p.Latest, p.Optima)...)
	p.dualBound = best.Bound
	if err != nil {
		return Ties{}, err
	}
	leaves := p.Tree.Ties()
	if p.Table.Problem.Program.Refined {
		// Refined LPs tell apart distances that differ only because the reference point was rounded. So ties are
		// first broken with some leeway, and the least distance within the winner's face sets the levels.
		leeway := p.tieLeeway(query, best)
		winner, err := p.BreakTies(ctx, Ties{p.levels(query, best, leeway), leaves, best.Solution, leeway})
		if err == nil {
			best, err = p.Tree.Polish(ctx, query, winner)
		}
		if err != nil {
			return Ties{}, err
		}
	}
	return Ties{Levels: p.levels(query, best, 0), Tree: leaves, Known: best.Solution}, nil
}

// levels returns q − (α + leeway)·d for the α of a result, lowered where rounding has left the result itself below that.
func (p *Projector) levels(query tree.Query, best tree.Result, leeway float64) []float64 {
	levels := p.Tree.Criteria(best.X)
	alpha := best.Value + query.AugmentationAt(levels) + leeway
	for i := range p.Weight {
		levels[i] = min(levels[i], query.Reference[i]-alpha*query.Direction[i])
		if leeway > 0 {
			levels[i] -= levelRounding * math.Abs(query.Reference[i])
		}
	}
	levels[p.Sum()] = math.Inf(-1)
	return levels
}

// tieLeeway returns the difference in α that counts as a tie. It is the most that moves no criterion visibly, or else
// the rounding error of the binding rows, since α cannot be computed more closely than that.
func (p *Projector) tieLeeway(query tree.Query, best tree.Result) float64 {
	z := p.Tree.Criteria(best.X)
	alpha, invisible, inevitable := best.Value+query.AugmentationAt(z), math.Inf(1), math.Inf(1)
	for i, c := range p.Table.Criteria {
		direction, rounding := query.Direction[i], levelRounding*(1+math.Abs(query.Reference[i]))
		invisible = min(invisible, p.Table.Problem.Resolution.Gap()/direction)
		if c.Step > 0 {
			invisible = min(invisible, c.Step/4/direction)
		}
		if !math.IsInf(rounding, 0) && z[i] <= query.Reference[i]-alpha*direction+rounding {
			inevitable = min(inevitable, rounding/direction)
		}
	}
	if math.IsInf(inevitable, 1) {
		return invisible
	}
	return max(invisible, inevitable)
}

// BreakTies is the rest of a projection. It maximizes the weighted sum, then a generic one, and then each integral
// criterion, whose steps the sums may have lost.
func (p *Projector) BreakTies(ctx context.Context, ties Ties) (tree.Solution, error) {
	t, levels := ties.Tree, slices.Clone(ties.Levels)
	best, err := t.Minimize(ctx, tree.Query{Reference: ties.Levels, Augmentation: Unit(len(levels), p.Sum())}, 0, ties.Known)
	if err != nil {
		return tree.Solution{}, err
	}
	z, generic := t.Criteria(best.X), make([]float64, len(levels))
	for i := range p.Weight {
		levels[i], generic[i] = min(levels[i], z[i]), genericWeight(i)
	}
	levels[p.Sum()] = z[p.Sum()] - ties.leeway
	t = t.Ties()
	best, err = t.Minimize(ctx, tree.Query{Reference: levels, Augmentation: generic}, 0, best.Solution)
	for i, c := range p.Table.Criteria {
		if c.Integral && err == nil {
			t = t.Ties()
			best, err = t.Minimize(ctx, Maximize(p.Table.Criteria, i, t.Criteria(best.X)), 0, best.Solution)
		}
	}
	if err != nil {
		return tree.Solution{}, err
	}
	p.Latest = []tree.Solution{best.Solution}
	return best.Solution, nil
}
