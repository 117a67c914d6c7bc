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

// problemAt states the follower's own problem with its products multiplied out at a point.
func problemAt(m *models.Model, point []float64, careful bool) *ownProblem {
	o := newOwnProblem(m, ownGain(m, point), false)
	o.Refined = careful || o.NeedsRefinement()
	return o
}

// Check confirms that the follower can do no better than at a point, which meets its rows. It solves the
// follower's own MILP anew, with care if the point was found with care.
func Check(ctx context.Context, m *models.Model, point []float64, careful bool) error {
	o := problemAt(m, point, careful)
	best, err := o.solve(ctx, o.relax(), o.at(point), tree.Solution{X: o.scaled(point)})
	allowed := tolerance*size(o.gain, point) + dust*o.gainUnit() + best.doubt
	if step := o.Spacing(o.gain); step > 0 {
		allowed = step / 2
	}
	if err == nil && (best.point == nil || best.gain > sum(o.gain, point)+allowed) {
		return fmt.Errorf("the follower could do better in %s", m.Follower.Name)
	}
	return err
}

// Losses returns how far each of some linear objectives can fall from a solution, over the follower's other
// best answers to its decision. A loss without end is +∞.
func Losses(ctx context.Context, m *models.Model, point []float64, objectives []models.Objective) ([]float64, error) {
	o := problemAt(m, point, false)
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
		case -worst.Value > z[1]+looseGain:
			losses[i] = o.Dot(loss, worst.X) - o.Dot(loss, x)
		}
	}
	return losses, nil
}
