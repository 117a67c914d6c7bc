package simplex

import "math"

// Ranging is sensitivity analysis on the lower bound of variable j, at an optimum. It writes the points at
// which the basis stops being optimal as that bound falls and as it rises, by at most farthest. What
// rounding error explains does not stop it within nearest.
func (s *Solver) Ranging(j int, nearest, farthest float64, low, high []float64) {
	s.Point(low)
	s.Point(high)
	switch {
	case s.position[j] >= 0:
	case s.refined:
		s.fine.followEdge(j)
		s.fine.end(-1, nearest, farthest, low)
		s.fine.end(1, nearest, farthest, high)
	default:
		s.computeColumn(j)
		s.end(j, -1, farthest, low)
		s.end(j, 1, farthest, high)
	}
}

// end moves a point as far as it can go while j, whose column of the tableau is s.column, moves in the
// direction sign. It leaves it alone if nothing stops it.
func (s *Solver) end(j int, sign, farthest float64, point []float64) {
	step := math.Inf(1)
	for p, v := range s.column {
		if size := math.Abs(v); size > negligible {
			_, room := s.room(p, -sign*v)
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
	for p, v := range s.column {
		if math.Abs(v) > negligible {
			point[s.head[p]] -= step * v
		}
	}
}

// end is the same along p.edge. The end may be far smaller than the start, so the step is precise too.
func (p *precise) end(sign, nearest, farthest float64, point []float64) {
	position, target, step := p.block(sign, false, nil)
	for passed := []int(nil); step < nearest; position, target, step = p.block(sign, false, passed) {
		// A solve would excuse a variable that creeps past its bound, and so come back to this basis.
		noise := p.uncertainty(p.tableauRow, p.point, 1)
		if p.RowError > 0 {
			// The blur of a row with large terms, such as an objective's, is no licence to break another row.
			noise = min(noise, p.RowError*(1+math.Abs(target)))
		}
		excused := noise / math.Abs(p.edge[p.head[position]].Hi)
		if excused < nearest {
			break
		}
		passed, farthest = append(passed, position), min(farthest, excused)
	}
	if step == 0 || position < 0 {
		return
	}
	along := func(j int, step, rest float64) Sum {
		v := p.point[j]
		v.addSum(step, p.edge[j])
		v.addSum(rest, p.edge[j])
		return v.normalized()
	}
	rest, stopper := 0.0, int(p.head[position])
	if step <= farthest {
		rest = -along(stopper, sign*step, 0).minus(target) / p.edge[stopper].Hi
	}
	for j, was := range point {
		if p.edge[j].Hi == 0 {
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
	for p, v := range s.column {
		if math.Abs(v) > negligible {
			direction[s.head[p]] = -v
		}
	}
}

// InverseRow returns the combination of the rows that is the tableau's row of the basic variable j. The slice is
// valid until the solver is next used.
func (s *Solver) InverseRow(j int) []float64 {
	s.factor.row(int(s.position[j]), s.row[s.a.n:])
	return s.row[s.a.n:]
}

// SignificantReducedCost returns the reduced cost of a variable at an optimum, or zero if rounding error explains it.
func (s *Solver) SignificantReducedCost(j int) float64 {
	d, noise := s.reduced[j], Optimality
	if s.careful {
		noise = 0
	}
	if d != 0 && s.careful && math.Abs(d) < clearlyNonzero*s.fine.largestPrice {
		s.fine.followEdge(j)
		noise = s.fine.costDoubt(s.fine.edge, 0)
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
	_, reach := s.findBreakpoints(math.Copysign(1, excess))
	return reach * math.Abs(excess)
}
