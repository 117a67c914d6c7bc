package simplex

import (
	"math"

	"paretowalk/engine/internal/simplex/lu"
)

// pricing chooses the best of many candidates: the basic variables in the dual simplex, and the nonbasic in the primal.
// While iterations are sparse, it keeps their merits in a tournament. While they are dense, its user scans them all.
type pricing struct {
	tournament
	// saving is what a tournament would lately have saved, in merits computed, up to that of a few scans either way.
	saving int
}

// restart forgets all merits.
func (c *pricing) restart() { c.current, c.saving = false, 0 }

// follows notes that some merits have changed, and reports whether the tournament is to be told of them.
func (c *pricing) follows(changed, items int) bool {
	c.saving = min(max(c.saving+items-changed*itemsPerChange, -fewScans*items), fewScans*items)
	c.current = c.current && c.saving > -fewScans*items
	return c.current
}

// isDue reports whether iterations have been sparse for so long that a tournament of some items is worth starting.
func (c *pricing) isDue(items int) bool {
	return !c.current && items >= fewItems && c.saving >= fewScans*items
}

// chooseLeaving prices by dual steepest edge: it maximizes violation²/weight. It returns a position and the bound that
// its variable violates, or −1 if the point is feasible.
func (s *Solver) chooseLeaving() (position int, target float64) {
	if s.candidates.isDue(len(s.basic)) {
		s.candidates.reset(len(s.basic))
		for p := range int32(len(s.basic)) {
			s.rateBasic(p)
		}
	}
	if s.candidates.current {
		position = s.candidates.winner()
	} else {
		position = s.scanBasics()
	}
	if position < 0 {
		return -1, 0
	}
	if s.basic[position] < s.lowerAt[position] {
		return position, s.lowerAt[position]
	}
	return position, s.upperAt[position]
}

func (s *Solver) scanBasics() (position int) {
	position = -1
	best, precision := 0.0, s.Precision
	lower, upper := s.lowerAt[:len(s.basic)], s.upperAt[:len(s.basic)]
	for p, v := range s.basic {
		miss := violation(v, lower[p], upper[p], precision)
		if miss == 0 {
			continue
		}
		if s.weightStale {
			s.factor.rowNorms(s.weight)
			s.weightStale = false
		}
		if miss*miss > best*s.weight[p] || position < 0 {
			position, best = p, miss*miss/s.weight[p]
		}
	}
	return position
}

// violation returns the distance of v from its bounds, or zero if that is within the precision. Up to Feasibility,
// the precision is relative to the bound.
func violation(v, lower, upper, precision float64) float64 {
	bound := lower
	if v >= lower-precision {
		if v <= upper+precision {
			return 0
		}
		bound = upper
	}
	miss := math.Abs(v - bound)
	if miss <= Feasibility && miss <= precision*math.Abs(bound) {
		return 0
	}
	return miss
}

func (s *Solver) rateBasic(p int32) {
	merit := int64(noScore)
	if miss := violation(s.basic[p], s.lowerAt[p], s.upperAt[p], s.Precision); miss != 0 {
		merit = score(miss * miss / s.weight[p])
	}
	s.candidates.set(p, merit)
}

// rateBasics follows a change of the values or weights at the nonzeros of a vector.
func (s *Solver) rateBasics(changed *lu.Vector) {
	if s.candidates.follows(len(changed.Nonzeros()), len(s.basic)) {
		for _, p := range changed.Nonzeros() {
			s.rateBasic(p)
		}
	}
}

// confirmLeaving computes the leaving position's row of B⁻¹, and chooses again if that shows its weight to be wrong.
func (s *Solver) confirmLeaving(p int, target float64) (int, float64) {
	for misled := 0; ; misled++ {
		s.factor.Row(p, &s.inverseRow)
		if !s.correctWeight(p) || misled == mostMisled {
			return p, target
		}
		s.candidates.follows(1, len(s.basic))
		p, target = s.chooseLeaving()
	}
}

// correctWeight sets the weight at position p to its true value, the squared norm of s.inverseRow. It reports whether
// the old one was so much smaller that p should not have been chosen.
func (s *Solver) correctWeight(p int) (misled bool) {
	norm := 0.0
	for _, i := range s.inverseRow.Nonzeros() {
		norm += s.inverseRow.Value[i] * s.inverseRow.Value[i]
	}
	misled, s.weight[p] = !s.dense && s.weight[p] < weightError*norm && norm <= math.MaxFloat64, norm
	if s.candidates.current {
		s.rateBasic(int32(p))
	}
	return misled
}

// updateWeights is Forrest and Goldfarb's update (1992) of the weights wᵢ = ‖row i of B⁻¹‖² for a pivot at position p.
// With ρ = row p of B⁻¹, τ = B⁻¹ρ and the ratio rᵢ = columnᵢ/columnₚ, wᵢ grows by rᵢ·(rᵢ·wₚ − 2τᵢ).
//
// A few dense columns in the basis can make τ dense while the rest of the iteration is sparse. Then τ is left out, as
// if the rows of B⁻¹ were orthogonal, and correctWeight catches the errors that matter.
func (s *Solver) updateWeights(p int) {
	const least = 1e-6 // rounding can take a weight below zero
	if s.tauSize > costlyTau*float64(len(s.column.Nonzeros())+len(s.row.Nonzeros())) {
		s.aux.Clear()
		s.tauSize *= 1 - tauMemory/10
	} else {
		s.factor.Solve(&s.inverseRow, &s.aux)
		s.tauSize += tauMemory * (float64(len(s.aux.Nonzeros())) - s.tauSize)
	}
	column, norm := s.column.Value, s.weight[p]
	weight, tau, reciprocal := s.weight[:len(column)], s.aux.Value[:len(column)], 1/column[p]
	for _, i := range s.column.Nonzeros() {
		ratio := column[i] * reciprocal
		w := weight[i] + ratio*(ratio*norm-2*tau[i])
		if w < least {
			w = least
		}
		weight[i] = w
	}
	weight[p] = max(least, norm*reciprocal*reciprocal)
}

// chooseImproving prices by Devex (Harris, 1973): it maximizes (reduced cost)²/weight. It returns a variable whose move
// lowers the objective, or −1.
func (s *Solver) chooseImproving() (entering int) {
	if s.candidates.isDue(len(s.reduced)) {
		s.candidates.reset(len(s.reduced))
		for j := range int32(len(s.reduced)) {
			s.rateNonbasic(j)
		}
	}
	if s.candidates.current {
		return s.candidates.winner()
	}
	entering = -1
	best := 0.0
	move := s.move[:len(s.reduced)]
	for j, d := range s.reduced {
		if d*move[j] < -s.CostPrecision && (d*d > best*s.weightOf[j] || entering < 0) {
			entering, best = j, d*d/s.weightOf[j]
		}
	}
	return entering
}

func (s *Solver) rateNonbasic(j int32) {
	if !s.candidates.current {
		return
	}
	merit := int64(noScore)
	if d := s.reduced[j]; d*s.move[j] < -s.CostPrecision {
		merit = score(d * d / s.weightOf[j])
	}
	s.candidates.set(j, merit)
}

// rateNonbasics follows a pivot on s.row, which has changed the reduced costs and weights at its nonzeros.
func (s *Solver) rateNonbasics() {
	s.orientFree(s.reduced, -1)
	if s.candidates.follows(len(s.row.Nonzeros()), len(s.reduced)) {
		for _, j := range s.row.Nonzeros() {
			s.rateNonbasic(j)
		}
	}
}

// resetDevex starts a new reference framework. The weights borrow s.weightOf, which is otherwise used only within build.
func (s *Solver) resetDevex() {
	for j := range s.weightOf {
		s.weightOf[j] = 1
	}
	for _, j := range s.free {
		if s.position[j] < 0 {
			s.move[j] = -math.Copysign(1, s.reduced[j])
		}
	}
	s.candidates.restart()
}

// updateDevex sets wⱼ = max(wⱼ, (rowⱼ/row_q)²·w_q) for the entering q.
func (s *Solver) updateDevex(p, q int) {
	const overgrown = 1e8
	row := s.row.Value
	scale := s.weightOf[q] / (row[q] * row[q])
	if scale > overgrown {
		s.resetDevex()
		return
	}
	weight := s.weightOf[:len(row)]
	for _, j := range s.row.Nonzeros() {
		if w := row[j] * row[j] * scale; w > weight[j] {
			weight[j] = w
		}
	}
	weight[s.head[p]] = max(scale, 1)
}
