package program

import (
	"math"
	"strings"

	"paretowalk/models"
)

// Strain is the worst-scaled row, objective or bound of a model.
type Strain struct {
	// Excess is the ratio of its largest to its smallest number, divided by the limit in thresholds.go.
	Excess float64
	// What names the part, and says what is wide about it.
	What string
}

// NeedsRefinement reports whether the program's LPs should all get iterative refinement.
func (p *Program) NeedsRefinement() bool {
	return len(p.Lower) <= alwaysRefinedSize || p.Strain().Excess > 1
}

// Strain finds the row, objective or bound whose numbers no choice of units brings near one.
func (p *Program) Strain() (worst Strain) {
	note := func(excess float64, words ...string) {
		if excess > worst.Excess {
			worst = Strain{excess, strings.Join(words, " ")}
		}
	}
	weigh := func(kind, name string, terms []models.Term) {
		var sizes span
		largest := 0.0
		for _, t := range terms {
			sizes.add(t.Coef * p.Unit[t.Var])
			largest = max(largest, math.Abs(t.Coef))
		}
		note(sizes.ratio()/maxTermRatio, "the coefficients of", kind, name)
		step := p.Spacing(terms)
		if step > 0 {
			note(largest/step/maxSteps, "the many digits in", kind, name)
		}
	}
	for _, r := range p.Model.Rows {
		weigh("row", r.Name, r.Terms)
	}
	for _, o := range p.Model.Objectives {
		weigh("objective", o.Name, o.Terms)
	}
	if o := p.Model.Follower; o != nil {
		weigh("objective", o.Name, o.Terms)
	}
	for j := range p.Lower {
		sizes := span{1, 1}
		sizes.add(p.Lower[j])
		sizes.add(p.Upper[j])
		if j < p.Columns {
			note(sizes.ratio()/maxSideRatio, "the bounds of", p.Model.Variables[j].Name)
		} else {
			note(sizes.ratio()/maxSideRatio, "the side of row", p.Model.Rows[j-p.Columns].Name)
		}
	}
	return worst
}

// span is the least and the greatest size of some numbers, leaving out zeros and infinities.
type span struct{ least, most float64 }

func (s *span) add(v float64) {
	v = math.Abs(v)
	if v == 0 || math.IsInf(v, 0) {
		return
	}
	s.most = max(s.most, v)
	if s.least == 0 || v < s.least {
		s.least = v
	}
}

func (s span) ratio() float64 { return s.most / max(s.least, math.SmallestNonzeroFloat64) }
