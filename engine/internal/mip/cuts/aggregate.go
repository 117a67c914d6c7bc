package cuts

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
)

// roundings rounds each row, and sums of it with the rows that share its continuous variables. Flows
// are measured from their switches, so these cuts take in flow covers and those of lot sizing.
func (s *separation) roundings(ctx context.Context) {
	for r := s.Columns; r < len(s.variables) && ctx.Err() == nil; r++ {
		if v := &s.all[r]; len(v.entries) > 1 && !math.IsInf(s.gap(r), 0) {
			sign := 1.0
			if s.point[r]-v.lower < v.upper-s.point[r] {
				sign = -1
			}
			s.aggregate(r, sign)
		}
	}
}

func (s *separation) aggregate(r int, sign float64) {
	const mostRows = 7
	defer s.base.reset()
	s.addRow(&s.base, r, sign)
	for range mostRows {
		s.roundAtSwitches()
		j, row := s.loosest()
		if j < 0 {
			return
		}
		s.eliminate(&s.base, j, row)
	}
}

// eliminate adds the multiple of a row that cancels a column. What rounding leaves of it is within the sum's size.
func (s *separation) eliminate(a *sum, j int, row simplex.Entry) {
	s.addRow(a, row.Index, -a.value[j]/row.Value)
	a.value[j] = 0
}

// nearestSwitch returns the switch that bounds a column most closely, and the column's distance from it.
func (s *separation) nearestSwitch(j int) (nearest simplex.Entry, distance float64) {
	distance = math.Inf(1)
	for _, row := range s.switches[j] {
		if gap := s.gap(row.Index) / math.Abs(row.Value); gap < distance && !s.base.listed[row.Index] {
			nearest, distance = row, gap
		}
	}
	return nearest, distance
}

// roundAtSwitches rounds s.base with each flow measured from its switch, where no bound is nearer. A flow that is
// switched off is at both, so it tries those of each sign in turn.
func (s *separation) roundAtSwitches() {
	for _, sign := range [2]float64{1, -1} {
		tied := false
		for _, j := range s.base.indices {
			s.bounded.add(j, s.base.value[j])
		}
		s.bounded.size = s.base.size
		for _, j := range s.base.indices {
			if c := s.base.value[j]; j < s.Columns && c != 0 && s.switches[j] != nil {
				row, distance := s.nearestSwitch(j)
				isTie := math.Abs(distance-s.gap(j)) <= slack
				if tied = tied || isTie; isTie && sign*c > 0 || !isTie && distance < s.gap(j) {
					s.eliminate(&s.bounded, j, row)
				}
			}
		}
		s.round(&s.bounded)
		if s.bounded.reset(); !tied {
			break
		}
	}
}

// loosest returns the continuous column of s.base that is farthest from its bounds, and the tightest row with which to
// cancel it. The column is −1 if there is none.
func (s *separation) loosest() (column int, with simplex.Entry) {
	column, farthest := -1, slack
	for _, j := range s.base.indices {
		if j >= s.Columns || s.all[j].step > 0 || math.Abs(s.base.value[j]) < slack {
			continue
		}
		_, distance := s.nearestSwitch(j)
		if distance = min(distance, s.gap(j)) * math.Abs(s.base.value[j]); distance <= farthest {
			continue
		}
		least := distance
		for _, row := range s.rowsOf[j] {
			multiple := math.Abs(s.base.value[j] / row.Value)
			cost := s.gap(row.Index)*multiple + slack*slack*float64(len(s.all[row.Index].entries))
			if !s.base.listed[row.Index] && cost < least && multiple < 1/leastDistance {
				column, with, farthest, least = j, row, distance, cost
			}
		}
	}
	return column, with
}

// gomory rounds the tableau's rows of the most fractional integers. Any multiples of the rows give a valid cut, so
// the errors of the factorization cannot make one wrong.
func (s *separation) gomory(ctx context.Context) {
	const mostRows, negligible = 100, 1e-9
	chosen := slices.Clone(s.fractional)
	slices.SortStableFunc(chosen, func(a, b int) int { return cmp.Compare(s.fraction(b), s.fraction(a)) })
	for _, j := range chosen[:min(len(chosen), mostRows)] {
		if ctx.Err() != nil {
			return
		}
		for _, e := range s.node.Tableau(j) {
			if math.Abs(e.Value) > negligible {
				s.addRow(&s.base, e.Index, e.Value)
			}
		}
		s.round(&s.base)
		s.base.reset()
	}
}
