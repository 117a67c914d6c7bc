package simplex

import "math"

// breakpoint is a nonbasic variable whose reduced cost reaches zero at the dual step slack/size.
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
	for entering >= 0 && dropNoise(&s.row, entering) {
		entering, flips = s.chooseEntering(excess)
	}
	if entering >= 0 && math.Abs(excess) <= Feasibility && math.Abs(s.row.Value[entering]) < smallPivot {
		return -1, nil
	}
	return entering, flips
}

// chooseEntering is the dual ratio test on s.row, with Harris's tolerance (1973) and bound flipping, for a leaving
// variable that lies excess above its target. The dual objective rises with the slope |excess|, and each breakpoint
// that the step passes takes size·(upper − lower) from that. It returns the entering variable, or −1 if the slope
// never turns, and the variables that go to their other bound.
func (s *Solver) chooseEntering(excess float64) (entering int, flips []breakpoint) {
	points, maxStep := s.findBreakpoints(math.Copysign(1, excess))
	slope, size := math.Abs(excess), 0.0
	entering = -1
	for passed, groups := 0, 1; passed < len(points); groups++ {
		// Move the breakpoints within the step to the front, and find the largest of them.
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
			slope -= s.slopeChange(b)
			end++
		}
		// A much larger pivot is worth a shorter step.
		if b := points[best]; b.size > 1e-3*min(size, 1) {
			entering, size, flips = int(b.variable), b.size, points[:passed]
		}
		if slope <= s.Precision || slope <= Feasibility && end == len(points) {
			return entering, flips
		}
		passed, maxStep = end, nextMaxStep
		if groups == fewGroups && len(points)-passed > 4*fewBreakpoints {
			skipped, left := s.skipBreakpoints(points[passed:], slope)
			passed, slope = passed+skipped, left
			maxStep = s.harrisStep(points[passed:])
		}
	}
	return -1, nil
}

func (s *Solver) slopeChange(b breakpoint) float64 {
	return b.size * (s.Upper[b.variable] - s.Lower[b.variable])
}

// skipBreakpoints moves to the front most of the breakpoints that come before the slope turns, and returns their
// number and the slope after them. It is the selection of a weighted median, and takes linear time on average.
func (s *Solver) skipBreakpoints(points []breakpoint, slope float64) (skipped int, left float64) {
	for end := len(points); end-skipped > fewBreakpoints; {
		sample := points[skipped+int(s.random.Uint64()%uint64(end-skipped))]
		split, change, step := skipped, 0.0, sample.slack/sample.size*roundUp
		for k := skipped; k < end; k++ {
			if b := points[k]; b.slack <= step*b.size {
				points[k], points[split] = points[split], b
				change += s.slopeChange(b)
				split++
			}
		}
		switch {
		case split == end || split == skipped: // ties, as a rule, which make one group
			return skipped, slope
		case slope-change > Feasibility:
			skipped, slope = split, slope-change
		default:
			end = split
		}
	}
	return skipped, slope
}

// findBreakpoints lists the variables whose move would reduce the violation of s.row's basic variable, which lies
// beyond its bound in the direction sign. It also returns their harrisStep.
func (s *Solver) findBreakpoints(sign float64) (points []breakpoint, maxStep float64) {
	row := s.row.Value
	s.orientFree(row, sign)
	if len(s.breakpoints) <= len(row) {
		s.breakpoints = make([]breakpoint, len(row)+1)
	}
	points, count := s.breakpoints, 0
	move := s.move[:len(row)]
	// This is written without a branch, which would be mispredicted half of the time.
	consider := func(j int32, size float64) {
		points[count].variable, points[count].size = j, size
		keep := 0
		if size > negligible {
			keep = 1
		}
		count += keep
	}
	if s.row.IsDense() {
		for j, a := range row {
			consider(int32(j), sign*a*move[j])
		}
	} else {
		for _, j := range s.row.Nonzeros() {
			consider(j, sign*row[j]*move[j])
		}
	}
	points, maxStep = points[:count], math.Inf(1)
	for k := range points {
		b := &points[k]
		b.slack = s.reduced[b.variable] * move[b.variable]
		if b.slack < 0 {
			b.slack = 0
		}
		if b.slack+s.CostPrecision < maxStep*b.size {
			maxStep = b.maxStep(s.CostPrecision)
		}
	}
	return points, maxStep
}

// harrisStep is the longest dual step that leaves no reduced cost more than the tolerance on the wrong side.
func (s *Solver) harrisStep(points []breakpoint) float64 {
	step := math.Inf(1)
	for _, b := range points {
		step = min(step, b.maxStep(s.CostPrecision))
	}
	return step
}

// orientFree lets each free nonbasic variable j that has an entry in s.row move in the direction of sign·v[j].
func (s *Solver) orientFree(v []float64, sign float64) {
	candidates := s.free
	if inRow := s.row.Nonzeros(); len(inRow) < len(candidates) {
		candidates = inRow
	}
	for _, j := range candidates {
		if s.position[j] < 0 && s.isFree(int(j)) {
			s.move[j] = math.Copysign(1, sign*v[j])
		}
	}
}

// chooseSoundBlocking is chooseBlocking, but takes no pivot that is rounding error.
func (s *Solver) chooseSoundBlocking(sign float64) (position int, target, step float64) {
	position, target, step = s.chooseBlocking(sign)
	for position >= 0 && dropNoise(&s.column, position) {
		position, target, step = s.chooseBlocking(sign)
	}
	return position, target, step
}

// chooseBlocking is the primal ratio test on s.column, with Harris's tolerance, for an entering variable that moves
// in the direction sign. It returns the leaving position, the bound it reaches and the step, or −1 and an infinite
// step.
func (s *Solver) chooseBlocking(sign float64) (position int, target, step float64) {
	maxStep, column := math.Inf(1), s.column.Value
	for _, p := range s.column.Nonzeros() {
		if size := math.Abs(column[p]); size > negligible {
			_, room := s.room(int(p), -sign*column[p])
			if room+s.Precision/2 < maxStep*size {
				maxStep = (room + s.Precision/2) / size * roundUp
			}
		}
	}
	position, step = -1, math.Inf(1)
	if math.IsInf(maxStep, 1) {
		return position, 0, step
	}
	largest := negligible
	for _, p := range s.column.Nonzeros() {
		if size := math.Abs(column[p]); size > largest {
			bound, room := s.room(int(p), -sign*column[p])
			if room <= maxStep*size {
				position, target, step, largest = int(p), bound, room/size, size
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
