package simplex

import (
	"context"
	"math"
	"slices"
)

// refinement is a simplex method without absolute tolerances, which finishes what the fast ones began. It solves the
// systems of each basis in double-double, and takes a number for zero only if the rounding error in the data explains
// it (see dataError). So its verdicts do not depend on units.
type refinement struct {
	*precise
	relaxed  []bool          // the variables for whose violation a row has been given slack
	accepted map[int]float64 // violations within the data error that stand, because pivots only move them around
	allowed  float64         // the violation that any variable may have
	stalled  bool            // break ties in the dual ratio test at random
	bland    bool            // choose by least index (Bland, 1977), which is slow, because a basis has come back
	suspect  int             // the variable whose row the fast method took for a proof of infeasibility, or −1
}

// Refine solves in double-double, from the current basis. Solve calls it when a certificate fails its check.
func (s *Solver) Refine(ctx context.Context, cutoff float64) Status { return s.refine(ctx, cutoff, 0) }

func (s *Solver) refine(ctx context.Context, cutoff, allowed float64) Status {
	for j, lower := range s.Lower {
		if lower-s.Upper[j] > s.RowError {
			s.row.Clear()
			return Infeasible
		}
	}
	r := refinement{precise: s.precisely(), relaxed: make([]bool, len(s.value)), accepted: map[int]float64{}, allowed: allowed}
	r.suspect = -1
	if s.unproved {
		r.suspect = s.unprovedVariable
	}
	r.slack.clear()
	defer s.removeShifts()
	visits := map[uint64]int{} // the slack of the rows changes, which can make even Bland's rule cycle
	for step, resets := 0, 0; step < r.stepLimit(); step++ {
		if ctx.Err() != nil {
			return Stopped
		}
		r.stalled, r.diverged = step > plainSteps, false
		pivots := s.Pivots
		status, done := r.iterate(cutoff)
		switch {
		case !r.diverged && done:
			r.publish()
			return status
		case !r.diverged && r.stalled && (s.Pivots > pivots || !r.bland):
			basis := s.fingerprint()
			visits[basis]++
			r.bland = r.bland || visits[basis] > 1
			if visits[basis] > mostReturns {
				return Failed
			}
		case !r.diverged:
		case s.factor.Age() > 0:
			s.factorStale = true
		case resets > 0:
			return Failed
		default:
			s.Reset()
			resets++
		}
	}
	return Failed
}

// stepLimit is the number of steps after which the method is taken to cycle.
func (r *refinement) stepLimit() int { return 1000 + 20*len(r.value) }

// iterate takes a step of the dual simplex if the point is infeasible, and else of the primal.
func (r *refinement) iterate(cutoff float64) (status Status, done bool) {
	if r.factorStale || r.factor.Worn() {
		r.refactor()
	}
	r.placeNonbasic()
	r.computeDual()
	r.computePrimal()
	q, sign := r.chooseImproving()
	if r.diverged || q < 0 && !r.shifted && r.objectiveSum().Hi >= cutoff {
		return CutOff, true
	}
	if position, target := r.chooseViolated(); position >= 0 {
		return Infeasible, !r.dualStep(position, target)
	}
	if r.removeShifts() {
		return Optimal, false
	}
	for ; q >= 0; q, sign = r.chooseImproving() {
		if r.computeEdge(q); r.primalStep(q, sign) {
			return Optimal, false
		}
		if math.Abs(r.reduced[q]) > r.costError(&r.edge, 0) {
			r.rayVariable = q
			return Unbounded, true
		}
		r.reduced[q] = 0
	}
	return Optimal, true
}

// placeNonbasic puts each nonbasic variable at a bound, on the side that it is on if it has one there.
func (r *refinement) placeNonbasic() {
	for j, position := range r.position {
		lower, upper := r.Lower[j], r.Upper[j]
		switch {
		case position >= 0:
			r.value[j], r.move[j], r.lowerAt[position], r.upperAt[position] = 0, 0, lower, upper
		case r.isFree(j):
			r.value[j], r.move[j] = 0, 0
		case lower >= upper:
			r.value[j], r.move[j] = lower, 0
		case math.IsInf(lower, -1) || r.move[j] < 0 && !math.IsInf(upper, 1):
			r.value[j], r.move[j] = upper, -1
		default:
			r.value[j], r.move[j] = lower, 1
		}
	}
}

// mayMove reports whether a variable is nonbasic and has room in the direction of sign.
func (r *refinement) mayMove(j int, sign float64) bool {
	return sign != 0 && r.position[j] < 0 && (r.move[j]*sign > 0 || r.isFree(j))
}

func (r *refinement) objectiveSum() Sum {
	var sum Sum
	for j, c := range r.cost {
		if c != 0 {
			sum.addSum(c, r.point.value[j])
		}
	}
	return sum.normalized()
}

func (r *refinement) chooseImproving() (entering int, sign float64) {
	entering = -1
	for j, d := range r.reduced {
		if r.mayMove(j, -d) && (entering < 0 || !r.bland && math.Abs(d) > math.Abs(r.reduced[entering])) {
			entering, sign = j, -math.Copysign(1, d)
		}
	}
	return entering, sign
}

// chooseViolated returns a position and the bound that its variable violates, or −1.
func (r *refinement) chooseViolated() (position int, target float64) {
	position = -1
	best := 0.0
	for j, at := range r.position {
		if at < 0 {
			continue
		}
		bound, miss := r.violationAt(int(at))
		if miss <= r.allowed || miss <= r.accepted[j] {
			continue
		}
		if j == r.suspect {
			r.suspect = -1
			return int(at), bound
		}
		if position < 0 || !r.bland && miss > best {
			position, target, best = int(at), bound, miss
		}
	}
	return position, target
}

// violationAt returns the bound that the basic variable at a position violates and by how much, or zero.
func (r *refinement) violationAt(position int) (bound, miss float64) {
	v := r.point.value[r.head[position]]
	bound, miss = r.lowerAt[position], -v.minus(r.lowerAt[position])
	if miss <= 0 {
		bound, miss = r.upperAt[position], v.minus(r.upperAt[position])
	}
	if !(miss > negligibleShare*math.Abs(bound)) {
		return bound, 0
	}
	return bound, miss
}

// dualStep removes the violation of the basic variable at a position, or reports false and leaves the Farkas
// certificate in r.row. A violation that the data error explains is removed by giving a row that much slack: at once
// the first time, and after that only if there is no pivot.
func (r *refinement) dualStep(position int, target float64) bool {
	leaving := r.head[position]
	excess := r.point.value[leaving].minus(target)
	r.computeTableauRow(position)
	row := r.explainingRow(int(leaving), excess)
	if (row < 0 || r.relaxed[leaving]) && r.pivotOut(position, target, math.Copysign(1, excess)) {
		return true
	}
	if row >= 0 && r.relaxed[leaving] && r.bland {
		r.accepted[int(leaving)] = math.Abs(excess)
	} else if row >= 0 {
		r.relax(int(leaving), row, excess)
		if !r.dense {
			r.relaxOthers()
		}
	}
	return row >= 0
}

// relax removes the excess of r.tableauRow's variable j by giving slack to a row, and lets the point follow. Moving the
// variable alone would pass the error on to rows whose own terms are far smaller.
func (r *refinement) relax(j, row int, excess float64) {
	slack := excess / r.tableauRow.value[r.a.N+row].Hi
	r.slack.at(int32(row)).Add(1, slack)
	r.relaxed[j] = true
	if r.dense {
		return
	}
	r.edge.clear()
	r.residual.at(int32(row)).Hi = slack
	r.solveBasics(&r.edge)
	for _, k := range r.edge.index {
		r.point.at(k).addProduct(Sum{Hi: 1}, r.edge.value[k])
	}
}

// relaxOthers relaxes, in one pass, every basic variable whose first violation the data error explains. A large
// degenerate LP has hundreds, and each would otherwise cost a step that computes everything anew.
func (r *refinement) relaxOthers() {
	for position, j := range r.head {
		bound, miss := r.violationAt(position)
		if miss <= r.allowed || r.relaxed[j] || miss > Feasibility*(1+math.Abs(bound)) {
			continue
		}
		excess := r.point.value[j].minus(bound)
		r.computeTableauRow(position)
		if row := r.explainingRow(int(j), excess); row >= 0 && !r.diverged {
			r.relax(int(j), row, excess)
		}
	}
}

// explainingRow returns the row i with the largest share |yᵢ|·εᵢ of the data error in the basic variable j, or −1 if
// the whole error is less than its excess. It avoids a row that has slack in the other direction, lest two variables
// pass a violation back and forth.
func (r *refinement) explainingRow(j int, excess float64) int {
	const fairPart, reluctance = 0.1, 0.01
	// The slack given for other variables says nothing about the data.
	own, y := excess, r.tableauRow.value[r.a.N:]
	for _, i := range r.slack.index {
		own += r.slack.value[i].Value() * y[i].Hi
	}
	if math.Copysign(1, excess)*own > r.dataError(&r.tableauRow, &r.point, 1) {
		return -1
	}
	if i := j - r.a.N; i >= 0 && r.errorShare[i] > fairPart*math.Abs(excess) {
		return i
	}
	row, largest := -1, -1.0
	for _, k := range r.tableauRow.index {
		i := int(k) - r.a.N
		if i < 0 {
			continue
		}
		share := r.errorShare[i]
		if given := r.slack.value[i].Value() * y[i].Hi; given*excess < 0 {
			share = max(reluctance*share, math.Abs(given))
		}
		if share > largest || share == largest && i < row {
			row, largest = i, share
		}
	}
	return row
}

// pivotOut is a step of the dual simplex on r.tableauRow, whose variable lies beyond its target by sign.
func (r *refinement) pivotOut(position int, target, sign float64) bool {
	row := r.row.Fill()
	for j, a := range r.tableauRow.value {
		row[j] = sign * a.Hi
		if r.mayMove(j, -r.reduced[j]) {
			r.shiftCost(j, -r.reduced[j])
		}
		if r.stalled && !r.bland && r.reduced[j] == 0 && r.move[j]*row[j] > 0 {
			r.shiftCost(j, r.move[j]*tieBreak*r.jitter())
		}
	}
	for q := r.dualRatioTest(); q >= 0; q = r.dualRatioTest() {
		if r.computeEdge(q); r.isPivot(position) {
			r.swap(position, q, target)
			return true
		}
		r.row.Value[q] = 0
	}
	return false
}

// dualRatioTest is the dual ratio test on r.row.
func (r *refinement) dualRatioTest() (entering int) {
	entering = -1
	least := math.Inf(1)
	for j, a := range r.row.Value {
		if !r.mayMove(j, a) {
			continue
		}
		ratio := math.Abs(r.reduced[j] / a)
		if entering < 0 || ratio < least || ratio == least && !r.bland && math.Abs(a) > math.Abs(r.row.Value[entering]) {
			entering, least = j, ratio
		}
	}
	return entering
}

// primalStep moves the nonbasic q along r.edge as far as it can go, or reports false if nothing stops it.
func (r *refinement) primalStep(q int, sign float64) bool {
	position, target, step := r.ratioTest(sign, r.bland, nil)
	switch span := r.Upper[q] - r.Lower[q]; {
	case position < 0 && math.IsInf(span, 1):
		return false
	case span <= step:
		r.move[q] = -sign
	default:
		r.swap(position, q, target)
	}
	return true
}

// ratioTest is the primal ratio test along sign times p.edge, but for some positions. It returns the one that
// stops the move, whose row it has read, the bound that it reaches and the step, or −1 and an infinite step.
func (p *precise) ratioTest(sign float64, bland bool, passed []int) (position int, target, step float64) {
	for passed = slices.Clip(passed); ; passed = append(passed, position) {
		position, step = -1, math.Inf(1)
		largest := 0.0
		for j, at := range p.position {
			rate := sign * p.edge.value[j].Hi
			if at < 0 || rate == 0 || slices.Contains(passed, int(at)) {
				continue
			}
			bound := p.upperAt[at]
			if rate < 0 {
				bound = p.lowerAt[at]
			}
			if ratio := max(0, -p.point.value[j].minus(bound)/rate); ratio < step || ratio == step && position >= 0 && !bland && math.Abs(rate) > largest {
				position, target, step, largest = int(at), bound, ratio, math.Abs(rate)
			}
		}
		if position < 0 {
			return position, target, step
		}
		if p.computeTableauRow(position); p.isPivot(position) {
			return position, target, step
		}
	}
}

// swap lets q, whose edge is r.edge, enter at a position whose variable leaves at the value target.
func (r *refinement) swap(position, q int, target float64) {
	if !r.diverged {
		r.loadEdge()
		r.swapColumn(position, q, target)
	}
}

// swapColumn is swap for a q whose column of the tableau is r.column.
func (r *refinement) swapColumn(position, q int, target float64) {
	leaving := r.head[position]
	r.exchange(position, q)
	if r.move[leaving] = 1; target != r.Lower[leaving] {
		r.move[leaving] = -1
	}
	r.weightStale = true
	r.Pivots++
}

// loadEdge makes s.column the column of the tableau that p.edge stands for.
func (p *precise) loadEdge() {
	p.column.Clear()
	for _, j := range p.edge.index {
		if position := p.position[j]; position >= 0 {
			p.column.Add(int(position), -p.edge.value[j].Hi)
		}
	}
}

// publish leaves the result where the solver's methods read it.
func (r *refinement) publish() {
	for k, j := range r.head {
		r.basic[k] = min(max(r.point.value[j].Hi, r.Lower[j]), r.Upper[j])
	}
	r.objective, r.errorBound, r.refined = r.objectiveSum().Hi, r.costError(&r.point, 1), true
	r.largestPrice = max(largest(r.reduced), largest(r.cost))
	r.primalStale, r.dualStale = true, true
}
