package presolve

import (
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// domain holds the implied bounds of a program's columns and rows.
type domain struct {
	p            *program.Program
	lower, upper []float64
	margin       float64 // the absolute amount by which each activity is widened
}

func newDomain(p *program.Program, margin float64) *domain {
	return &domain{p, slices.Clone(p.Lower), slices.Clone(p.Upper), margin}
}

// activity is a maximal activity. Its infinite terms are counted apart, so that one can be taken out again.
type activity struct {
	finite, size float64 // Σ aⱼxⱼ and Σ |aⱼxⱼ| over the finite terms
	infinite     int
	margin       float64
}

// maxTerm returns max sign·aⱼxⱼ over the domain.
func (d *domain) maxTerm(e simplex.Entry, sign float64) float64 {
	if sign*e.Value > 0 {
		return sign * e.Value * d.upper[e.Index]
	}
	return sign * e.Value * d.lower[e.Index]
}

// maxActivity returns max sign·a·x over the domain, for row i.
func (d *domain) maxActivity(i int, sign float64) activity {
	sum := activity{margin: d.margin}
	for _, e := range d.p.Rows[i] {
		term := d.maxTerm(e, sign)
		if math.IsInf(term, 0) {
			sum.infinite++
		} else {
			sum.finite += term
			sum.size += math.Abs(term)
		}
	}
	return sum
}

// residual returns an upper bound on the activity less one of its terms, which is safe against rounding error.
func (a activity) residual(term float64) float64 {
	if math.IsInf(term, 0) {
		a.infinite, term = a.infinite-1, 0
	}
	if a.infinite > 0 {
		return math.Inf(1)
	}
	return a.finite - term + a.margin + relativeMargin*a.size
}
