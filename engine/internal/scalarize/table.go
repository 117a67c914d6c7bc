package scalarize

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/tree"
)

// Table is the payoff table, with the units that all later searches take from it. It is never changed.
type Table struct {
	// Problem has the resolution that suits the criteria.
	Problem *problem.Problem
	Optima  []tree.Solution
	Rows    []problem.Solution
	// Ideal and Worst are each objective's best and worst value in Rows.
	Ideal, Worst []float64
	// Range is the difference of the two, or the size of the objective's terms where there is none.
	Range []float64
	// Criteria are the objectives in units of about their Range, so that tolerances are shares of that, unless the
	// range is so small beside the terms that they would drown in rounding error.
	Criteria []problem.Criterion

	size float64 // the greatest size of a criterion's terms, and at least one
}

// NewTable checks the objectives' optima, and makes the table of them.
func NewTable(ctx context.Context, p *problem.Problem, optima []tree.Solution) (*Table, error) {
	t := &Table{Problem: new(*p), Optima: optima, size: 1}
	for _, optimum := range optima {
		row, err := p.Check(ctx, optimum.X)
		if err != nil {
			return nil, err
		}
		t.Rows = append(t.Rows, row)
	}
	for i := range p.Gains {
		t.addColumn(i)
	}
	if p.Exact {
		t.Problem.Resolution = min(envelope.Ordinary, envelope.Resolution(exactResolution*t.size))
	}
	return t, nil
}

func (t *Table) addColumn(i int) {
	p, gain := t.Problem, t.Problem.Gains[i]
	sign, worst := p.Model.Objectives[i].Sense.Sign(), t.Rows[i].Objectives[i]
	least, size := math.Inf(1), 0.0
	for r, row := range t.Rows {
		worst = sign * min(sign*worst, sign*row.Objectives[i])
		least = min(least, p.Program.Dot(gain, t.Optima[r].X))
		size = max(size, gain.Size(t.Optima[r].X))
	}
	span, typical := p.Program.Dot(gain, t.Optima[i].X)-least, max(size, gain.Magnitude())
	noise := refinedNoRange * size
	if !p.Exact {
		size, noise = typical, noRange*typical
	} else if p.Criterion(i, 1).Integral {
		noise = 0
	}
	if span <= noise {
		span = typical
	}
	c := p.Criterion(i, max(span, leastScale*size))
	t.Ideal, t.Worst = append(t.Ideal, t.Rows[i].Objectives[i]), append(t.Worst, worst)
	t.Range, t.Criteria, t.size = append(t.Range, span), append(t.Criteria, c), max(t.size, size/c.Scale)
}

// NeedsRefinement reports whether the ranges are too unlike each other, or their own terms, for unrefined LPs.
func (t *Table) NeedsRefinement() bool {
	return floats.Max(t.Range) > widestRanges*floats.Min(t.Range) || t.size*leastScale >= 0.5
}

// Level turns a value of objective i into its criterion.
func (t *Table) Level(i int, value float64) float64 {
	return t.Problem.Gain(i, value) / t.Criteria[i].Scale
}

// Levels is Level for each objective.
func (t *Table) Levels(values []float64) []float64 {
	z := make([]float64, len(values))
	for i, v := range values {
		z[i] = t.Level(i, v)
	}
	return z
}

// LeastRise is the least change of criterion i that a search resolves.
func (t *Table) LeastRise(i int) float64 {
	if t.Criteria[i].Integral {
		return t.Criteria[i].Step
	}
	return t.Problem.Resolution.Same()
}
