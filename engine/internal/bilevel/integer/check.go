package integer

import (
	"context"
	"errors"
	"fmt"
	"math"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// milpAt returns the follower's MILP, with the leader's factor of each product fixed as in a point.
func milpAt(m *models.Model, point []float64, refined bool) *followerMILP {
	o := newFollowerMILP(m, followerGain(m, point), false)
	o.Refined = refined || o.NeedsRefinement()
	return o
}

// Check confirms d·y ≥ φ(x) at a point that meets the follower's rows. It solves the follower's MILP anew, with
// iterative refinement if the point was found with it.
func Check(ctx context.Context, m *models.Model, point []float64, refined bool) error {
	o := milpAt(m, point, refined)
	best, err := o.solve(ctx, o.relax(), o.at(point), tree.Solution{X: o.scaled(point)})
	allowed := relativeError*size(o.gain, point) + simplexNoise*o.gainUnit() + best.errorBound
	spacing := o.Spacing(o.gain)
	if spacing > 0 {
		allowed = spacing / 2
	}
	if err == nil && (best.point == nil || best.gain > sum(o.gain, point)+allowed) {
		return fmt.Errorf("the follower could do better in %s", m.Follower.Name)
	}
	return err
}

// Losses returns how much each linear objective can worsen from a solution (x, y), over all best responses to x:
// the gap between the optimistic and the pessimistic value. An unbounded loss is +∞.
func Losses(ctx context.Context, m *models.Model, point []float64, objectives []models.Objective) ([]float64, error) {
	o := milpAt(m, point, false)
	x, losses := o.scaled(point), make([]float64, len(objectives))
	for i, objective := range objectives {
		var loss program.Linear
		for _, e := range o.Gain(objective).Times(-1) {
			if m.Variables[e.Index].Owner == models.Follower {
				loss = append(loss, e)
			}
		}
		r := o.relax(loss)
		z := r.Criteria(x)
		z[0] -= o.rounding(point) / o.gainUnit()
		worst, err := r.NewTreeWithin(o.at(point)).Minimize(ctx, tree.Query{Reference: []float64{z[0], math.Inf(-1)}, Augmentation: []float64{0, 1}}, 0, tree.Solution{X: x})
		switch {
		case errors.As(err, new(*tree.UnboundedError)):
			losses[i] = math.Inf(1)
		case err != nil:
			return nil, err
		case -worst.Value > z[1]+gainTolerance:
			losses[i] = o.Dot(loss, worst.X) - o.Dot(loss, x)
		}
	}
	return losses, nil
}
