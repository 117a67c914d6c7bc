package presolve

import (
	"math"

	"paretowalk/engine/internal/program"
	"paretowalk/models"
)

// Extents returns the implied bounds of Program.Least and Program.Most without their absolute margin. These suit
// the coefficients of a cut, where the margin would create vertices that only a tolerance tells apart.
func Extents(p *program.Program) (least, most []float64) {
	d := newDomain(p, 0)
	d.propagate(anyRow)
	return d.lower, d.upper
}

// followerDomain returns the bounds that the follower's rows alone imply.
func followerDomain(p *program.Program) *domain {
	d := newDomain(p, absoluteMargin)
	d.propagate(func(r models.Row) bool { return r.Owner == models.Follower })
	return d
}

func anyRow(models.Row) bool { return true }

// propagate passes over the chosen rows until no bound moves by much.
func (d *domain) propagate(use func(models.Row) bool) {
	for range maxPasses {
		changed := false
		for i, r := range d.p.Model.Rows {
			if use(r) && d.propagateRow(i) {
				changed = true
			}
		}
		if !changed {
			return
		}
	}
}

// propagateRow writes each side of row i as a·x ≥ b and deduces aⱼxⱼ ≥ b − (residual activity of xⱼ). It also
// bounds the row by its activities. It reports whether a column's bound moved by much.
func (d *domain) propagateRow(i int) (changed bool) {
	r := d.p.Columns + i
	for _, side := range [2]struct{ sign, b float64 }{{1, d.p.Lower[r]}, {-1, -d.p.Upper[r]}} {
		sum := d.maxActivity(i, side.sign)
		d.tightenBound(r, -side.sign, -sum.residual(0))
		if math.IsInf(side.b, 0) || sum.infinite > 1 {
			continue
		}
		for _, e := range d.p.Rows[i] {
			if d.tightenBound(e.Index, side.sign*e.Value, side.b-sum.residual(d.maxTerm(e, side.sign))) {
				changed = true
			}
		}
	}
	return changed
}

// tightenBound records a·xⱼ ≥ b, rounded for an integer, and reports whether that is worth another pass.
func (d *domain) tightenBound(j int, a, b float64) bool {
	bound, known, sign := b/math.Abs(a), &d.lower[j], 1.0
	if a < 0 {
		known, sign = &d.upper[j], -1
	}
	if j < d.p.Columns && d.p.Model.Variables[j].Integer {
		bound = math.Ceil(bound*d.p.Unit[j]-absoluteMargin) / d.p.Unit[j]
	}
	change := bound - sign**known
	if !(change > 0) || math.Abs(bound) > maxBound {
		return false
	}
	*known = sign * bound
	return change > minBoundChange*(math.Abs(bound)+absoluteMargin)
}
