package propagation

import "math"

// activity is the least value of sign·a·x within the bounds.
type activity struct {
	finite, size float64 // Σ aⱼxⱼ and Σ |aⱼxⱼ| over the finite terms
	infinite     int     // the number of other terms
	widest       float64 // max |aⱼ|·(upperⱼ − lowerⱼ): a greater slack implies nothing
}

func (g *Propagator) leastActivity(r int, sign float64) (sum activity) {
	row := g.rows[r-len(g.columns)]
	g.Work += int64(len(row))
	for _, e := range row {
		a := sign * e.Value
		least, most := a*g.Lower[e.Index], a*g.Upper[e.Index]
		if a < 0 {
			least, most = most, least
		}
		if most-least > sum.widest {
			sum.widest = most - least
		}
		if least < -math.MaxFloat64 {
			sum.infinite++
			continue
		}
		sum.finite += least
		sum.size += math.Abs(least)
	}
	return sum
}

// Most returns an upper bound on sign·v within the bounds, where v is a column or the activity of a row, and sign is ±1.
func (g *Propagator) Most(j int, sign float64) float64 {
	most := max(sign*g.Lower[j], sign*g.Upper[j])
	if j < len(g.columns) {
		return most
	}
	sum := g.leastActivity(j, -sign)
	if sum.infinite > 0 {
		return most
	}
	return min(most, margin(sum.size)-sum.finite)
}

// propagateSide tightens the columns of row r by sign·a·x ≤ side, and returns the reserve of that side.
func (g *Propagator) propagateSide(r int, sign, side float64) float64 {
	if math.IsInf(side, 1) {
		return side
	}
	sum := g.leastActivity(r, sign)
	slack := side - sum.finite + margin(sum.size+math.Abs(side))
	if sum.infinite == 0 && slack < 0 {
		g.emptyAt = min(g.emptyAt, len(g.trail))
		return slack
	}
	if sum.infinite > 1 || slack >= sum.widest {
		return slack - sum.widest
	}
	for _, e := range g.rows[r-len(g.columns)] {
		a, j := sign*e.Value, e.Index
		least := min(a*g.Lower[j], a*g.Upper[j])
		switch {
		case math.IsInf(least, -1):
			g.limit(j, a, slack)
		case sum.infinite == 0 && math.Abs(a)*(g.Upper[j]-g.Lower[j]) > slack:
			g.limit(j, a, slack+least)
		}
	}
	return slack - sum.widest
}

// limit records a·xⱼ ≤ b, unless that moves the bound of a continuous variable by little.
func (g *Propagator) limit(j int, a, b float64) {
	bound, old := b/math.Abs(a), g.Upper[j] // on xⱼ, or on −xⱼ if a < 0
	if a < 0 {
		old = -g.Lower[j]
	}
	step := g.steps[j]
	if step > 0 {
		bound = math.Floor(bound/step+absoluteMargin) * step
	} else if old-bound < max(leastChange, leastShare*min(g.Upper[j]-g.Lower[j], 1+math.Abs(bound))) {
		return
	}
	switch {
	case !(math.Abs(bound) <= largestBound):
	case a > 0:
		g.Tighten(j, math.Inf(-1), bound)
	default:
		g.Tighten(j, -bound, math.Inf(1))
	}
}
