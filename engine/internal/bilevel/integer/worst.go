package integer

import (
	"context"
	"slices"

	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// WorstValues returns each objective's worst value over the best responses to the decision of a point, which must have one.
func WorstValues(ctx context.Context, m *models.Model, point []float64, objectives []models.Objective) ([]float64, error) {
	point = slices.Clone(point)
	for _, b := range blocksToCheck(m) {
		own := b.restrict(point)
		o := milpAt(b.Model, own, false)
		best, err := o.solve(ctx, o.relax(), o.at(own))
		if err != nil {
			return nil, err
		}
		if best.point == nil {
			return nil, tree.ErrNumerical
		}
		for k, j := range b.variables {
			if m.Variables[j].Owner == models.Follower {
				point[j] = best.point[k]
			}
		}
	}
	linear := make([]models.Objective, len(objectives))
	for i, o := range objectives {
		linear[i] = AtDecision(m, o, point)
	}
	worst, err := Losses(ctx, m, point, linear)
	for i := range worst {
		worst[i] = objectives[i].Value(point) - objectives[i].Sense.Sign()*worst[i]
	}
	return worst, err
}

// AtDecision returns an objective as a linear function of the follower's variables, with the leader's factor of each product
// as in a point. A product of two of the follower's variables is left out.
func AtDecision(m *models.Model, o models.Objective, point []float64) models.Objective {
	o.Terms = slices.Clip(o.Terms)
	for _, p := range o.Products {
		if m.Variables[p.A].Owner == models.Follower {
			p.A, p.B = p.B, p.A
		}
		if m.Variables[p.A].Owner == models.Leader {
			o.Terms = append(o.Terms, models.Term{Var: p.B, Coef: p.Coef * point[p.A]})
		}
	}
	o.Products = nil
	return o
}
