package cuts

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
)

// roundings separates c-MIR cuts, starting from the nearer side of each row, or both of an equation
// (Marchand and Wolsey, 2001).
// Since variable bounds are substituted, these include flow covers and the cuts of lot sizing.
func (s *separation) roundings(ctx context.Context) {
	for r := s.Columns; r < len(s.variables) && ctx.Err() == nil; r++ {
		v := &s.all[r]
		if len(v.entries) <= 1 || math.IsInf(s.boundDistance(r), 0) || !s.records[r].isDue() {
			continue
		}
		sign, found := 1.0, len(s.found)
		if s.point[r]-v.lower < v.upper-s.point[r] {
			sign = -1
		}
		s.aggregate(r, sign)
		if v.lower == v.upper {
			s.aggregate(r, -sign)
		}
		s.records[r].note(len(s.found) > found)
	}
}

// record lets a row rest for some rounds when it has given no cut in several.
type record struct{ failures, rests int }

func (r *record) isDue() bool {
	r.rests--
	return r.rests < 0
}

func (r *record) note(success bool) {
	r.failures++
	if success {
		r.failures = 0
	}
	r.rests = min(mostRests, r.failures/failuresPerRest)
}

// aggregate rounds sign·(row r), adds a row that cancels one continuous column, and repeats.
func (s *separation) aggregate(r int, sign float64) {
	defer s.base.reset()
	s.addRow(&s.base, r, sign)
	for range mostAggregated {
		s.substituteAndRound()
		j, row := s.nextElimination()
		if j < 0 {
			return
		}
		s.eliminate(&s.base, j, row)
	}
}

// eliminate adds the multiple of a row that cancels column j. The floating-point remainder is set to zero;
// a.size accounts for it.
func (s *separation) eliminate(a *sum, j int, row simplex.Entry) {
	s.addRow(a, row.Index, -a.value[j]/row.Value)
	a.value[j] = 0
}

// nearestVariableBound returns the variable bound of column j that is tightest at x* and not yet in s.base,
// and the column's distance from it.
func (s *separation) nearestVariableBound(j int) (nearest simplex.Entry, distance float64) {
	distance = math.Inf(1)
	for _, row := range s.variableBounds[j] {
		if gap := s.boundDistance(row.Index) / math.Abs(row.Value); gap < distance && !s.base.listed[row.Index] {
			nearest, distance = row, gap
		}
	}
	return nearest, distance
}

// substituteAndRound rounds s.base after bound substitution: a continuous column is replaced by way of its
// variable bound if that is nearer than its simple bounds. Both are tight where x = b = 0 in x ≤ M·b. Such ties
// are substituted first for the positive coefficients, and then for the negative ones.
func (s *separation) substituteAndRound() {
	for _, sign := range [2]float64{1, -1} {
		tied := false
		for _, j := range s.base.indices {
			s.bounded.add(j, s.base.value[j])
		}
		s.bounded.size = s.base.size
		for _, j := range s.base.indices {
			if c := s.base.value[j]; j < s.Columns && c != 0 && s.variableBounds[j] != nil {
				row, distance := s.nearestVariableBound(j)
				isTie := math.Abs(distance-s.boundDistance(j)) <= slack
				tied = tied || isTie
				if isTie && sign*c > 0 || !isTie && distance < s.boundDistance(j) {
					s.eliminate(&s.bounded, j, row)
				}
			}
		}
		s.round(&s.bounded)
		s.bounded.reset()
		if !tied {
			break
		}
	}
}

// nextElimination returns the continuous column of s.base with the greatest |coefficient|·(distance from its
// bounds), and the row that cancels it while adding the least slack. The column is −1 if there is none.
func (s *separation) nextElimination() (column int, with simplex.Entry) {
	column, farthest := -1, slack
	for _, j := range s.base.indices {
		if j >= s.Columns || s.all[j].step > 0 || math.Abs(s.base.value[j]) < slack {
			continue
		}
		_, distance := s.nearestVariableBound(j)
		distance = min(distance, s.boundDistance(j)) * math.Abs(s.base.value[j])
		if distance <= farthest {
			continue
		}
		least := distance
		for _, row := range s.rowsOf[j] {
			multiple := math.Abs(s.base.value[j] / row.Value)
			cost := s.boundDistance(row.Index)*multiple + slack*slack*float64(len(s.all[row.Index].entries))
			if !s.base.listed[row.Index] && cost < least && multiple < 1/leastEfficacy {
				column, with, farthest, least = j, row, distance, cost
			}
		}
	}
	return column, with
}

// gomory separates Gomory mixed-integer cuts, as roundings of the tableau rows of the most fractional integers.
// A row of B⁻¹ serves only as the multipliers λ, and any λ is valid, so the factorization's errors cannot
// make a cut wrong.
func (s *separation) gomory(ctx context.Context) {
	chosen := slices.Clone(s.fractional)
	slices.SortStableFunc(chosen, func(a, b int) int { return cmp.Compare(s.fraction(b), s.fraction(a)) })
	failures := 0
	for _, j := range chosen[:min(len(chosen), mostGomoryRows)] {
		if ctx.Err() != nil || failures == mostGomoryFailures {
			return
		}
		found := len(s.found)
		for _, e := range s.node.Tableau(j) {
			if math.Abs(e.Value) > negligible {
				s.addRow(&s.base, e.Index, e.Value)
			}
		}
		s.round(&s.base)
		s.base.reset()
		failures++
		if len(s.found) > found {
			failures = 0
		}
	}
}
