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
		q, sign := s.chooseImproving()
		if q < 0 {
			return Optimal
		}
		if s.interrupted(ctx) {
			return Stopped
		}
		s.computeColumn(q)
		p, target, step := s.chooseBlocking(sign)
		for p >= 0 && dropNoise(s.column, p) {
			p, target, step = s.chooseBlocking(sign)
		}
		switch span := s.Upper[q] - s.Lower[q]; {
		case p < 0 && math.IsInf(span, 1) && math.Abs(s.reduced[q]) <= Optimality:
			s.reduced[q] = 0 // too little to call the problem unbounded
			continue
		case p < 0 && math.IsInf(span, 1):
			if s.factor.age() == 0 && !widened {
				return Unbounded
			}
			s.factorStale = true
			return Optimal
		case span <= step:
			change := s.crossOver(q)
			for i, v := range s.column {
				s.basic[i] -= change * v
			}
			continue
		}
		if s.computeRow(p); !s.trusted(p, q) {
			s.refresh()
			continue
		}
		s.updateDevex(p, q)
		s.pivotForward(p, q, target, step)
		if stall++; step > Feasibility {
			stall = 0
		} else if stall > stallLength {
			s.widenBounds()
			stall, widened = 0, true
		}
		if s.factor.worn() {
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
	clear(s.rhs)
	clear(s.basic)
	for j, p := range s.position {
		if p >= 0 {
			s.value[j], s.move[j] = 0, 0
			s.lowerAt[p], s.upperAt[p] = s.Lower[j], s.Upper[j]
		} else if v := s.value[j]; v != 0 {
			s.a.addColumn(s.rhs, j, v)
		}
	}
	s.moveBasics()
	s.primalStale = false
	s.resetDevex()
}

// resetDevex starts a new reference framework. The weights borrow s.weightOf, which is
// otherwise used only within build.
func (s *Solver) resetDevex() {
	for j := range s.weightOf {
		s.weightOf[j] = 1
	}
}

// chooseImproving prices by Devex. It returns a variable and the way it should move, or −1.
func (s *Solver) chooseImproving() (entering int, sign float64) {
	for _, j := range s.free {
		if s.position[j] < 0 {
			s.move[j] = -math.Copysign(1, s.reduced[j])
		}
	}
	entering = -1
	best := 0.0
	move := s.move[:len(s.reduced)]
	for j, d := range s.reduced {
		if d*move[j] < -s.CostPrecision && (d*d > best*s.weightOf[j] || entering < 0) {
			entering, sign, best = j, move[j], d*d/s.weightOf[j]
		}
	}
	return entering, sign
}

func (s *Solver) updateDevex(p, q int) {
	const overgrown = 1e8
	scale := s.weightOf[q] / (s.row[q] * s.row[q])
	if scale > overgrown {
		s.resetDevex()
		return
	}
	weight := s.weightOf[:len(s.row)]
	for j, a := range s.row {
		if w := a * a * scale; w > weight[j] {
			weight[j] = w
		}
	}
	weight[s.head[p]] = max(scale, 1)
}

// chooseBlocking is Harris's ratio test on s.column, for an entering variable that moves in
// the direction sign. It returns the leaving position, the bound it reaches and the step, or
// −1 and an infinite step.
func (s *Solver) chooseBlocking(sign float64) (position int, target, step float64) {
	maxStep := math.Inf(1)
	for p, v := range s.column {
		if size := math.Abs(v); size > negligible {
			if _, room := s.room(p, -sign*v); room+s.Precision/2 < maxStep*size {
				maxStep = (room + s.Precision/2) / size * roundUp
			}
		}
	}
	position, step = -1, math.Inf(1)
	if math.IsInf(maxStep, 1) {
		return position, 0, step
	}
	largest := negligible
	for p, v := range s.column {
		if size := math.Abs(v); size > largest {
			if bound, room := s.room(p, -sign*v); room <= maxStep*size {
				position, target, step, largest = p, bound, room/size, size
			}
		}
	}
	return position, target, step
}

// room returns the bound that the basic variable at p meets when it moves at the given rate,
// and its distance from there.
func (s *Solver) room(p int, rate float64) (bound, distance float64) {
	if rate > 0 {
		bound, distance = s.upperAt[p], s.upperAt[p]-s.basic[p]
	} else {
		bound, distance = s.lowerAt[p], s.basic[p]-s.lowerAt[p]
	}
	if distance < 0 {
		distance = 0
	}
	return bound, distance
}

// widenBounds moves the bounds of the basic variables outwards, by random amounts.
func (s *Solver) widenBounds() {
	for p := range s.basic {
		s.lowerAt[p] -= s.jitter()
		s.upperAt[p] += s.jitter()
	}
}
