package simplex

import (
	"context"
	"math"
	"slices"
)

// patience is the work, in nonzeros of the pivots' rows and columns, after which each method gives way to another start.
type patience struct{ primal, dual int64 }

var endless = patience{math.MaxInt64, math.MaxInt64}

// firstPatience returns about the work of the start that would replace the first one.
func (s *Solver) firstPatience(cold, linked bool) patience {
	rows := int64(s.a.M)
	switch {
	case linked && cold:
		return patience{linkedPatience * rows, coldLinkedPatience * rows}
	case linked:
		return patience{linkedPatience * rows, linkedPatience * rows}
	case !cold && !s.dense && rows > manyRows:
		return patience{max(s.coldTouched/2, leastPatience*rows), endless.dual}
	}
	return endless
}

// coldStart leads from the basis of logicals to a good start for the dual simplex. It pays for large LPs only.
func (s *Solver) coldStart(ctx context.Context) {
	if s.factorStale {
		s.refactor()
	}
	s.cold = false
	s.enterFreeCost()
	s.perturbAllCosts()
	if s.isDualInfeasible() {
		s.dualPhaseOne(ctx)
	}
}

// enterFreeCost pivots in the one variable with a cost, if that is free, as the α of a min-max program is. It then
// passes its cost on to the others, which is often all that the dual phase 1 would find.
func (s *Solver) enterFreeCost() {
	hasCost := func(c float64) bool { return c != 0 }
	j := slices.IndexFunc(s.cost, hasCost)
	if j >= 0 && s.isFree(j) && !slices.ContainsFunc(s.cost[j+1:], hasCost) {
		s.prepare()
		s.removeShifts()
		s.push(j)
	}
}

// perturbAllCosts makes ties in the dual ratio test unlikely from the start. It moves the cost of each column by a
// random share of its size, in the direction that favours dual feasibility (Koberstein, 2005).
func (s *Solver) perturbAllCosts() {
	sum, count := 0.0, 0
	for _, c := range s.cost {
		if c != 0 {
			sum, count = sum+math.Log(math.Abs(c)), count+1
		}
	}
	typical := math.Exp(sum / float64(max(count, 1)))
	for j, c := range s.cost[:s.a.N] {
		size := costPerturbation * (math.Abs(c) + typical)
		size = max(size, 10*s.CostPrecision) * s.jitter() / perturbation
		switch lower, upper := s.Lower[j], s.Upper[j]; {
		case lower >= upper || s.isFree(j):
		case math.IsInf(upper, 1) || c >= 0 && !math.IsInf(lower, -1):
			s.shiftCost(j, size)
		default:
			s.shiftCost(j, -size)
		}
	}
	s.computeReducedCosts()
}

// isDualInfeasible reports whether some reduced cost asks for a bound that its variable does not have.
func (s *Solver) isDualInfeasible() bool {
	for j, d := range s.reduced {
		if d > s.CostPrecision && math.IsInf(s.Lower[j], -1) || d < -s.CostPrecision && math.IsInf(s.Upper[j], 1) {
			return true
		}
	}
	return false
}

// dualPhaseOne minimizes the sum of the dual infeasibilities. That is the same LP with every finite bound at zero and
// every infinite one at ±1, in which each basis is dual feasible (Fourer, 1994; Koberstein, 2005). Free variables get
// a wider box, which draws them into the basis. Whatever infeasibility is left, prepare shifts away.
func (s *Solver) dualPhaseOne(ctx context.Context) {
	const freeBox = 1000
	lower, upper := s.Lower, s.Upper
	s.boxLower, s.boxUpper = zeroed(s.boxLower, len(lower)), zeroed(s.boxUpper, len(upper))
	for j := range lower {
		switch {
		case s.isFree(j) && j >= s.a.N:
			s.boxLower[j], s.boxUpper[j] = lower[j], upper[j]
		case s.isFree(j):
			s.boxLower[j], s.boxUpper[j] = -freeBox, freeBox
		case math.IsInf(lower[j], -1):
			s.boxLower[j] = -1
		case math.IsInf(upper[j], 1):
			s.boxUpper[j] = 1
		}
	}
	s.Lower, s.Upper, s.primalStale = s.boxLower, s.boxUpper, true
	s.prepare()
	s.dual(ctx, math.Inf(1))
	s.Lower, s.Upper, s.primalStale, s.unproved = lower, upper, true, false
}
