package simplex

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/simplex/lu"
)

// state is a basis and all that is derived from it.
type state struct {
	factor   factor
	head     []int32   // the variable at each position of the basis
	position []int32   // the position of each variable, or −1
	basic    []float64 // the values of the basic variables, by position
	weight   []float64 // dual steepest-edge weights, by position
	value    []float64 // the values of the nonbasic variables; zero for the basic
	reduced  []float64
	move     []float64 // +1 if a nonbasic variable can rise, −1 if it can fall, else 0

	objective float64
	moved     float64 // the longest step since the basic values were computed anew

	// cold says that the basis is that of Reset, and has not been solved from.
	cold                                             bool
	factorStale, primalStale, dualStale, weightStale bool
}

// Reset returns to the basis of logicals.
func (s *Solver) Reset() {
	for j := range s.wanted {
		s.wanted[j] = j >= s.a.N
	}
	clear(s.move)
	s.build()
	for p := range s.weight {
		s.weight[p] = 1
	}
	s.cold = true
}

// build factors the wanted variables.
func (s *Solver) build() {
	clear(s.weightOf)
	for p, j := range s.head {
		s.weightOf[j] = s.weight[p]
	}
	s.factor.Build(s.wanted, s.head)
	for j := range s.position {
		s.position[j] = -1
	}
	for p, j := range s.head {
		s.position[j], s.weight[p] = int32(p), s.weightOf[j]
		if s.weight[p] == 0 {
			s.weight[p] = 1
		}
	}
	s.factorStale, s.primalStale, s.dualStale, s.weightStale = false, true, true, true
}

// refactor builds the factorization of the current basis anew.
func (s *Solver) refactor() {
	for j, p := range s.position {
		s.wanted[j] = p >= 0
	}
	s.build()
}

// prepare brings everything up to date with the bounds and costs, and makes the basis dual
// feasible: each nonbasic variable goes to the bound that its reduced cost asks for, and has
// its cost shifted if there is no such bound. It reports false if some bounds cross.
func (s *Solver) prepare() bool {
	if s.factorStale {
		s.refactor()
	}
	if s.dualStale {
		s.computeReducedCosts()
	}
	if s.primalStale {
		clear(s.value)
		clear(s.basic)
		s.primalStale, s.moved = false, 0
	}
	s.rhs.Clear()
	s.free, s.objective = s.free[:0], 0
	ordered, changed := true, false
	for j, p := range s.position {
		lower, upper := s.Lower[j], s.Upper[j]
		if lower > upper+Feasibility {
			ordered = false
		}
		if p >= 0 {
			s.lowerAt[p], s.upperAt[p], s.move[j] = lower, upper, 0
			continue
		}
		v := lower
		if s.move[j] <= 0 || s.reduced[j] < 0 || lower >= upper || lower < -math.MaxFloat64 {
			v = s.chooseBound(j, lower, upper)
		}
		s.objective += s.reduced[j] * v
		if old := s.value[j]; v != old {
			s.a.AddColumn(&s.rhs, j, v-old)
			s.value[j], changed = v, true
			if math.Abs(old) > math.Abs(v) {
				s.moved = max(s.moved, math.Abs(old))
			}
		}
	}
	if changed {
		s.moveBasics()
	}
	return ordered
}

// chooseBound chooses the bound at which a nonbasic variable sits.
func (s *Solver) chooseBound(j int, lower, upper float64) float64 {
	d := s.reduced[j]
	hasLower, hasUpper := lower >= -math.MaxFloat64, upper <= math.MaxFloat64
	switch {
	case lower >= upper:
		s.move[j] = 0
		return lower
	case !hasLower && !hasUpper:
		s.move[j] = 0
		s.free = append(s.free, int32(j))
		if math.Abs(d) > s.CostPrecision {
			s.shiftCost(j, -d)
		}
		return 0
	case !hasUpper:
		s.move[j] = 1
	case !hasLower, d < -s.CostPrecision:
		s.move[j] = -1
	case d > s.CostPrecision, s.move[j] == 0:
		s.move[j] = 1
	}
	if s.move[j]*d < -s.CostPrecision {
		s.shiftCost(j, s.move[j]*s.jitter()-d)
	}
	if s.move[j] > 0 {
		return lower
	}
	return upper
}

// moveBasics follows a change of nonbasic variables, whose columns are summed in s.rhs.
func (s *Solver) moveBasics() {
	s.factor.Solve(&s.rhs, &s.aux)
	s.aux.AddTo(s.basic, -1)
}

// computeReducedCosts sets d = c − (c_B·B⁻¹)·matrix.
func (s *Solver) computeReducedCosts() {
	rhs := s.rhs.Fill()
	for p, j := range s.head {
		rhs[p] = -s.cost[j] - s.shift[j]
	}
	s.factor.SolveTransposed(&s.rhs, &s.aux)
	copy(s.reduced[s.a.N:], s.aux.Value)
	s.a.combineRows(s.reduced)
	floats.Add(s.reduced, s.cost)
	if s.shifted {
		floats.Add(s.reduced, s.shift)
	}
	for _, j := range s.head {
		s.reduced[j] = 0
	}
	s.dualStale = false
}

func (s *Solver) shiftCost(j int, by float64) {
	s.shift[j] += by
	s.reduced[j] += by
	s.shifted = true
}

// removeShifts restores the true costs and reports whether they had been shifted.
func (s *Solver) removeShifts() bool {
	if !s.shifted {
		return false
	}
	s.shifted = false
	floats.Sub(s.reduced, s.shift)
	for _, j := range s.head {
		s.dualStale = s.dualStale || s.shift[j] != 0
	}
	clear(s.shift)
	if s.dualStale {
		s.computeReducedCosts()
	}
	return true
}

// computeRow sets s.inverseRow to row p of B⁻¹, and s.row to row p of the tableau B⁻¹M.
func (s *Solver) computeRow(p int) {
	s.factor.Row(p, &s.inverseRow)
	s.a.price(&s.inverseRow, &s.row)
}

// computeColumn sets s.column to column j of the tableau.
func (s *Solver) computeColumn(j int) { s.factor.Column(j, &s.column) }

// dropNoise reports whether the chosen entry of a row or column of the tableau is only what
// rounding leaves of its largest ones. If so, it sets all such entries to zero.
func dropNoise(v *lu.Vector, chosen int) bool {
	size, level := math.Abs(v.Value[chosen]), 0.0
	if size > smallPivot {
		return false
	}
	for _, i := range v.Nonzeros() {
		level = max(level, noiseShare*math.Abs(v.Value[i]))
	}
	if size > level {
		return false
	}
	for _, i := range v.Nonzeros() {
		if math.Abs(v.Value[i]) <= level {
			v.Value[i] = 0
		}
	}
	return true
}

// trusted reports whether to pivot on s.row.Value[q] = s.column.Value[p]. A pivot that is small, or that
// comes out differently in the two, is first computed again from a fresh factorization.
func (s *Solver) trusted(p, q int) bool {
	size := math.Abs(s.column.Value[p])
	return s.factor.Age() == 0 || size > smallPivot && math.Abs(s.column.Value[p]-s.row.Value[q]) <= agreement*size
}

// pivot lets q enter at position p, whose variable leaves at the value target.
func (s *Solver) pivot(p, q int, target float64) {
	leaving := int(s.head[p])
	step := (s.basic[p] - target) / s.column.Value[p]
	s.objective += step * s.reduced[q]
	s.moved = max(s.moved, math.Abs(step))
	s.column.AddTo(s.basic, -step)
	s.basic[p] = s.value[q] + step

	if dualStep := s.reduced[q] / s.row.Value[q]; dualStep != 0 {
		s.addRow(s.reduced, -dualStep)
		s.reduced[leaving] = -dualStep
	}
	s.reduced[q], s.value[q], s.move[q] = 0, 0, 0
	s.value[leaving] = target
	switch {
	case s.Lower[leaving] >= s.Upper[leaving]:
		s.move[leaving] = 0
	case target == s.lowerAt[p]:
		s.move[leaving] = 1
	default:
		s.move[leaving] = -1
	}
	s.lowerAt[p], s.upperAt[p] = s.Lower[q], s.Upper[q]
	s.exchange(p, q)
	s.Pivots++
	s.touched += int64(len(s.row.Nonzeros()) + len(s.column.Nonzeros()))
}

// addRow adds factor times the nonbasic part of s.row to reduced costs.
func (s *Solver) addRow(reduced []float64, factor float64) {
	if s.row.IsDense() {
		s.row.AddTo(reduced, factor)
		for _, j := range s.head {
			reduced[j] = 0
		}
		return
	}
	row, position := s.row.Value[:len(reduced)], s.position[:len(reduced)]
	for _, j := range s.row.Nonzeros() {
		if position[j] < 0 {
			reduced[j] += factor * row[j]
		}
	}
}

// exchange puts q, whose column of the tableau is s.column, at position p of the basis.
func (s *Solver) exchange(p, q int) {
	leaving := int(s.head[p])
	s.factor.update(p, s.column.Value, q, leaving)
	s.head[p], s.position[q], s.position[leaving] = int32(q), int32(p), -1
}
