package cuts

import (
	"math"
	"slices"
)

// shifted is a term c·x after the substitution x = bound + rate·t, where t ≥ 0 is integral if x is.
type shifted struct {
	variable           int
	coefficient, value float64 // of t: c·rate, and its value at x*
	bound, rate        float64
	integral           bool
}

// shift substitutes the lower or the upper bound of variable j in a term.
func (s *separation) shift(j int, coefficient float64, fromUpper bool) shifted {
	v := &s.all[j]
	t := shifted{variable: j, bound: v.lower, rate: 1, integral: v.step > 0}
	if fromUpper {
		t.bound, t.rate = v.upper, -1
	}
	if t.integral {
		t.rate *= v.step
	}
	t.coefficient, t.value = coefficient*t.rate, max(0, (s.point[j]-t.bound)/t.rate)
	return t
}

// round offers a c-MIR cut of an aggregation. It shifts each variable to its nearer bound, which gives
// Σ cⱼ tⱼ ≤ β. For a divisor δ and f = β/δ − ⌊β/δ⌋, the cut is
//
//	Σ F(cⱼ/δ) tⱼ ≤ ⌊β/δ⌋,
//
// with F(c) = ⌈c⌉ − min(1, (⌈c⌉ − c)/(1 − f)) for an integer and min(c, 0)/(1 − f) for a continuous variable.
func (s *separation) round(a *sum) {
	side, size := 0.0, a.size
	s.terms = s.terms[:0]
	for _, j := range a.indices {
		c, v := a.value[j], &s.all[j]
		if c == 0 {
			continue
		}
		t := s.shift(j, c, v.upper-s.point[j] < s.point[j]-v.lower)
		if math.IsInf(t.bound, 0) {
			if math.Abs(c)*v.magnitude > noise*a.size {
				return
			}
			continue
		}
		side, size = side-c*t.bound, size+math.Abs(c*t.bound)
		if v.lower < v.upper {
			s.terms = append(s.terms, t)
		}
	}
	divisor, efficacy := s.chooseDivisor(side)
	if !(efficacy > leastEfficacy) {
		return
	}
	side = s.complement(side, divisor, efficacy)
	r := newRounder(side, divisor)
	upper := math.Floor(side / divisor)
	for _, t := range s.terms {
		if c := r.coefficient(t) / t.rate; c != 0 {
			s.cut.add(t.variable, c)
			upper, s.cut.size = upper+c*t.bound, s.cut.size+math.Abs(c*t.bound)
		}
	}
	// The aggregation's rounding error acts as a continuous term, so F scales it by 1/(δ(1 − f)).
	s.cut.size += size / (divisor * (1 - r.fraction))
	s.finish(upper, baseTerms+s.Columns/columnsPerTerm)
}

// rounder is the function F of round, given by 1/δ and f.
type rounder struct{ reciprocal, fraction float64 }

func newRounder(side, divisor float64) rounder {
	return rounder{1 / divisor, side/divisor - math.Floor(side/divisor)}
}

// coefficient returns F(c/δ). Its form keeps the relative error small even for a tiny c, which matters
// because an integer may take 10¹⁵ steps.
func (r rounder) coefficient(t shifted) float64 {
	c := t.coefficient * r.reciprocal
	if !t.integral {
		return min(c, 0) / (1 - r.fraction)
	}
	ceiling := math.Ceil(c)
	return ceiling - min(1, (ceiling-c)/(1-r.fraction))
}

// efficacy returns the efficacy of the cut for β and δ in the shifted variables, or zero if it is numerically unsafe.
func (s *separation) efficacy(side, divisor float64) float64 {
	r := newRounder(side, divisor)
	if !(r.fraction >= leastFraction && r.fraction <= 1-leastFraction && math.Abs(side) < mostSteps*divisor) {
		return 0
	}
	violation, squares := -math.Floor(side/divisor), 0.0
	for _, t := range s.terms {
		c := r.coefficient(t)
		violation, squares = violation+c*t.value, squares+c*c/(t.rate*t.rate)
	}
	return violation / math.Sqrt(squares)
}

// chooseDivisor returns the δ of the greatest efficacy. It tries |cⱼ| for the integers with tⱼ > 0 at x*, and
// then a half, a quarter and an eighth of the best.
func (s *separation) chooseDivisor(side float64) (best, highest float64) {
	tried := make([]float64, 0, mostDivisors)
	try := func(divisor float64) {
		if efficacy := s.efficacy(side, divisor); efficacy > highest {
			best, highest = divisor, efficacy
		}
	}
	for _, t := range s.terms {
		size := math.Abs(t.coefficient)
		if t.integral && t.value > slack && size > leastDivisor && len(tried) < mostDivisors && !slices.Contains(tried, size) {
			tried = append(tried, size)
			try(size)
		}
	}
	for first, part := best, 2.0; first > 0 && part <= 8; part *= 2 {
		try(first / part)
	}
	return best, highest
}

// complement shifts each integer to its other bound where that raises the efficacy, and returns the new β.
func (s *separation) complement(side, divisor, highest float64) float64 {
	tried := 0
	for k, t := range s.terms {
		if !t.integral || t.value <= slack || math.Abs(t.coefficient) < slack*divisor || tried == mostComplemented {
			continue
		}
		tried++
		c := t.coefficient / t.rate
		other := s.shift(t.variable, c, t.rate > 0)
		moved := side - c*(other.bound-t.bound)
		s.terms[k] = other
		if efficacy := s.efficacy(moved, divisor); efficacy > highest {
			side, highest = moved, efficacy
		} else {
			s.terms[k] = t
		}
	}
	return side
}
