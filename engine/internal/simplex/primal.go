package simplex

import (
	"context"
	"math"
)

// primal is the primal simplex. It starts from a feasible point. Optimal only means that the
// caller should place the variables and check again, since bounds may have been widened.
func (s *Solver) primal(ctx context.Context) Status {
	s.resetDevex()
	widened := false
	for stall := 0; ; {
		q := s.chooseImproving()
		if q < 0 {
			return Optimal
		}
		if s.interrupted(ctx) || s.touched > s.patience.primal {
			return Stopped
		}
		s.computeColumn(q)
		p, target, step := s.chooseSoundBlocking(s.move[q])
		switch span := s.Upper[q] - s.Lower[q]; {
		case p < 0 && math.IsInf(span, 1) && math.Abs(s.reduced[q]) <= Optimality:
			s.reduced[q] = 0 // too little to call the problem unbounded
			s.rateNonbasic(int32(q))
			continue
		case p < 0 && math.IsInf(span, 1):
			if s.factor.Age() == 0 && !widened {
				return Unbounded
			}
			s.factorStale = true
			return Optimal
		case span <= step:
			s.column.AddTo(s.basic, -s.crossOver(q))
			s.rateNonbasic(int32(q))
			continue
		}
		s.computeRow(p)
		if !s.trusted(p, q) {
			s.refresh()
			continue
		}
		s.updateDevex(p, q)
		s.pivotForward(p, q, target, step)
		s.rateNonbasics()
		stall++
		if step > Feasibility {
			stall = 0
		} else if s.isStall(stall) {
			s.widenBounds()
			stall, widened = 0, true
		}
		if s.factor.Worn() {
			s.refresh()
		}
	}
}

// pivotForward pivots without stepping backwards: a leaving variable that is already past its
// bound, within the tolerance, stays where it is.
func (s *Solver) pivotForward(p, q int, target, step float64) {
	if step == 0 {
		if target == s.lowerAt[p] {
			s.lowerAt[p] = s.basic[p]
		}
		target = s.basic[p]
	}
	s.pivot(p, q, target)
	s.weightStale = true
}

// refresh computes everything anew from a fresh factorization, and moves no nonbasic variable.
func (s *Solver) refresh() {
	s.refactor()
	s.computeReducedCosts()
	s.rhs.Clear()
	clear(s.basic)
	for j, p := range s.position {
		if p >= 0 {
			s.value[j], s.move[j] = 0, 0
			s.lowerAt[p], s.upperAt[p] = s.Lower[j], s.Upper[j]
		} else if v := s.value[j]; v != 0 {
			s.a.AddColumn(&s.rhs, j, v)
		}
	}
	s.moveBasics()
	s.primalStale = false
	s.resetDevex()
}

// widenBounds moves the bounds of the basic variables outwards, by random amounts.
func (s *Solver) widenBounds() {
	for p := range s.basic {
		s.lowerAt[p] -= s.jitter()
		s.upperAt[p] += s.jitter()
	}
}

// push pivots the nonbasic j into the basis from wherever it is, in the direction that lowers the cost if a basic
// variable stops it there.
func (s *Solver) push(j int) {
	if s.factorStale {
		s.refresh()
	}
	s.computeColumn(j)
	sign := -math.Copysign(1, s.reduced[j])
	p, target, step := s.chooseSoundBlocking(sign)
	if p < 0 {
		p, target, step = s.chooseSoundBlocking(-sign)
	}
	if p >= 0 && math.Abs(s.column.Value[p]) > smallPivot {
		s.computeRow(p)
		s.pivotForward(p, j, target, step)
		s.factorStale = s.factor.Worn()
	}
}
