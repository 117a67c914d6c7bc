package models

import (
	"math"
	"slices"
)

// Fourier–Motzkin elimination can take exponential time, so it gives up beyond these limits.
const (
	maxProjected      = 2000      // inequalities at once
	maxProjectionWork = 5_000_000 // terms, for all variables of a system
)

// project bounds variable j where only several inequalities together do, as x ≤ y + 1 and 2y ≤ x + 4 bound both. It
// eliminates the other unbounded variables by the method of Fourier and Motzkin. The bounded ones count at their least.
func (s *system) project(j int) {
	rest, others := s.around(j)
	for len(others) > 0 && s.work < maxProjectionWork {
		k := s.cheapest(rest, others)
		rest = s.eliminate(rest, others[k])
		others = slices.Delete(others, k, k+1)
	}
	for _, q := range rest {
		if len(q.terms) == 1 && q.terms[0].Var == j {
			s.limit(q.terms[0], total{q.side, q.size})
		}
	}
}

// around returns the inequalities that unbounded variables connect to j, nearest first, and those variables.
func (s *system) around(j int) (near []inequality, others []int) {
	reached, isReached, isTaken := []int{j}, map[int]bool{j: true}, map[int]bool{}
	for n := 0; n < len(reached) && len(near) < maxProjected/10 && s.work < maxProjectionWork; n++ {
		near = append(near, boundsOf(reached[n], s.box[reached[n]])...)
		for _, i := range s.holding[reached[n]] {
			if isTaken[i] {
				continue
			}
			q := s.withoutBounded(s.inequalities[i])
			near, isTaken[i] = append(near, q), true
			for _, t := range q.terms {
				if !isReached[t.Var] {
					reached, isReached[t.Var] = append(reached, t.Var), true
				}
			}
		}
	}
	return near, reached[1:]
}

func boundsOf(j int, v Variable) []inequality {
	both := []inequality{{[]Term{{j, 1}}, v.Upper, math.Abs(v.Upper)}, {[]Term{{j, -1}}, -v.Lower, math.Abs(v.Lower)}}
	return slices.DeleteFunc(both, func(q inequality) bool { return math.IsInf(q.side, 0) })
}

func (s *system) withoutBounded(q inequality) inequality {
	s.work += len(q.terms)
	relaxed := inequality{side: q.side, size: q.size}
	for _, t := range q.terms {
		if isBounded(s.box[t.Var]) {
			relaxed.side -= s.least(t)
			relaxed.size += math.Abs(s.least(t))
		} else {
			relaxed.terms = append(relaxed.terms, t)
		}
	}
	return relaxed
}

// cheapest returns the place of the candidate whose elimination makes the fewest new inequalities.
func (s *system) cheapest(all []inequality, candidates []int) (best int) {
	above, below := map[int]int{}, map[int]int{}
	for _, q := range all {
		s.work += len(q.terms)
		for _, t := range q.terms {
			if t.Coef > 0 {
				above[t.Var]++
			} else {
				below[t.Var]++
			}
		}
	}
	s.work += len(candidates)
	for k, j := range candidates {
		if above[j]*below[j] < above[candidates[best]]*below[candidates[best]] {
			best = k
		}
	}
	return best
}

// eliminate adds each inequality that bounds variable j from above to each that bounds it from below. To leave some sums
// out only weakens the result.
func (s *system) eliminate(all []inequality, j int) (rest []inequality) {
	var above, below []inequality
	for _, q := range all {
		k := slices.IndexFunc(q.terms, func(t Term) bool { return t.Var == j })
		switch {
		case k < 0:
			rest = append(rest, q)
		case q.terms[k].Coef > 0:
			above = append(above, q.times(1/q.terms[k].Coef))
		default:
			below = append(below, q.times(-1/q.terms[k].Coef))
		}
	}
	for _, a := range above {
		for _, b := range below {
			if len(rest) >= maxProjected || s.work >= maxProjectionWork {
				return rest
			}
			s.work += len(a.terms) + len(b.terms)
			rest = append(rest, inequality{merged(slices.Concat(a.terms, b.terms)), a.side + b.side, a.size + b.size})
		}
	}
	return rest
}

func (q inequality) times(factor float64) inequality {
	return inequality{scaledTerms(q.terms, factor), factor * q.side, factor * q.size}
}
