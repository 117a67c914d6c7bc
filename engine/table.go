package engine

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// table is the finished payoff table, and the units that the later searches take from it.
type table struct {
	Payoff
	// span is each objective's range, or a stand-in where the table shows none.
	span []float64
	// The unit of each objective's criterion is about its span, so that tolerances are shares of that,
	// unless the span is so small that they would drown in rounding error.
	criteria []criterion
	// size is the greatest size of a criterion's terms, and at least one.
	size float64
}

func (s *Solver) newTable(rows []Solution) *table {
	t := &table{Payoff: Payoff{Rows: rows}, size: 1}
	for i, gain := range s.gains {
		sign, worst, size := s.model.Objectives[i].Sense.Sign(), rows[i].Objectives[i], 0.0
		least := math.Inf(1)
		for r, row := range rows {
			worst = sign * min(sign*worst, sign*row.Objectives[i])
			least = min(least, s.program.Dot(gain, s.optima[r].X))
			size = max(size, gain.Size(s.optima[r].X))
		}
		span, typical := s.program.Dot(gain, s.optima[i].X)-least, max(size, gain.Magnitude())
		noise := carefulNoRange * size
		if !s.isExact() {
			size, noise = typical, noRange*typical
		} else if s.criterion(i, 1).Integral {
			noise = 0
		}
		if span <= noise {
			span = typical
		}
		c := s.criterion(i, max(span, leastScale*size))
		t.Ideal, t.Worst = append(t.Ideal, rows[i].Objectives[i]), append(t.Worst, worst)
		t.span, t.criteria, t.size = append(t.span, span), append(t.criteria, c), max(t.size, size/c.scale)
	}
	return t
}

// isLopsided reports whether the ranges are too unlike each other, or their terms, for ordinary tolerances.
func (t *table) isLopsided() bool {
	return floats.Max(t.span) > widestRanges*floats.Min(t.span) || t.size*leastScale >= 0.5
}

// payoff returns a copy for the caller to keep.
func (t *table) payoff() Payoff {
	p := Payoff{Ideal: slices.Clone(t.Ideal), Worst: slices.Clone(t.Worst)}
	for _, row := range t.Rows {
		p.Rows = append(p.Rows, Solution{
			Objectives: slices.Clone(row.Objectives), Variables: slices.Clone(row.Variables),
			HeldBy: slices.Clone(row.HeldBy), ShadowPrices: slices.Clone(row.ShadowPrices),
		})
	}
	return p
}
