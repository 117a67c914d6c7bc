package cuts

import (
	"math"
	"slices"
)

// shifted is a term in a variable's distance from one of its bounds, counted in steps if it has any.
type shifted struct {
	variable           int
	coefficient, value float64
	bound, rate        float64 // the variable is bound + rate·distance
	whole              bool
}

// shift returns a term as measured from a bound.
func (s *separation) shift(j int, coefficient float64, fromUpper bool) shifted {
	v := &s.all[j]
	t := shifted{variable: j, bound: v.lower, rate: 1, whole: v.step > 0}
	if fromUpper {
		t.bound, t.rate = v.upper, -1
	}
	if t.whole {
		t.rate *= v.step
	}
	t.coefficient, t.value = coefficient*t.rate, max(0, (s.point[j]-t.bound)/t.rate)
	return t
}

// round offers a mixed-integer rounding of a sum that is zero at every point. It chooses the bounds and the
// divisor as Marchand and Wolsey do.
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
			if math.Abs(c)*v.reach > noise*a.size {
				return
			}
			continue
		}
		if side, size = side-c*t.bound, size+math.Abs(c*t.bound); v.lower < v.upper {
			s.terms = append(s.terms, t)
		}
	}
	divisor, depth := s.chooseDivisor(side)
	if !(depth > leastDistance) {
		return
	}
	side = s.complement(side, divisor, depth)
	r := newRounder(side, divisor)
	upper := math.Floor(side / divisor)
	for _, t := range s.terms {
		if c := r.coefficient(t) / t.rate; c != 0 {
			s.cut.add(t.variable, c)
			upper, s.cut.size = upper+c*t.bound, s.cut.size+math.Abs(c*t.bound)
		}
	}
	// The error in the sum is as a continuous variable, which the rounding divides so.
	s.cut.size += size / (divisor * (1 - r.fraction))
	s.finish(upper, 100+s.Columns/10) // more terms would make the LP dense
}

// rounder is the function of mixed-integer rounding, for a divisor and the fraction that it leaves of the side.
type rounder struct{ reciprocal, fraction float64 }

func newRounder(side, divisor float64) rounder {
	return rounder{1 / divisor, side/divisor - math.Floor(side/divisor)}
}

// coefficient is written so that its error is a share of the term, however small: an integer may take 10¹⁵ steps.
func (r rounder) coefficient(t shifted) float64 {
	c := t.coefficient * r.reciprocal
	if !t.whole {
		return min(c, 0) / (1 - r.fraction)
	}
	ceiling := math.Ceil(c)
	return ceiling - min(1, (ceiling-c)/(1-r.fraction))
}

// depth returns how far the rounding by a divisor cuts, as seen among the shifted terms.
func (s *separation) depth(side, divisor float64) float64 {
	const mostSteps = 1e6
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

// chooseDivisor tries the coefficients of the integers that lie between their bounds, and parts of the best.
func (s *separation) chooseDivisor(side float64) (best, deepest float64) {
	const mostTried, least = 8, 1e-6
	tried := make([]float64, 0, mostTried)
	try := func(divisor float64) {
		if depth := s.depth(side, divisor); depth > deepest {
			best, deepest = divisor, depth
		}
	}
	for _, t := range s.terms {
		size := math.Abs(t.coefficient)
		if t.whole && t.value > slack && size > least && len(tried) < mostTried && !slices.Contains(tried, size) {
			tried = append(tried, size)
			try(size)
		}
	}
	for whole, part := best, 2.0; whole > 0 && part <= 8; part *= 2 {
		try(whole / part)
	}
	return best, deepest
}

// complement measures integers from their other bound where that cuts deeper. It returns the side that results.
func (s *separation) complement(side, divisor, deepest float64) float64 {
	const mostTried = 12
	tried := 0
	for k, t := range s.terms {
		if !t.whole || t.value <= slack || math.Abs(t.coefficient) < slack*divisor || tried == mostTried {
			continue
		}
		tried++
		c := t.coefficient / t.rate
		other := s.shift(t.variable, c, t.rate > 0)
		moved := side - c*(other.bound-t.bound)
		s.terms[k] = other
		if depth := s.depth(moved, divisor); depth > deepest {
			side, deepest = moved, depth
		} else {
			s.terms[k] = t
		}
	}
	return side
}
