package simplex

import (
	"context"
	"math"
)

// Parametric follows the optimum as one variable j is pushed along: it visits the breakpoints of the convex function
//
//	φ(t) = min {c·v : Mv = 0, v_j = t, the other variables within their bounds}.
//
// Between two of them, the points on the line from one solution to the next are optimal.
//
// Moving a bound of j would keep its row tight, and the row of an objective is dense, so each dual pivot would change
// every reduced cost. Instead j stays basic and gets the cost −λ for each unit of its move, and λ rises (Gass and
// Saaty, 1955). The reduced costs are then d + λg, where d and g change only at the nonzeros of a pivot's row. The
// variable whose reduced cost first reaches zero enters, by a primal pivot, and that λ is the slope of the piece.
//
// The point, d and g are kept in double-double, and each row and column of the tableau is refined against the matrix.
// So the path is as exact as Refine, and a piece costs its nonzeros.
type Parametric struct {
	refinement
	variable      int
	to, direction float64 // the latter is ±1

	d, g        []Sum
	breakpoints tournament // of the nonbasic variables, by −λ
	total       Sum        // c·v
	slope       float64

	changed sumVector // lists the variables that the piece at hand has moved
	changes []Entry
	status  Status
	ended   bool
}

// Parametric starts from an optimum, and lets variable j move from its value there towards to, which may be infinite.
// It replaces the bounds of j by that range. While the path is in use, the solver may only be read, through Value,
// Point, Objective, IsBasic and Basis. Afterwards it solves on from the last breakpoint.
//
// The optimum is refined first, which may move the start by the tolerances of Solve.
func (s *Solver) Parametric(ctx context.Context, j int, to float64) *Parametric {
	p := &Parametric{variable: j, to: to, status: Optimal}
	if !s.refined {
		p.status = s.Refine(ctx, math.Inf(1))
	}
	p.precise = s.extended
	if p.status != Optimal || s.Value(j) == to {
		p.ended = true
		return p
	}
	from := s.Value(j)
	p.direction, s.Lower[j], s.Upper[j] = math.Copysign(1, to-from), min(from, to), max(from, to)
	p.total, p.slope, s.refined, s.weightStale = p.objectiveSum(), math.Inf(-1), false, true
	p.changed.resize(len(s.cost))
	p.d = p.reducedCosts(func(k int) Sum { return Sum{Hi: s.cost[k]} })
	p.g = p.reducedCosts(func(k int) Sum {
		if k == j {
			return Sum{Hi: -p.direction}
		}
		return Sum{}
	})
	if !s.IsBasic(j) {
		s.move[j] = p.direction
	}
	p.breakpoints.reset(len(s.cost))
	for k := range s.cost {
		p.rate(k)
	}
	if p.diverged {
		p.end(Failed)
	}
	return p
}

// Next moves to the next breakpoint, or reports false if there is none. Consecutive pieces may have the same slope.
// A move within the Rounding of the variable is joined to the piece after it, and is not reported at the end.
func (p *Parametric) Next(ctx context.Context) bool {
	if p.ended {
		return false
	}
	p.changed.clear()
	start := p.point.value[p.variable]
	moved := func() bool {
		return p.direction*p.point.value[p.variable].minus(start.Hi) > Rounding*math.Abs(start.Hi)
	}
	for steps := 0; !p.ended && !moved(); steps++ {
		switch {
		case p.point.value[p.variable].Hi == p.to:
			p.end(Optimal)
		case ctx.Err() != nil:
			p.end(Stopped)
		case steps > p.stepLimit():
			p.end(Failed)
		default:
			p.step()
		}
	}
	p.changes, p.objective = p.changes[:0], p.total.Value()
	for _, k := range p.changed.index {
		p.publishValue(int(k))
		p.changes = append(p.changes, Entry{int(k), p.Value(int(k))})
	}
	return moved()
}

// Changes lists the variables that the last piece has moved, logicals included, with their new values. The slice is
// valid until the next call of Next.
func (p *Parametric) Changes() []Entry { return p.changes }

// Slope returns the rise of the objective along the last piece, for each unit that the variable has moved.
func (p *Parametric) Slope() float64 { return p.slope }

// Status says why Next has reported false: Optimal if the variable has arrived, Infeasible if no point takes it further,
// Unbounded if it can go on without end at the rate Slope, or else Stopped or Failed.
func (p *Parametric) Status() Status { return p.status }

func (p *Parametric) end(status Status) { p.status, p.ended = status, true }

// rate enters the λ at which the reduced cost of k would change to the wrong sign.
func (p *Parametric) rate(k int) {
	merit := int64(noScore)
	if g := p.g[k].Hi; p.mayMove(k, -g) {
		merit = score(p.d[k].Hi / g)
	}
	p.breakpoints.set(int32(k), merit)
}

// step lets the variable with the least λ move as far as it can.
func (p *Parametric) step() {
	q := p.breakpoints.winner()
	if q < 0 {
		p.end(Infeasible)
		return
	}
	sign := -math.Copysign(1, p.g[q].Hi)
	if p.pivotInPlace(q, sign) {
		return
	}
	p.computeEdge(q)
	// The edge is fresh, and overrules what many updates have left in g.
	p.g[q] = p.edge.value[p.variable].times(-p.direction)
	if sign*p.g[q].Hi >= 0 && !p.diverged {
		p.rate(q)
		return
	}
	blocking, target, length := p.exactRatioTest(q, sign)
	switch {
	case p.diverged:
		p.refactorOrFail()
		return
	case blocking < 0 && !p.movesVariable():
		p.g[q] = Sum{}
		p.rate(q)
		return
	}
	p.slope = max(p.slope, -p.d[q].Hi/p.g[q].Hi)
	if blocking < 0 {
		p.end(Unbounded)
		return
	}
	p.advance(q, length.times(sign), blocking, target)
	switch blocking {
	case p.variable:
		p.end(Optimal)
	case q:
		p.move[q] = -sign
		p.rate(q)
	default:
		p.loadEdge()
		p.pivotAt(blocking, q, target, p.edge.value[blocking])
	}
}

// pivotInPlace makes a degenerate pivot on q, if one is clearly at hand. That moves nothing, so it needs no refined edge,
// which is the dearest part of a step. On an energy system nine pivots in ten are of this kind.
func (p *Parametric) pivotInPlace(q int, sign float64) bool {
	own := p.position[p.variable]
	if own < 0 {
		return false
	}
	p.computeColumn(q)
	position, target, size, most := -1, 0.0, 0.0, 0.0
	for _, at := range p.column.Nonzeros() {
		rate := -sign * p.column.Value[at]
		if math.Abs(rate) <= size {
			continue
		}
		k := p.head[at]
		bound := p.Upper[k]
		if rate < 0 {
			bound = p.Lower[k]
		}
		most = max(most, math.Abs(rate))
		if at != own && rate*p.point.value[k].minus(bound) >= 0 {
			position, target, size = int(at), bound, math.Abs(rate)
		}
	}
	agrees := func(rough float64, exact Sum) bool { return math.Abs(rough-exact.Hi) <= agreement*math.Abs(exact.Hi) }
	if size <= max(safePivot, smallPivot*most) || !agrees(p.direction*p.column.Value[own], p.g[q]) {
		return false
	}
	p.computeTableauRow(position)
	if p.diverged || !agrees(p.column.Value[position], p.tableauRow.value[q]) {
		return false
	}
	p.slope = max(p.slope, -p.d[q].Hi/p.g[q].Hi)
	p.pivotAt(int(p.head[position]), q, target, p.tableauRow.value[q].times(-1))
	return true
}

// movesVariable reports whether the variable's rate along the edge is more than the rounding error in the data.
func (p *Parametric) movesVariable() bool {
	position := int(p.position[p.variable])
	if position < 0 {
		return true
	}
	p.computeTableauRow(position)
	return p.isPivot(position)
}

// exactRatioTest returns the variable that first reaches a bound along sign times the edge of q, that bound, and the
// length of the step, or −1. If the variable is basic, it has computed its row of the tableau.
func (p *Parametric) exactRatioTest(q int, sign float64) (blocking int, target float64, length Sum) {
	for {
		blocking, target, length = p.firstBound(sign)
		if blocking < 0 || blocking == q || p.diverged {
			return blocking, target, length
		}
		position := int(p.position[blocking])
		p.computeTableauRow(position)
		if p.isPivot(position) {
			return blocking, target, length
		}
		p.edge.value[blocking] = Sum{}
	}
}

// firstBound is one pass of exactRatioTest. Ratios that nearly tie are compared in double-double, so that no variable
// overshoots its bound, and true ties go to the largest rate.
func (p *Parametric) firstBound(sign float64) (blocking int, target float64, length Sum) {
	blocking, length = -1, Sum{Hi: math.Inf(1)}
	for _, k := range p.edge.index {
		rate, bound := p.edge.value[k].times(sign), p.Upper[k]
		if rate.Hi < 0 {
			bound = p.Lower[k]
		}
		if rate.Hi == 0 || math.IsInf(bound, 0) || -p.point.value[k].minus(bound)/rate.Hi > length.Hi*(1+Rounding) {
			continue
		}
		room := Sum{Hi: bound}
		room.addSum(-1, p.point.value[k])
		ratio := room.normalized().over(rate)
		if ratio.Hi < 0 {
			ratio = Sum{}
		}
		lead := ratio.minus(length.Hi) - length.Lo
		tie := blocking >= 0 && math.Abs(lead) <= converged*ratio.Hi
		if !tie && lead < 0 || tie && math.Abs(rate.Hi) > math.Abs(p.edge.value[blocking].Hi) {
			blocking, target, length = int(k), bound, ratio
		}
	}
	return blocking, target, length
}

// advance moves the point along the edge of q, until the blocking variable is at its target.
func (p *Parametric) advance(q int, step Sum, blocking int, target float64) {
	if step.Hi == 0 {
		return
	}
	for _, k := range p.edge.index {
		p.changed.at(k)
		p.point.at(k).addProduct(step, p.edge.value[k])
	}
	p.point.value[blocking] = Sum{Hi: target}
	p.total.addProduct(step, p.d[q])
}

// pivotAt exchanges the leaving variable, whose row of the tableau has been computed, for q, whose column is p.column.
// The leaving variable changes at some rate as q rises.
func (p *Parametric) pivotAt(leaving, q int, target float64, rate Sum) {
	p.swapColumn(int(p.position[leaving]), q, target)
	if p.Lower[leaving] >= p.Upper[leaving] {
		p.move[leaving] = 0
	}
	// The row has the entry −rate for q, and 1 for the leaving variable.
	dStep, gStep := p.d[q].over(rate), p.g[q].over(rate)
	for _, k := range p.tableauRow.index {
		if p.position[k] < 0 {
			p.d[k].addProduct(dStep, p.tableauRow.value[k])
			p.g[k].addProduct(gStep, p.tableauRow.value[k])
			p.rate(int(k))
		}
	}
	p.d[q], p.g[q], p.move[q], p.value[q] = Sum{}, Sum{}, 0, 0
	p.rate(q)
	p.publishValue(q)
	p.publishValue(leaving)
	if p.factor.Worn() {
		p.refactorOrFail()
	}
}

// refactorOrFail builds the factorization anew. The path fails if it was new already, or if the basis is singular.
func (p *Parametric) refactorOrFail() {
	if p.factor.Age() == 0 {
		p.end(Failed)
		return
	}
	p.refactor()
	p.diverged = false
	for _, k := range p.head {
		if !p.wanted[k] {
			p.end(Failed)
		}
		p.publishValue(int(k))
	}
}

// publishValue leaves the value of a variable where the solver's methods read it.
func (p *Parametric) publishValue(k int) {
	v := min(max(p.point.value[k].Hi, p.Lower[k]), p.Upper[k])
	if position := p.position[k]; position >= 0 {
		p.basic[position] = v
	} else {
		p.value[k] = v
	}
}

// reducedCosts returns those of some costs, in double-double.
func (p *Parametric) reducedCosts(cost func(k int) Sum) []Sum {
	p.combineCosts(cost)
	reduced := make([]Sum, len(p.cost))
	for k := range reduced {
		reduced[k] = p.reducedCost(k, cost(k))
	}
	return reduced
}
