package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"paretowalk/engine/internal/bilevel"
	"paretowalk/engine/internal/conditions"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// ErrCheck says that a point which a search took for a solution has failed its check, as only rounding error can cause.
var ErrCheck = errors.New("rounding error kept the solver from proving an answer")

// Solution is a checked solution in the model's terms.
type Solution struct {
	Objectives, Variables []float64
	// HeldBy lists the follower's rows that have a nonzero multiplier, and ShadowPrices those multipliers.
	HeldBy       []int
	ShadowPrices []float64
}

// Clone returns a copy that shares nothing with s.
func (s Solution) Clone() Solution {
	return Solution{slices.Clone(s.Objectives), slices.Clone(s.Variables), slices.Clone(s.HeldBy), slices.Clone(s.ShadowPrices)}
}

// checker guards the LPs of the final check.
type checker struct {
	sync.Mutex
	*bilevel.Checker
}

func newChecker(p *Problem) *checker {
	var own *program.Program
	switch {
	case p.own != nil:
		own = new(*p.own)
		own.Refined = p.Program.Refined
	case p.Searched == p.Model:
		own = p.Program.Restate(p.Model)
	default:
		own = program.New(conditions.Without(p.Model))
		own.Refined = p.Program.Refined
	}
	c := &checker{Checker: bilevel.NewChecker(own)}
	c.Exact = p.Exact
	return c
}

// Check turns a point of the program into the model's terms. No solution leaves the engine any other way, so each is
// checked against the model's own rows and the follower's own problem.
func (p *Problem) Check(ctx context.Context, x []float64) (Solution, error) {
	point := p.Program.Unscale(x)
	s := Solution{Variables: p.variables(point)}
	p.checker.Lock()
	defer p.checker.Unlock()
	checker := p.checkerFor(s.Variables)
	holds, err := checker.Check(ctx, s.Variables)
	err = cmp.Or(err, p.checkConditions(x))
	switch {
	case err != nil && ctx.Err() != nil:
		return Solution{}, ctx.Err()
	case err != nil:
		return Solution{}, fmt.Errorf("%w: a solution failed its check, since %w", ErrCheck, err)
	}
	if p.BigM != nil {
		p.BigM.watch(point)
	}
	for _, h := range holds {
		s.HeldBy = append(s.HeldBy, h.Row)
		s.ShadowPrices = append(s.ShadowPrices, p.Model.Follower.Sense.Sign()*h.Gain)
	}
	if p.pessimism != nil {
		err = p.guarantee(ctx, checker, &s, x)
		return s, err
	}
	for i, o := range p.Model.Objectives {
		value, gain := valueOf(o, s.Variables), p.Gains[i]
		if len(o.Products) > 0 && math.Abs(p.Gain(i, value)-p.Program.Dot(gain, x)) > linearity*(gain.Size(x)+gain.Magnitude()) {
			return Solution{}, fmt.Errorf("%w: the products in %s do not come to what the search took them for", ErrCheck, o.Name)
		}
		s.Objectives = append(s.Objectives, value)
	}
	return s, nil
}

// valueOf evaluates an objective, and returns zero where its terms cancel but for rounding error.
func valueOf(o models.Objective, point []float64) float64 {
	sum := simplex.Sum{Hi: o.Constant}
	for _, t := range o.Terms {
		sum.Add(t.Coef, point[t.Var])
	}
	for _, t := range o.Products {
		sum.Add(t.Coef*point[t.A], point[t.B])
	}
	value := sum.Value()
	if math.Abs(value) <= cancelled*TermSize(o, point) && (value == 0 || value != math.Round(value)) {
		return 0
	}
	return value
}

// TermSize returns the sum of the absolute values of an objective's terms at a point.
func TermSize(o models.Objective, point []float64) float64 {
	size := math.Abs(o.Constant)
	for _, t := range o.Terms {
		size += math.Abs(t.Coef * point[t.Var])
	}
	for _, t := range o.Products {
		size += math.Abs(t.Coef * point[t.A] * point[t.B])
	}
	return size
}

// SpansSolutions reports whether every convex combination of two solutions is one. It is enough that their midpoint
// is: a constraint that is tight there is tight all along, so the same multipliers serve.
func (p *Problem) SpansSolutions(ctx context.Context, a, b []float64) bool {
	for _, j := range p.Program.Integers {
		if j < p.decisions() && math.Abs(a[j]-b[j])*p.Program.Unit[j] > 0.5 {
			return false
		}
	}
	_, err := p.Check(ctx, midpoint(a, b))
	return err == nil && p.checkConditions(a, b) == nil
}

func midpoint(a, b []float64) []float64 {
	middle := make([]float64, len(a))
	for j := range middle {
		middle[j] = (a[j] + b[j]) / 2
	}
	return middle
}
