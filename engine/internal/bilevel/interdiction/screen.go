package interdiction

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/simplex"
)

// screen looks for witnesses: responses that are feasible at a decision, and cost at most a level.
type screen struct {
	*switchedLP
	level   float64
	dearest float64 // the greatest cost of a witness so far

	bases            [screenDepth + 1]simplex.Snapshot // by the depth that is left
	vertex, edge, at []float64                         // scratch, over the LP's variables
}

func newScreen(lp *switchedLP) *screen {
	size := len(lp.ranges)
	return &screen{switchedLP: lp, vertex: make([]float64, size), edge: make([]float64, size), at: make([]float64, size)}
}

// suspects returns the candidates that it cannot clear. A candidate is cleared if there is a witness for each decision
// that takes it and up to depth − 1 later ones, and the budget allows no more. The LP must be at an optimum. With
// firstOnly, the first suspect ends the search.
func (s *screen) suspects(ctx context.Context, candidates []int, depth int, firstOnly bool) (suspects []int) {
	var open []int // places among the candidates
	s.lp.Point(s.vertex)
	for k, i := range candidates {
		s.take(i)
		if slices.ContainsFunc(candidates[k+1:], s.fits) || !s.repairs(i) {
			open = append(open, k)
		}
		s.release(i)
	}
	if open != nil {
		s.lp.Save(&s.bases[depth])
	}
	for _, k := range open {
		i := candidates[k]
		s.take(i)
		cleared := s.clears(ctx, candidates[k+1:], depth-1)
		s.release(i)
		s.lp.Restore(&s.bases[depth])
		if cleared {
			continue
		}
		suspects = append(suspects, i)
		if firstOnly {
			break
		}
	}
	return suspects
}

// clears reports whether it finds a witness for the decision, and for all that add some candidates to it.
func (s *screen) clears(ctx context.Context, candidates []int, depth int) bool {
	var fitting []int
	for _, i := range candidates {
		if s.fits(i) {
			fitting = append(fitting, i)
		}
	}
	switch {
	case ctx.Err() != nil:
		return false
	case fitting == nil:
		return s.admit(s.value(ctx, s.level))
	}
	return depth > 0 && s.admit(s.baseValue(ctx, s.level)) && s.suspects(ctx, fitting, depth, true) == nil
}

// admit reports whether a response of some cost is a witness, and notes it if so.
func (s *screen) admit(cost float64) bool {
	if cost <= s.level {
		s.dearest = max(s.dearest, cost)
	}
	return cost <= s.level
}

// repairs reports whether a witness lies on an edge from the vertex, now that link i is taken. The edges tried are
// those of the nonbasic variables that the link switches. For a power line, such an edge holds its outage distribution
// factors. A refined program needs more digits than an edge has.
func (s *screen) repairs(i int) bool {
	if s.Program.Refined {
		return false
	}
	for _, v := range s.switched[i] {
		if s.lp.IsBasic(v) {
			continue
		}
		s.lp.Edge(v, s.edge)
		floats.AddScaledTo(s.at, s.vertex, s.stepIntoBounds(s.switched[i]), s.edge)
		if s.isFeasible(s.at) && s.admit(floats.Dot(s.Cost, s.at[:len(s.Cost)])) {
			return true
		}
	}
	return false
}

// stepIntoBounds returns the shortest step along the edge that takes some variables into their bounds, if one does.
func (s *screen) stepIntoBounds(variables []int) (step float64) {
	for _, v := range variables {
		miss := min(max(s.vertex[v], s.lp.Lower[v]), s.lp.Upper[v]) - s.vertex[v]
		if s.edge[v] != 0 && math.Abs(miss/s.edge[v]) > math.Abs(step) {
			step = miss / s.edge[v]
		}
	}
	return step
}

// isFeasible checks a point against the bounds and the rows themselves.
func (s *screen) isFeasible(point []float64) bool {
	for v, value := range point {
		if !(value >= s.lp.Lower[v]-witnessError && value <= s.lp.Upper[v]+witnessError) {
			return false
		}
	}
	for i, row := range s.rows {
		if math.Abs(simplex.Dot(row, point)-point[len(s.Own)+i]) > witnessError {
			return false
		}
	}
	return true
}
