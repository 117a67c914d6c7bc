package mip

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// pump is the feasibility pump (Fischetti, Glover and Lodi, 2005). It alternates between rounding the LP's point, with
// propagation (Fischetti and Salvagnin, 2009), and solving for the point nearest to that rounding. The distance gains
// weight on the query's objective in each round, and a rounding that repeats is perturbed.
func (h *integrality) pump(ctx context.Context, n *tree.Node, self *heuristic, work int64) (found []float64) {
	d := h.startDive(n, work)
	if d == nil {
		return nil
	}
	defer func() { d.lp.End(found != nil) }()
	random, weight := rand.New(rand.NewPCG(uint64(self.spent), 0)), firstPumpWeight
	var last []simplex.Entry
	for range mostPumpRounds {
		costs := d.pull(random, 0)
		if slices.Equal(costs, last) {
			costs = d.pull(random, pumpNoise)
		}
		last = slices.Clone(costs)
		for k := range costs {
			costs[k].Value *= weight
		}
		weight *= pumpGrowth
		d.lp.AddCosts(costs)
		var status simplex.Status
		d.point, status = d.lp.Solve(ctx, max(1, d.left()), d.point)
		if status != simplex.Optimal || d.left() <= 0 {
			break
		}
		fractional, _ := d.next(upwards)
		if fractional < 0 {
			return d.point
		}
	}
	return nil
}

// pull rounds the point, with each fraction moved at random by up to noise, and returns the gradient of the distance from
// that rounding. The integers nearest to their roundings go first, and each is propagated.
func (d *dive) pull(random *rand.Rand, noise float64) (costs []simplex.Entry) {
	g, start := d.bounds, d.bounds.Mark()
	defer g.Undo(start)
	distance := func(j int) float64 { return math.Abs(d.point[j]-d.Nearest(j, d.point[j])) * d.Unit[j] }
	order := slices.Clone(d.Integers)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(distance(a), distance(b)) })
	for _, j := range order {
		x := d.point[j]
		if distance(j) > integralityTolerance {
			x += noise * (2*random.Float64() - 1) / d.Unit[j]
		}
		target := min(max(d.Nearest(j, x), g.Lower[j]), g.Upper[j])
		fix(g, j, target)
		switch {
		case target <= d.Lower[j] || target < d.Upper[j] && target < d.point[j]-integralityTolerance/d.Unit[j]:
			costs = append(costs, simplex.Entry{Index: j, Value: d.Unit[j]})
		case target >= d.Upper[j] || target > d.point[j]+integralityTolerance/d.Unit[j]:
			costs = append(costs, simplex.Entry{Index: j, Value: -d.Unit[j]})
		}
	}
	slices.SortFunc(costs, func(a, b simplex.Entry) int { return a.Index - b.Index })
	return costs
}
