package simplex

import (
	"context"
	"math"
)

// dual is the dual simplex. It starts from a dual feasible basis.
func (s *Solver) dual(ctx context.Context, cutoff float64) Status {
	for stall := 0; ; {
		if s.objective >= cutoff && !s.shifted {
			return CutOff
		}
		p, target := s.chooseLeaving()
		if p < 0 {
			return Optimal
		}
		if s.interrupted(ctx) {
			return Stopped
		}
		s.computeRow(p)
		q, flips := s.chooseSoundEntering(s.basic[p] - target)
		if q < 0 && math.Abs(s.basic[p]-target) <= Feasibility {
			s.tolerate(p)
			continue
		}
		if q < 0 {
			if s.unproved = !s.provesInfeasible(p, target); !s.unproved || s.factor.age() == 0 && s.moved == 0 {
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
		if math.Abs(s.column[p]) <= singular {
			return Failed
		}
		if stall++; s.reduced[q]*s.move[q] > s.CostPrecision {
			stall = 0
		}
		s.updateWeights(p)
		s.flip(flips)
		s.absorbWrongSign(q)
		s.pivot(p, q, target)
		if stall > stallLength {
			s.perturbCosts()
			stall = 0
		}
		if s.factor.worn() {
			s.restart()
		}
	}
}

// tolerate moves a bound of the basic variable at p to its value, for the rest of this solve.
func (s *Solver) tolerate(p int) {
	s.lowerAt[p], s.upperAt[p] = min(s.lowerAt[p], s.basic[p]), max(s.upperAt[p], s.basic[p])
}

// restart computes everything anew from a fresh factorization.
func (s *Solver) restart() {
	s.factorStale = true
	s.prepare()
	s.moved = 0
}

// chooseLeaving prices by dual steepest edge. It returns a position and the bound that its
// variable breaks, or −1 if the point is feasible.
func (s *Solver) chooseLeaving() (position int, target float64) {
	position = -1
	best, precision := 0.0, s.Precision
	lower, upper := s.lowerAt[:len(s.basic)], s.upperAt[:len(s.basic)]
	for p, v := range s.basic {
		bound := lower[p]
		if v >= bound-precision {
			if bound = upper[p]; v <= bound+precision {
				continue
			}
		}
		if miss := math.Abs(v - bound); miss <= Feasibility && miss <= precision*math.Abs(bound) {
			continue
		}
		if s.weightStale {
			s.factor.rowNorms(s.weight)
			s.weightStale = false
		}
		if merit := (v - bound) * (v - bound); merit > best*s.weight[p] || position < 0 {
			position, target, best = p, bound, merit/s.weight[p]
		}
	}
	return position, target
}

// breakpoint is a nonbasic variable whose reduced cost reaches zero at the dual step
// slack/size.
type breakpoint struct {
	variable    int32
	size, slack float64
}

// maxStep is the dual step that takes the reduced cost just to the tolerance.
func (b breakpoint) maxStep(tolerance float64) float64 {
	return (b.slack + tolerance) / b.size * roundUp
}

// chooseSoundEntering is chooseEntering, but takes no pivot that is rounding error, and no small one
// for an excess that may be tolerated.
func (s *Solver) chooseSoundEntering(excess float64) (entering int, flips []breakpoint) {
	entering, flips = s.chooseEntering(excess)
	for entering >= 0 && dropNoise(s.row, entering) {
		entering, flips = s.chooseEntering(excess)
	}
	if entering >= 0 && math.Abs(excess) <= Feasibility && math.Abs(s.row[entering]) < smallPivot {
		return -1, nil
	}
	return entering, flips
}

// chooseEntering is Harris's ratio test with bound flipping, on s.row, for a leaving variable
// that lies excess above its target. It returns the entering variable, or −1 if the row cannot
// be mended, and the variables that go to their other bound.
func (s *Solver) chooseEntering(excess float64) (entering int, flips []breakpoint) {
	points, maxStep := s.findBreakpoints(math.Copysign(1, excess))
	excess = math.Abs(excess)
	entering = -1
	size := 0.0
	for passed := 0; passed < len(points); {
		// Move the breakpoints within reach to the front, and find the largest of them.
		end, best, nextMaxStep := passed, passed, math.Inf(1)
		for k := passed; k < len(points); k++ {
			b := points[k]
			if b.slack > maxStep*b.size {
				if b.slack+s.CostPrecision < nextMaxStep*b.size {
					nextMaxStep = b.maxStep(s.CostPrecision)
				}
				continue
			}
			points[k], points[end] = points[end], b
			if b.size > points[best].size {
				best = end
			}
			excess -= b.size * (s.Upper[b.variable] - s.Lower[b.variable])
			end++
		}
		// A much larger pivot is worth a shorter step.
		if b := points[best]; b.size > 1e-3*min(size, 1) {
			entering, size, flips = int(b.variable), b.size, points[:passed]
		}
		if excess <= s.Precision || excess <= Feasibility && end == len(points) {
			return entering, flips
		}
		passed, maxStep = end, nextMaxStep
	}
	return -1, nil
}

// findBreakpoints lists the variables that can mend s.row, and returns the longest dual step
// that leaves no reduced cost more than the tolerance on the wrong side.
func (s *Solver) findBreakpoints(sign float64) (points []breakpoint, maxStep float64) {
	for _, j := range s.free {
		if s.position[j] < 0 {
			s.move[j] = math.Copysign(1, sign*s.row[j])
		}
	}
	if len(s.breakpoints) <= len(s.row) {
		s.breakpoints = make([]breakpoint, len(s.row)+1)
	}
	points, count := s.breakpoints, 0
	move := s.move[:len(s.row)]
	for j, a := range s.row {
		// Written without a branch, which would be mispredicted half of the time.
		size := sign * a * move[j]
		points[count].variable, points[count].size = int32(j), size
		keep := 0
		if size > negligible {
			keep = 1
		}
		count += keep
	}
	points, maxStep = points[:count], math.Inf(1)
	for k := range points {
		b := &points[k]
		if b.slack = s.reduced[b.variable] * move[b.variable]; b.slack < 0 {
			b.slack = 0
		}
		if b.slack+s.CostPrecision < maxStep*b.size {
			maxStep = b.maxStep(s.CostPrecision)
		}
	}
	return points, maxStep
}

// updateWeights is Forrest and Goldfarb's update of the steepest-edge weights.
func (s *Solver) updateWeights(p int) {
	const least = 1e-6 // rounding can take a weight below zero
	rho, norm := s.row[s.a.n:], 0.0
	for _, v := range rho {
		norm += v * v
	}
	s.factor.ftran(rho, s.aux)
	reciprocal := 1 / s.column[p]
	weight, tau := s.weight[:len(s.column)], s.aux[:len(s.column)]
	for i, v := range s.column {
		ratio := v * reciprocal
		if weight[i] += ratio * (ratio*norm - 2*tau[i]); weight[i] < least {
			weight[i] = least
		}
	}
	weight[p] = max(least, norm*reciprocal*reciprocal)
}

// flip moves nonbasic variables to their other bound.
func (s *Solver) flip(flips []breakpoint) {
	if len(flips) == 0 {
		return
	}
	clear(s.rhs)
	for _, b := range flips {
		j := int(b.variable)
		s.a.addColumn(s.rhs, j, s.crossOver(j))
	}
	s.moveBasics()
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
