package simplex

import (
	"context"
	"math"
)

// dual is the dual simplex. It starts from a dual feasible basis.
func (s *Solver) dual(ctx context.Context, cutoff float64) Status {
	s.candidates.restart()
	for stall := 0; ; {
		if s.objective >= cutoff && !s.shifted {
			return CutOff
		}
		p, target := s.chooseLeaving()
		if p < 0 {
			return Optimal
		}
		if s.interrupted(ctx) || s.touched > s.patience.dual {
			return Stopped
		}
		p, target = s.confirmLeaving(p, target)
		s.a.price(&s.inverseRow, &s.row)
		q, flips := s.chooseSoundEntering(s.basic[p] - target)
		if q < 0 && math.Abs(s.basic[p]-target) <= Feasibility {
			s.tolerate(p)
			continue
		}
		if q < 0 {
			s.unproved, s.unprovedVariable = !s.provesInfeasible(p, target), int(s.head[p])
			if !s.unproved || s.factor.Age() == 0 && s.moved == 0 {
				return Infeasible
			}
			s.restart()
			continue
		}
		s.computeColumn(q)
		if !s.trusted(p, q) {
			s.restart()
			continue
		}
		if math.Abs(s.column.Value[p]) <= singular {
			return Failed
		}
		stall++
		if s.reduced[q]*s.move[q] > s.CostPrecision {
			stall = 0
		}
		s.updateWeights(p)
		s.flip(flips)
		s.absorbWrongSign(q)
		s.pivot(p, q, target)
		s.rateBasics(&s.column)
		if s.isStall(stall) {
			s.perturbCosts()
			stall = 0
		}
		if s.factor.Worn() {
			s.restart()
		}
	}
}

// isStall reports whether so many pivots without progress call for a perturbation.
func (s *Solver) isStall(pivots int) bool { return pivots > stallLength+len(s.cost)/variablesPerStall }

// tolerate moves a bound of the basic variable at p to its value, for the rest of this solve.
func (s *Solver) tolerate(p int) {
	s.lowerAt[p], s.upperAt[p] = min(s.lowerAt[p], s.basic[p]), max(s.upperAt[p], s.basic[p])
	if s.candidates.current {
		s.rateBasic(int32(p))
	}
}

// restart computes everything anew from a fresh factorization.
func (s *Solver) restart() {
	s.factorStale = true
	s.prepare()
	s.moved = 0
	s.candidates.restart()
}

// flip moves nonbasic variables to their other bound.
func (s *Solver) flip(flips []breakpoint) {
	if len(flips) == 0 {
		return
	}
	s.rhs.Clear()
	for _, b := range flips {
		j := int(b.variable)
		s.a.AddColumn(&s.rhs, j, s.crossOver(j))
	}
	s.moveBasics()
	s.rateBasics(&s.aux)
}

// crossOver puts the nonbasic j at its other bound and returns the change of its value.
func (s *Solver) crossOver(j int) float64 {
	to := s.Lower[j]
	if s.move[j] > 0 {
		to = s.Upper[j]
	}
	change := to - s.value[j]
	s.objective += change * s.reduced[j]
	s.moved = max(s.moved, math.Abs(change))
	s.value[j], s.move[j] = to, -s.move[j]
	return change
}

// absorbWrongSign keeps the dual step from going backwards when the entering variable's reduced
// cost is, within the tolerance, on the wrong side.
func (s *Solver) absorbWrongSign(q int) {
	if s.reduced[q]*s.move[q] < 0 {
		s.reduced[q] = 0
	}
}

// perturbCosts moves the reduced costs away from zero, by random amounts.
func (s *Solver) perturbCosts() {
	for j, move := range s.move {
		if move != 0 && move*s.reduced[j] < perturbation && s.Upper[j]-s.Lower[j] > 0 && !s.isFree(j) {
			s.shiftCost(j, move*s.jitter())
		}
	}
}

func (s *Solver) isFree(j int) bool { return math.IsInf(s.Lower[j], -1) && math.IsInf(s.Upper[j], 1) }
