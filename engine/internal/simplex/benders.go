package simplex

import (
	"context"
	"math"
)

// linkingColumns returns those that are not fixed and have entries in a large share of the rows, as a capacity has that
// bounds every hour of a year. It returns none if they are many.
func (s *Solver) linkingColumns() (links []int) {
	for _, j := range s.a.longColumns {
		if s.Decomposes && s.Lower[j] < s.Upper[j] {
			links = append(links, j)
		}
	}
	if len(links) > mostLinks {
		return nil
	}
	return links
}

// bendersStart leads from the current basis to a nearly optimal one by Benders's decomposition (1962).
//
// A pivot that moves a linking column moves all periods, and costs a pass over the whole LP. With those columns fixed
// at u, pivots are hypersparse. The optimum f(u) is convex, and the reduced costs of the fixed columns are a subgradient,
// so a cutting-plane method finds a good u in some dozens of such solves. The simplex goes on from there, and no
// verdict rests on the cuts.
func (s *Solver) bendersStart(ctx context.Context, links []int) {
	m := &master{}
	for _, j := range links {
		m.addColumn(s.Lower[j], s.Upper[j], s.Value(j))
	}
	s.setBounds(links, m.at, m.at)
	s.expel(links)
	usable := s.cutDown(ctx, links, m)
	s.setBounds(links, m.lower, m.upper)
	s.unproved = false
	if usable {
		s.readmit(links)
	}
}

func (s *Solver) setBounds(variables []int, lower, upper []float64) {
	for k, j := range variables {
		s.Lower[j], s.Upper[j] = lower[k], upper[k]
	}
}

// cutDown alternates the master and the LP at the master's u, until a move of its choice takes hardly a pivot. It
// reports false if some LP has ended without a cut.
func (s *Solver) cutDown(ctx context.Context, links []int, m *master) bool {
	for range roundsPerLink * (1 + len(links)) {
		pivots := s.Pivots
		s.setBounds(links, m.at, m.at)
		status := s.alternate(ctx, math.Inf(1))
		if status != Optimal && status != Infeasible {
			return false
		}
		// The dual simplex ends at a dual feasible basis, which bounds f even where the LP has no point.
		m.addCut(optimalityCut, s.objective, gather(s.reduced, links, 1))
		if status == Infeasible {
			m.addCut(feasibilityCut, s.infeasibility(), gather(s.Certificate(), links, -1))
		} else if m.free && s.Pivots-pivots <= settledPivots {
			break
		}
		if !m.move(ctx) {
			break
		}
	}
	return true
}

// gather returns some entries of v, times a factor.
func gather(v []float64, index []int, factor float64) []float64 {
	entries := make([]float64, len(index))
	for k, j := range index {
		entries[k] = factor * v[j]
	}
	return entries
}

// infeasibility returns −max z·v over the bounds, for the Certificate z. Entries that meet no bound are rounding error.
func (s *Solver) infeasibility() (total float64) {
	for _, j := range s.row.Nonzeros() {
		z := s.row.Value[j]
		if most := max(z*s.Lower[j], z*s.Upper[j]); z != 0 && !math.IsInf(most, 0) {
			total -= most
		}
	}
	return total
}

// expel takes fixed variables out of the basis, by dual pivots.
func (s *Solver) expel(fixed []int) {
	const excess = 2 * Feasibility // so little that the ratio test flips no bound
	s.prepare()
	for _, j := range fixed {
		p := int(s.position[j])
		if p < 0 {
			continue
		}
		s.computeRow(p)
		q, _ := s.chooseSoundEntering(excess)
		if q < 0 {
			q, _ = s.chooseSoundEntering(-excess)
		}
		if q < 0 {
			continue
		}
		s.computeColumn(q)
		if math.Abs(s.column.Value[p]) > smallPivot {
			s.pivot(p, q, s.Lower[j])
			s.restart()
		}
	}
}

// readmit makes the point of the last LP a basic one, once the linking columns have their own bounds again.
func (s *Solver) readmit(links []int) {
	for _, j := range links {
		switch p := s.position[j]; {
		case p >= 0:
			s.lowerAt[p], s.upperAt[p] = s.Lower[j], s.Upper[j]
		case s.value[j] == s.Lower[j]:
			s.move[j] = 1
		case s.value[j] == s.Upper[j]:
			s.move[j] = -1
		default:
			s.push(j)
		}
	}
}
