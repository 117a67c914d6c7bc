package simplex

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// certified checks the duals behind a status against the matrix itself, so that no verdict depends on the accuracy
// of the factorization. The dual simplex has already checked a Farkas certificate.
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

// solveForCertificate solves again with the tolerance of provesBound, which is finer than CostPrecision. On a degenerate LP
// that is far cheaper than refinement.
func (s *Solver) solveForCertificate(ctx context.Context, cutoff float64, pivots int) Status {
	usual := s.CostPrecision
	defer func() { s.CostPrecision = usual }()
	s.CostPrecision, s.factorStale = min(usual, certificateNoise), true
	return s.SolveWithin(ctx, cutoff, pivots)
}

// provesBound checks weak duality. For any duals y and d = c − yᵀM, every point has c·v = d·v, so the optimum is at
// least Σ min(dⱼ·lowerⱼ, dⱼ·upperⱼ). It recomputes d from y, and requires that bound to equal d·v up to rounding.
func (s *Solver) provesBound() bool {
	n, row := s.a.N, s.row.Fill()
	floats.SubTo(row[n:], s.reduced[n:], s.cost[n:])
	level := certificateNoise * max(1, largest(row[n:]))
	s.a.combineRows(row)
	lost, cost := 0.0, s.cost[:len(row)]
	for j, d := range row {
		switch d += cost[j]; {
		case d > level:
			lost += d * (s.Value(j) - s.Lower[j])
		case d < -level:
			lost -= d * (s.Upper[j] - s.Value(j))
		}
	}
	return lost <= 10*level
}

// provesInfeasible turns s.row, the tableau row of position p, into the Farkas certificate z, and checks that
// max {z·v : lower ≤ v ≤ upper} < 0. The row is yᵀM whatever the errors in y, so the check is independent of them.
func (s *Solver) provesInfeasible(p int, target float64) bool {
	sign, most := math.Copysign(1, s.basic[p]-target), 0.0
	level, valid := certificateNoise, true
	for _, j := range s.row.Nonzeros() {
		a := sign * s.row.Value[j]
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
		s.row.Value[j] = a
	}
	return valid && most < -Feasibility/2
}
