package program

import (
	"math"
	"slices"

	"paretowalk/models"
)

// Spacing returns the greatest g such that Σ aⱼxⱼ is always a multiple of g, in the model's units: the greatest
// common divisor of the aⱼ. It is zero if some xⱼ is continuous, or some aⱼ has more than maxDecimals decimals.
func (p *Program) Spacing(terms []models.Term) float64 {
	for scale := 1.0; scale <= math.Pow10(maxDecimals); scale *= 10 {
		divisor, integral := int64(0), true
		for _, t := range terms {
			c := math.Abs(t.Coef) * scale
			if c != 0 && !p.Model.Variables[t.Var].Integer || c > largestInteger || scale > 1 && c > largestDecimal {
				return 0
			}
			integral = integral && (c == math.Round(c) || scale > 1 && math.Abs(c-math.Round(c)) <= decimalError*c)
			for rest := int64(math.Round(c)); rest != 0; {
				divisor, rest = rest, divisor%rest
			}
		}
		if integral {
			return float64(divisor) / scale
		}
	}
	return 0
}

// IsIntegral reports whether Σ aⱼxⱼ has integer variables and coefficients only, and so no rounding error.
func (p *Program) IsIntegral(terms []models.Term) bool {
	return p.Spacing(terms) > 0 && !slices.ContainsFunc(terms, func(t models.Term) bool { return t.Coef != math.Round(t.Coef) })
}

// roundedSides rounds the sides of an integral row inwards, to multiples of its Spacing. Any row with no such
// multiple between its sides gets lower > upper: branching would never prove 2x − 2y = 7 infeasible.
func (p *Program) roundedSides(r models.Row) (lower, upper float64) {
	r.Lower, r.Upper = Sides(p.Model, r)
	step := p.Spacing(r.Terms)
	if step == 0 || len(r.Products) > 0 {
		return r.Lower, r.Upper
	}
	if p.IsIntegral(r.Terms) {
		return -floorTo(-r.Lower, step), floorTo(r.Upper, step)
	}
	slop := func(side float64) float64 { return integralityTolerance + 4*decimalError*math.Abs(side/step) }
	if math.Ceil(r.Lower/step-slop(r.Lower)) > math.Floor(r.Upper/step+slop(r.Upper)) {
		return r.Upper + 1 + math.Abs(r.Upper), r.Upper
	}
	return r.Lower, r.Upper
}

// Bounds returns the bounds of a variable as the search reads them: those of an integer are rounded inwards.
func Bounds(v models.Variable) (lower, upper float64) {
	if v.Integer {
		return math.Ceil(v.Lower - integralityTolerance), math.Floor(v.Upper + integralityTolerance)
	}
	return v.Lower, v.Upper
}

// Sides returns the sides of a model's row as the search reads them: without noise, if the row has an integer.
func Sides(m *models.Model, r models.Row) (lower, upper float64) {
	if slices.ContainsFunc(r.Terms, func(t models.Term) bool { return t.Coef != 0 && m.Variables[t.Var].Integer }) {
		return denoisedSides(r)
	}
	return r.Lower, r.Upper
}

// denoisedSides returns the sides of a row, with zero for one that is rounding error beside every coefficient:
// −2e-18 is what a spreadsheet leaves of 0.03 − 0.01 − 0.02. Other sides give way by a share of their size, but
// this one would bar the value zero, and so cost an integer a full step.
func denoisedSides(r models.Row) (lower, upper float64) {
	var sizes span
	for _, t := range r.Terms {
		sizes.add(t.Coef)
	}
	denoised := func(side float64) float64 {
		if math.Abs(side) <= sideNoise*sizes.least {
			return 0
		}
		return side
	}
	return denoised(r.Lower), denoised(r.Upper)
}

// floorTo returns the greatest multiple of an integral step that does not exceed v. It rounds nothing.
func floorTo(v, step float64) float64 {
	v = math.Floor(v + integralityTolerance)
	if math.Abs(v) > largestInteger {
		return v
	}
	rest := math.Mod(v, step)
	if rest < 0 {
		rest += step
	}
	return v - rest
}
