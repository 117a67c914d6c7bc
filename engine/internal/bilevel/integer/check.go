package integer

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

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
	for _, b := range blocksToCheck(m) {
		if err := checkBlock(ctx, b.Model, b.restrict(point), refined); err != nil {
			return err
		}
	}
	return nil
}

// blocksToCheck splits the follower as its handler does: one tree for many blocks would multiply their nodes.
func blocksToCheck(m *models.Model) []block {
	if len(m.Follower.Products) > 0 {
		return split(withoutRedundantRows(m))
	}
	whole := block{Model: m}
	for j := range m.Variables {
		whole.variables = append(whole.variables, j)
	}
	return []block{whole}
}

// pricedSize is the scale of the rounding error that continuous prices put into d·y, or zero if there are none. It is
// the size of the payments at a point, and of one more unit of anything, since a tie may be with what the point lacks.
func pricedSize(m *models.Model, point []float64) float64 {
	total, unit := payments(m, point)
	return total + unit
}

// payments returns the size of all payments at continuous prices, and the largest for one unit.
func payments(m *models.Model, point []float64) (total, unit float64) {
	for _, p := range m.Follower.Products {
		if m.Variables[p.A].Owner == models.Follower {
			p.A, p.B = p.B, p.A
		}
		if !m.Variables[p.A].Integer {
			total += math.Abs(p.Coef * point[p.A] * point[p.B])
			unit = max(unit, math.Abs(p.Coef)*(math.Abs(point[p.A])+leastPrice))
		}
	}
	return total, unit
}

func checkBlock(ctx context.Context, m *models.Model, point []float64, refined bool) error {
	o := milpAt(m, point, refined)
	best, err := o.solve(ctx, o.relax(), o.at(point), tree.Solution{X: o.scaled(point)})
	allowed := relativeError*size(o.gain, point) + simplexNoise*o.gainUnit() + best.errorBound
	spacing := o.Spacing(o.gain)
	priced := pricedSize(m, point)
	if priced > 0 {
		allowed += relativeError * priced
	} else if spacing > 0 {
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
	losses := make([]float64, len(objectives))
	for _, b := range blocksToCheck(m) {
		own := make([]models.Objective, len(objectives))
		for i, o := range objectives {
			own[i] = models.Objective{Sense: o.Sense, Terms: b.renumber(o.Terms)}
		}
		more, err := blockLosses(ctx, b.Model, b.restrict(point), own)
		if err != nil {
			return nil, err
		}
		floats.Add(losses, more)
	}
	return losses, nil
}

func blockLosses(ctx context.Context, m *models.Model, point []float64, objectives []models.Objective) ([]float64, error) {
	o := milpAt(m, point, false)
	total, unit := payments(m, point)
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
		noise := (o.rounding(point) + priceError*total) / o.gainUnit()
		worstWithin := func(d tree.Domain, leastGain float64, known []float64) (tree.Result, error) {
			q := tree.Query{Reference: []float64{leastGain, math.Inf(-1)}, Augmentation: []float64{0, 1}}
			return r.NewTreeWithin(d).Minimize(ctx, q, 0, tree.Solution{X: known})
		}
		worst, err := worstWithin(o.at(point), z[0]-noise-nearTie*unit/o.gainUnit(), x)
		if err == nil && unit > 0 { // the leeway of a near tie is for the integers; the other variables respond best to those
			same := fix(o.Program, o.at(point), o.Integers, o.Unscale(worst.X))
			worst, err = r.NewTreeWithin(same).Minimize(ctx, tree.Query{Reference: []float64{math.Inf(-1), math.Inf(-1)}, Augmentation: []float64{1, 0}}, 0)
			if err == nil {
				worst, err = worstWithin(same, -worst.Value-noise-priceError*unit/o.gainUnit(), worst.X)
			}
		}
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
