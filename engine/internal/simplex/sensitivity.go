package simplex

import "math"

// Range is sensitivity analysis on the lower bound of variable j, at an optimum. The basis stays
// optimal while that bound falls by up to down or rises by up to up. Meanwhile all variables
// change at the rates written to direction.
func (s *Solver) Range(j int, direction []float64) (down, up float64) {
	if s.position[j] >= 0 {
		clear(direction)
		return math.Inf(1), max(0, s.Value(j)-s.Lower[j])
	}
	s.Edge(j, direction)
	down, up = math.Inf(1), math.Inf(1)
	for p, v := range s.column {
		size := math.Abs(v)
		if size <= negligible {
			continue
		}
		allowance := 0.0
		if size < smallPivot { // likely rounding error, which must not cut the range to nothing
			allowance = s.Precision / 2
		}
		_, ahead := s.room(p, -v)
		_, behind := s.room(p, v)
		up, down = min(up, (ahead+allowance)/size), min(down, (behind+allowance)/size)
	}
	return down, up
}

// Edge writes the rates at which all variables change as the nonbasic variable j rises.
func (s *Solver) Edge(j int, direction []float64) {
	s.computeColumn(j)
	s.direction(j, 1, direction)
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
