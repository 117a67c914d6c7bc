package simplex

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// certified checks the proof of a fast solve's verdict against the matrix itself. A verdict of Infeasible
// carries its own check, and nothing else is taken on trust.
func (s *Solver) certified(status Status) bool {
	switch status {
	case Optimal, CutOff:
		return s.provesBound()
	case Infeasible:
		return !s.unproved
	default:
		return false
	}
}

// provesBound reports whether the duals bound the optimum as they claim. Whatever their errors, the costs
// less that combination of the rows are the same function on all points, and it is least where each
// variable sits at the bound that its sign asks for.
func (s *Solver) provesBound() bool {
	n := s.a.n
	floats.SubTo(s.row[n:], s.reduced[n:], s.cost[n:])
	level := certain * max(1, largest(s.row[n:]))
	s.a.combineRows(s.row)
	lost, cost := 0.0, s.cost[:len(s.row)]
	for j, d := range s.row {
		switch d += cost[j]; {
		case d > level:
			lost += d * (s.Value(j) - s.Lower[j])
		case d < -level:
			lost -= d * (s.Upper[j] - s.Value(j))
		}
	}
	return lost <= 10*level
}

// provesInfeasible turns s.row into the Certificate and checks it. The row is a combination
// of the original rows whatever the errors of the factorization, so the check is independent.
func (s *Solver) provesInfeasible(p int, target float64) bool {
	sign, most := math.Copysign(1, s.basic[p]-target), 0.0
	level, valid := certain, true
	for j, a := range s.row {
		a *= sign
		switch {
		case a > level:
			most += a * s.Upper[j]
		case a < -level:
			most += a * s.Lower[j]
		default:
			a = 0
		}
		if a != 0 && s.position[j] >= 0 && int(s.position[j]) != p {
			a, valid = 0, false
		}
		s.row[j] = a
	}
	return valid && most < -Feasibility/2
}
