package scalarize

import (
	"math"

	"paretowalk/engine/internal/problem"
)

// GainsOnRange reports whether the objective values a beat b in some objective, by more than a search resolves.
func (t *Table) GainsOnRange(a, b []float64) bool {
	for i, c := range t.Criteria {
		least := t.LeastRise(i) * clearResolutions
		if c.Integral {
			least = c.Step / 2
		}
		if (t.Problem.Gain(i, a[i])-t.Problem.Gain(i, b[i]))/c.Scale > least {
			return true
		}
	}
	return false
}

// GainsOnTerms reports whether a dominates b by more than the error in their own terms. A search resolves a share of each
// range, which can be far more: a penalty may make the range huge, and where the payoff table shows none, the largest
// coefficient stands in for it.
func (t *Table) GainsOnTerms(a, b problem.Solution) bool {
	p, gains, dustShare := t.Problem, false, noRange
	if p.Program.Refined {
		dustShare = refinedNoRange
	}
	for i, o := range p.Model.Objectives {
		size := max(problem.TermSize(o, a.Variables), problem.TermSize(o, b.Variables))
		noise := sameValue*size + dustShare*p.Gains[i].Magnitude()
		gain := o.Sense.Sign() * (a.Objectives[i] - b.Objectives[i])
		if gain < -noise {
			return false
		}
		gains = gains || gain > clearGain*(size-math.Abs(o.Constant))+noise
	}
	return gains
}
