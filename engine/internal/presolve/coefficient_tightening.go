package presolve

import (
	"math"

	"paretowalk/models"
)

// tightener applies coefficient tightening (Savelsbergh, 1994) to the program of a domain, in place.
//
// Take a row a·x + w·z ≤ b with z binary. At the value of z that loosens it, the row has the slack
// s = b − max a·x − min(w, 0) or more. If s > 0, then |w| can shrink by s, and so can b if w > 0. The row allows
// the same points at z = 0 and at z = 1, and fewer in between.
type tightener struct {
	*domain
	changed    bool
	movedSides []bool // by row
}

func (t *tightener) tightenRows(owner models.Player) {
	for i, r := range t.p.Model.Rows {
		if r.Owner == owner {
			t.tightenRow(i)
		}
	}
}

// tightenRow shrinks the coefficient of each binary in row i, if the row has exactly one side.
func (t *tightener) tightenRow(i int) {
	p, r := t.p, t.p.Columns+i
	if math.IsInf(p.Lower[r], 0) == math.IsInf(p.Upper[r], 0) {
		return
	}
	side, sign := &p.Upper[r], 1.0 // the row is sign·activity ≤ sign·side
	if math.IsInf(*side, 0) {
		side, sign = &p.Lower[r], -1
	}
	sum := t.maxActivity(i, sign)
	for k, e := range p.Rows[i] {
		if !t.isBinary(e.Index) {
			continue
		}
		one := 1 / p.Unit[e.Index]
		w := sign * e.Value * one
		slack := sign**side - sum.residual(t.maxTerm(e, sign)) - min(w, 0)
		tight := roundUp((math.Abs(w) - slack) * (1 + clearance))
		if p.Integral[i] { // the row must stay integral, so the margin is taken out before rounding
			tight = math.Ceil((math.Abs(w)-slack-min(2*t.margin, 0.25/p.Unit[r]))*p.Unit[r]) / p.Unit[r]
		}
		if tight > (1-minCoefficientChange)*math.Abs(w) || tight < minCoefficient {
			continue
		}
		p.Rows[i][k].Value = sign * math.Copysign(tight, w) / one
		if w > 0 {
			*side = *side - sign*w + sign*tight
			sum.finite += tight - w
			t.movedSides[i] = true
		}
		t.changed = true
	}
}

// roundUp rounds v up to twelve binary digits. With so few, a new coefficient is as exact as one that was typed.
func roundUp(v float64) float64 {
	fraction, exponent := math.Frexp(v)
	return math.Ldexp(math.Ceil(fraction*(1<<12)), exponent-12)
}

// isBinary reports whether variable j is a binary that propagation has not fixed.
func (d *domain) isBinary(j int) bool {
	p, one := d.p, 1/d.p.Unit[j]
	return p.Model.Variables[j].Integer && p.Lower[j] == 0 && d.lower[j] == 0 && p.Upper[j] == one && d.upper[j] == one
}
