package cover

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/cover/region"
	"paretowalk/engine/internal/problem"
)

// Points brings the distance down to a share, and passes on each point as soon as no later one can dominate it. With two
// objectives they come in the order of the first. It ends at the first error that take returns. A later call goes on
// from this one, and passes on its own set whole.
func (c *Cover) Points(ctx context.Context, share float64, take func(problem.Solution) error) error {
	for _, p := range c.points {
		p.passed, p.waitsFor = false, nil
	}
	progress := c.problem.Progress
	progress.Begin()
	err := c.narrow(ctx, share, pace, func(level, done float64) error {
		// Each level takes several times as long as the one before.
		whole := min(1, max(share, finestLevel)/max(level, finestLevel))
		progress.RaiseTo(0.99 * whole * (pace + (1-pace)*done))
		progress.SetGap(min(c.distance(), math.MaxFloat64))
		return c.passSettled(ctx, share, take)
	})
	if err != nil {
		return err
	}
	return c.passSettled(ctx, share, take)
}

func (c *Cover) passSettled(ctx context.Context, share float64, take func(problem.Solution) error) error {
	inOrder := len(c.grid) == 2
	if inOrder {
		slices.SortFunc(c.points, func(a, b *point) int { return cmp.Compare(b.z[0], a.z[0]) })
	}
	open := slices.DeleteFunc(slices.Clone(c.zones), func(z *zone) bool { return c.width(z) <= share })
	if share > 0 && len(open) > 0 {
		open = c.zones // the spans may yet shrink, and so reopen a zone
	}
	waiting := false
	for _, p := range c.points {
		if p.passed {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		// A point that must wait is checked as well, so that a stop leaves little to do. It may yet be dropped, so its
		// error counts only once it is due.
		err := c.check(ctx, p)
		if errors.As(err, new(*problem.UnsafeError)) {
			return err
		}
		if waiting || c.mustWait(p, open, share) {
			waiting = inOrder
			continue
		}
		if err != nil {
			return err
		}
		solution := *p.checked
		p.passed, p.checked = true, nil
		if err := take(solution); err != nil {
			return err
		}
	}
	return nil
}

// check fills in a point's solution, unless it has one.
func (c *Cover) check(ctx context.Context, p *point) error {
	if p.checked != nil {
		return nil
	}
	solution, err := c.problem.Check(ctx, p.x)
	if err == nil {
		p.checked = &solution
	}
	return err
}

// mustWait reports whether an open zone has its bound below a point, and so might hold a solution that dominates it.
func (c *Cover) mustWait(p *point, open []*zone, share float64) bool {
	if z := p.waitsFor; z != nil && !z.split && c.width(z) > share {
		return true
	}
	p.waitsFor = nil
	if i := slices.IndexFunc(open, func(z *zone) bool { return region.Covers(p.z, z.Low) }); i >= 0 {
		p.waitsFor = open[i]
	}
	return p.waitsFor != nil
}

// Remaining is for a cover whose context has ended. It takes in some more solutions, and returns the points that it has
// not passed on. It leaves out those that fail their check, or that it has not checked by the end of grace, and reports
// whether it has all. Only then does Within hold.
func (c *Cover) Remaining(ended, grace context.Context, more [][]float64) (solutions []problem.Solution, all bool) {
	_ = c.addAll(ended, more) // the distance holds without them too
	c.measure()
	all = true
	for _, p := range c.points {
		switch {
		case p.passed:
		case p.checked != nil || grace.Err() == nil && c.check(grace, p) == nil:
			solutions = append(solutions, *p.checked)
			p.checked = nil
		default:
			all = false
		}
	}
	return solutions, all
}
