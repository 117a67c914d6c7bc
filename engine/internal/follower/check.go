package follower

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// Checker judges solutions by the model's own rows and the follower's own LPs.
type Checker struct {
	program *program.Program
	*responder
}

// NewChecker prepares to check solutions of a program's model.
func NewChecker(p *program.Program) *Checker {
	if p.Model.Follower == nil {
		return &Checker{p, newResponder(nil)}
	}
	return &Checker{p, newResponder(findBlocks(p))}
}

// Check confirms that a point, in the model's units, meets every bound and row and that the
// follower can do no better. It returns the follower's rows that have a nonzero multiplier.
func (c *Checker) Check(ctx context.Context, point []float64) (heldBy []int, err error) {
	if err := c.checkRows(point); err != nil {
		return nil, err
	}
	for _, b := range c.blocks {
		lp := c.lp(b)
		value, size := pose(b, lp, point)
		if lp.Solve(ctx, math.Inf(1)) != simplex.Optimal {
			return nil, errors.New("the follower's own problem has no optimum there")
		}
		if value-lp.Objective() > tolerance*size {
			return nil, errors.New("the follower could do better")
		}
		for k, r := range b.rows {
			if math.Abs(lp.ReducedCost(b.columns()+k)) > nonzero {
				heldBy = append(heldBy, r-c.program.Columns)
			}
		}
	}
	slices.Sort(heldBy)
	return heldBy, nil
}

func (c *Checker) checkRows(point []float64) error {
	p := c.program
	for j, v := range p.Model.Variables {
		x := point[j]
		if !within(x, v.Lower, v.Upper, p.Unit[j]+math.Abs(x)) || v.Integer && x != math.Round(x) {
			return fmt.Errorf("variable %s cannot be %g", v.Name, x)
		}
	}
	for i, r := range p.Model.Rows {
		sum, size := 0.0, p.Unit[p.Columns+i]
		for _, t := range r.Terms {
			sum += t.Coef * point[t.Var]
			size += math.Abs(t.Coef * point[t.Var])
		}
		if !within(sum, r.Lower, r.Upper, size) {
			return fmt.Errorf("row %s is not met", r.Name)
		}
	}
	return nil
}

func within(v, lower, upper, size float64) bool {
	return v >= lower-tolerance*size && v <= upper+tolerance*size
}

// pose sets up a block's LP at a point's leader decision. Each side gives way by the rounding error
// with which the point misses it. It returns the block's cost at the point and the size of its terms.
func pose(b *block, lp *simplex.Solver, point []float64) (value, size float64) {
	p := b.program
	size = 1
	for k, j := range b.variables {
		var v float64
		if j < p.Columns {
			v = point[j] / p.Unit[j]
		} else {
			v = p.Model.Rows[j-p.Columns].Value(point) / p.Unit[j]
		}
		if lp.Lower[k], lp.Upper[k] = v, v; b.isConstraint(k) {
			lp.Lower[k], lp.Upper[k] = min(p.Lower[j], v), max(p.Upper[j], v)
		}
		if k < len(b.own) {
			value, size = value+b.cost[k]*v, size+math.Abs(b.cost[k]*v)
		}
	}
	return value, size
}
