package simplex

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// refinement is a simplex method without absolute tolerances, which finishes what the fast ones began.
// It computes everything anew at each pivot, in twice the precision, and takes a number for zero only if
// the rounding error in the data explains it. So its verdicts do not depend on units.
type refinement struct {
	*precise
	excused []bool          // the variables whose violation give has made up for
	spared  map[int]float64 // the misses that are let stand, of variables that keep passing one to each other
	allowed float64         // by which a variable may miss its bounds
	bland   bool            // choose by least index, which cannot cycle
}

// Refine solves precisely, from the current basis. Solve calls it wherever there is doubt.
func (s *Solver) Refine(ctx context.Context, cutoff float64) Status { return s.refine(ctx, cutoff, 0) }

func (s *Solver) refine(ctx context.Context, cutoff, allowed float64) Status {
	const greedyPivots, mostReturns = 50, 10
	for j, lower := range s.Lower {
		if lower-s.Upper[j] > s.RowError {
			clear(s.row)
			return Infeasible
		}
	}
	r := refinement{precise: s.precisely(), excused: make([]bool, len(s.value)), spared: map[int]float64{}, allowed: allowed}
	clear(r.give)
	defer s.removeShifts()
	visits := map[uint64]int{} // what rows give can make even the least index cycle
	for step, resets := 0, 0; step < 1000+20*len(s.value); step++ {
		if ctx.Err() != nil {
			return Stopped
		}
		r.bland, r.diverged = step > greedyPivots, false
		pivots := s.Pivots
		status, done := r.iterate(cutoff)
		switch {
		case !r.diverged && done:
			r.publish()
			return status
		case !r.diverged && r.bland && s.Pivots > pivots:
			if visits[s.fingerprint()]++; visits[s.fingerprint()] > mostReturns {
				return Failed
			}
		case !r.diverged:
		case s.factor.age() > 0:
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

// iterate takes a step of the dual simplex if the point is infeasible, and else of the primal.
func (r *refinement) iterate(cutoff float64) (status Status, done bool) {
	if r.factorStale || r.factor.worn() {
		r.refactor()
	}
	r.settle()
	r.price()
	r.locate()
	q, sign := r.chooseImproving()
	if r.diverged || q < 0 && !r.shifted && r.total() >= cutoff {
		return CutOff, true
	}
	if position, target := r.chooseViolated(); position >= 0 {
		return Infeasible, !r.mend(position, target)
	}
	if r.removeShifts() {
		return Optimal, false
	}
	for ; q >= 0; q, sign = r.chooseImproving() {
		if r.followEdge(q); r.advance(q, sign) {
			return Optimal, false
		}
		if math.Abs(r.reduced[q]) > r.costDoubt(r.edge, 0) {
			r.rayVariable = q
			return Unbounded, true
		}
		r.reduced[q] = 0
	}
	return Optimal, true
}

// settle puts each nonbasic variable at a bound, on the side that it is on if it has one there.
func (r *refinement) settle() {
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

func (r *refinement) total() float64 {
	var sum Sum
	for j, c := range r.cost {
		if c != 0 {
			sum.addSum(c, r.point[j])
		}
	}
	return sum.Value()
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

// chooseViolated returns a position and the bound that its variable breaks, or −1.
func (r *refinement) chooseViolated() (position int, target float64) {
	position = -1
	worst := r.allowed
	for j, at := range r.position {
		if at < 0 {
			continue
		}
		bound, miss := r.lowerAt[at], -r.point[j].minus(r.lowerAt[at])
		if miss <= 0 {
			bound, miss = r.upperAt[at], r.point[j].minus(r.upperAt[at])
		}
		if miss > max(negligibleShare*math.Abs(bound), worst) && (position < 0 || !r.bland) && miss > r.spared[j] {
			position, target, worst = int(at), bound, miss
		}
	}
	return position, target
}

// mend brings the variable at a position to a bound, or reports false and leaves the proof that nothing can.
// A miss that the rounding error in the data explains is put down to that: at once the first time, and
// after that only if no pivot helps.
func (r *refinement) mend(position int, target float64) bool {
	leaving := r.head[position]
	excess := r.point[leaving].minus(target)
	r.readRow(position)
	row := r.scapegoat(int(leaving), excess)
	if (row < 0 || r.excused[leaving]) && r.pivotOut(position, target, math.Copysign(1, excess)) {
		return true
	}
	if row >= 0 && r.excused[leaving] && r.bland {
		r.spared[int(leaving)] = math.Abs(excess)
	} else if row >= 0 {
		// Moving the variable alone would pass the error on to rows whose own terms are far smaller.
		r.give[row].Add(1, excess/r.tableauRow[r.a.n+row].Hi)
		r.excused[leaving] = true
	}
	return row >= 0
}

// scapegoat returns the row whose rounding error best explains an excess of r.tableauRow's variable j, or −1.
// It avoids one that has given way in the other direction, lest two variables pass an error back and forth.
func (r *refinement) scapegoat(j int, excess float64) int {
	const fairPart, reluctance = 0.1, 0.01
	// What rows have given for other variables says nothing about the data.
	own := excess
	for i, give := range r.give {
		own += give.Value() * r.tableauRow[r.a.n+i].Hi
	}
	if math.Copysign(1, excess)*own > r.uncertainty(r.tableauRow, r.point, 1) {
		return -1
	}
	if i := j - r.a.n; i >= 0 && r.residual[i] > fairPart*math.Abs(excess) {
		return i
	}
	for i, give := range r.give {
		if given := give.Value() * r.tableauRow[r.a.n+i].Hi; given*excess < 0 {
			r.residual[i] = max(reluctance*r.residual[i], math.Abs(given))
		}
	}
	return floats.MaxIdx(r.residual)
}

// pivotOut is a step of the dual simplex on r.tableauRow, whose variable lies beyond its target by sign.
func (r *refinement) pivotOut(position int, target, sign float64) bool {
	for j, a := range r.tableauRow {
		r.row[j] = sign * a.Hi
		if r.mayMove(j, -r.reduced[j]) {
			r.shiftCost(j, -r.reduced[j])
		}
	}
	for q := r.chooseMending(); q >= 0; q = r.chooseMending() {
		if r.followEdge(q); r.isPivot(position) {
			r.swap(position, q, target)
			return true
		}
		r.row[q] = 0
	}
	return false
}

// chooseMending is the dual ratio test on r.row.
func (r *refinement) chooseMending() (entering int) {
	entering = -1
	least := math.Inf(1)
	for j, a := range r.row {
		if !r.mayMove(j, a) {
			continue
		}
		ratio := math.Abs(r.reduced[j] / a)
		if entering < 0 || ratio < least || ratio == least && !r.bland && math.Abs(a) > math.Abs(r.row[entering]) {
			entering, least = j, ratio
		}
	}
	return entering
}

// advance moves the nonbasic q along r.edge as far as it can go, or reports false if nothing stops it.
func (r *refinement) advance(q int, sign float64) bool {
	position, target, step := r.block(sign, r.bland, nil)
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

// block is the primal ratio test along sign times p.edge, but for some positions. It returns the one that
// stops the move, whose row it has read, the bound that it reaches and the step, or −1 and an infinite step.
func (p *precise) block(sign float64, bland bool, passed []int) (position int, target, step float64) {
	for passed = slices.Clip(passed); ; passed = append(passed, position) {
		position, step = -1, math.Inf(1)
		largest := 0.0
		for j, at := range p.position {
			rate := sign * p.edge[j].Hi
			if at < 0 || rate == 0 || slices.Contains(passed, int(at)) {
				continue
			}
			bound := p.upperAt[at]
			if rate < 0 {
				bound = p.lowerAt[at]
			}
			if ratio := max(0, -p.point[j].minus(bound)/rate); ratio < step || ratio == step && position >= 0 && !bland && math.Abs(rate) > largest {
				position, target, step, largest = int(at), bound, ratio, math.Abs(rate)
			}
		}
		if position < 0 {
			return position, target, step
		}
		if p.readRow(position); p.isPivot(position) {
			return position, target, step
		}
	}
}

// swap lets q, whose edge is r.edge, enter at a position whose variable leaves at the value target.
func (r *refinement) swap(position, q int, target float64) {
	if r.diverged {
		return
	}
	leaving := r.head[position]
	r.loadEdge()
	r.exchange(position, q)
	if r.move[leaving] = 1; target != r.Lower[leaving] {
		r.move[leaving] = -1
	}
	r.weightStale = true
	r.Pivots++
}

// loadEdge makes s.column the column of the tableau that p.edge stands for.
func (p *precise) loadEdge() {
	for k, j := range p.head {
		p.column[k] = -p.edge[j].Hi
	}
}

// publish leaves the result where the solver's methods read it.
func (r *refinement) publish() {
	for k, j := range r.head {
		r.basic[k] = min(max(r.point[j].Hi, r.Lower[j]), r.Upper[j])
	}
	r.objective, r.doubt, r.refined = r.total(), r.costDoubt(r.point, 1), true
	r.largestPrice = max(largest(r.reduced), largest(r.cost))
	r.primalStale, r.dualStale = true, true
}
