package simplex

import "math"

// Ranging is sensitivity analysis on the lower bound of variable j, at an optimum. It writes the points at which the
// basis stops being primal feasible as that bound falls (low) and rises (high), by at most farthest. Within a step
// of nearest, a violation that the rounding of the data explains does not end the range.
func (s *Solver) Ranging(j int, nearest, farthest float64, low, high []float64) {
	s.Point(low)
	s.Point(high)
	switch {
	case s.position[j] >= 0:
	case s.refined:
		s.extended.computeEdge(j)
		s.extended.rangeEnd(-1, nearest, farthest, low)
		s.extended.rangeEnd(1, nearest, farthest, high)
	default:
		s.computeColumn(j)
		s.rangeEnd(j, -1, farthest, low)
		s.rangeEnd(j, 1, farthest, high)
	}
}

// rangeEnd is the primal ratio test for j, whose tableau column is s.column, in the direction sign. It moves point
// by the resulting step, and leaves it alone if no basic variable blocks.
func (s *Solver) rangeEnd(j int, sign, farthest float64, point []float64) {
	step := math.Inf(1)
	for _, p := range s.column.Nonzeros() {
		v := s.column.Value[p]
		if size := math.Abs(v); size > negligible {
			_, room := s.room(int(p), -sign*v)
			if size < smallPivot { // likely rounding error, which must not cut the range to nothing
				room += s.Precision / 2
			}
			step = min(step, room/size)
		}
	}
	if math.IsInf(step, 1) {
		return
	}
	step = sign * min(step, farthest)
	point[j] += step
	for _, p := range s.column.Nonzeros() {
		v := s.column.Value[p]
		if math.Abs(v) > negligible {
			point[s.head[p]] -= step * v
		}
	}
}

// rangeEnd is Solver.rangeEnd along p.edge. The end may be far smaller than the start, so the step is computed in
// double-double too.
func (p *precise) rangeEnd(sign, nearest, farthest float64, point []float64) {
	position, target, step := p.ratioTest(sign, false, nil)
	for passed := []int(nil); step < nearest; position, target, step = p.ratioTest(sign, false, passed) {
		// A solve would accept a violation that the data error explains, and so come back to this basis.
		noise := p.dataError(&p.tableauRow, &p.point, 1)
		if p.RowError > 0 {
			// The error of a row with large terms, such as an objective's, must not justify violating another row.
			noise = min(noise, p.RowError*(1+math.Abs(target)))
		}
		accepted := noise / math.Abs(p.edge.value[p.head[position]].Hi)
		if accepted < nearest {
			break
		}
		passed, farthest = append(passed, position), min(farthest, accepted)
	}
	if step == 0 || position < 0 {
		return
	}
	along := func(j int, step, rest float64) Sum {
		v := p.point.value[j]
		v.addSum(step, p.edge.value[j])
		v.addSum(rest, p.edge.value[j])
		return v.normalized()
	}
	rest, blocking := 0.0, int(p.head[position])
	if step <= farthest {
		rest = -along(blocking, sign*step, 0).minus(target) / p.edge.value[blocking].Hi
	}
	for j, was := range point {
		if p.edge.value[j].Hi == 0 {
			continue
		}
		if point[j] = along(j, sign*min(step, farthest), rest).Hi; math.Abs(point[j]) <= converged*math.Abs(was) {
			point[j] = 0
		}
		if p.position[j] >= 0 {
			point[j] = min(max(point[j], p.Lower[j]), p.Upper[j])
		}
	}
}

// Edge writes the rates at which all variables change as the nonbasic variable j rises.
func (s *Solver) Edge(j int, direction []float64) {
	s.computeColumn(j)
	clear(direction)
	direction[j] = 1
	for _, p := range s.column.Nonzeros() {
		v := s.column.Value[p]
		if math.Abs(v) > negligible {
			direction[s.head[p]] = -v
		}
	}
}

// InverseRow returns the row of B⁻¹ that belongs to the basic variable j: the multipliers that combine the equations
// into its tableau row. The slice is valid until the solver is next used.
func (s *Solver) InverseRow(j int) []float64 {
	s.factor.Row(int(s.position[j]), &s.inverseRow)
	return s.inverseRow.Value
}

// SignificantReducedCost returns the reduced cost of a variable at an optimum, or zero if rounding error explains it.
func (s *Solver) SignificantReducedCost(j int) float64 {
	d, noise := s.reduced[j], Optimality
	if s.alwaysRefine {
		noise = 0
	}
	if d != 0 && s.alwaysRefine && math.Abs(d) < clearlyNonzero*s.extended.largestPrice {
		s.extended.computeEdge(j)
		noise = s.extended.costError(&s.extended.edge, 0)
	}
	if math.Abs(d) <= noise {
		return 0
	}
	return d
}

// Penalty bounds from below the rise of the optimum when variable j is forced to the value
// target, by the first pivot of the dual simplex (Driebeek's penalty).
func (s *Solver) Penalty(j int, target float64) float64 {
	p := int(s.position[j])
	if p < 0 {
		return math.Abs(s.reduced[j] * (target - s.value[j]))
	}
	excess := s.basic[p] - target
	s.computeRow(p)
	_, maxStep := s.findBreakpoints(math.Copysign(1, excess))
	return maxStep * math.Abs(excess)
}
