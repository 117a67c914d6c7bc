package simplex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/simplex/lu"
)

// Origin says where a row's numbers come from, and so how far they can be trusted.
type Origin int8

const (
	// Derived numbers have all been rounded.
	Derived Origin = iota
	// Typed numbers were decimals. Those like 1000 or 0.25 are exact, and the others rounded.
	Typed
	// Integral numbers are exact, however many digits they have.
	Integral
	// Solved rows take their side from the optimum of another LP, whose error does not shrink with their own terms.
	Solved
)

// precise solves the systems of the current basis to twice the usual precision, by iterative refinement:
// the residual is computed from the matrix itself, and the factorization only corrects it. Its vectors
// are over all variables.
type precise struct {
	*Solver
	point, edge       []Sum // each meets the equations: the point at the bounds, the edge at zero
	duals, tableauRow []Sum // each is a combination of the equations: the first plus the costs
	// slack is added to each equation, Mv + slack = 0, to make up for the rounding error in the data.
	slack        []Sum
	residual     []float64
	largestPrice float64 // the greatest size of a reduced cost or a cost
	norm         float64 // at least that of any basis, and of its transpose
	diverged     bool    // a system was too ill-conditioned for the factorization
}

func (s *Solver) precisely() *precise {
	if s.extended == nil {
		s.extended = &precise{Solver: s}
	}
	p, m := s.extended, s.a.M
	if len(p.point) != len(s.value) || len(p.slack) != m {
		for _, v := range []*[]Sum{&p.point, &p.edge, &p.duals, &p.tableauRow} {
			*v = slices.Grow((*v)[:0], len(s.value))[:len(s.value)]
		}
		p.slack, p.residual = slices.Grow(p.slack[:0], m)[:m], zeroed(p.residual, m)
	}
	p.norm = 1 + floats.Norm(s.a.Rows.Value, 1)
	return p
}

// refineSolution is iterative refinement (Wilkinson, 1963) of the m unknowns at(k): measure sets p.residual, and solve
// turns that into a correction. It then clears the unknowns that are below the precision reached, and returns that
// precision. Terms is the size of the terms of the right-hand side, which limits the precision where they cancel.
func (p *precise) refineSolution(terms float64, at func(k int) *Sum, measure func(), solve func(rhs, out *lu.Vector)) (noise float64) {
	first, last := cancelled*terms, 0.0
	p.a.Negligible = p.a.Dropped
	defer func() { p.a.Negligible = dropped }()
	for range mostRefinements {
		measure()
		size := largest(p.residual)
		if last = 0; size == 0 {
			break
		}
		// The factorization drops small numbers, so it gets large ones.
		_, exponent := math.Frexp(size)
		floats.ScaleTo(p.rhs.Fill(), math.Ldexp(1, -max(exponent, -900)), p.residual)
		solve(&p.rhs, &p.aux)
		delta := p.aux.Value
		floats.Scale(math.Ldexp(1, max(exponent, -900)), delta)
		for k, d := range delta {
			at(k).Add(-1, d)
			*at(k) = at(k).normalized()
		}
		// A factorization that rounding has made singular can answer a residual with no correction at all.
		last = max(largest(delta), size/p.norm)
		if first = max(first, last); last <= converged*first {
			break
		}
	}
	p.diverged = p.diverged || !(last <= diverged*first) || math.IsInf(first, 0)
	noise = max(finestShare*first, last/1000)
	for k := range p.residual {
		if math.Abs(at(k).Hi) <= noise {
			*at(k) = Sum{}
		}
	}
	return noise
}

// solveBasics sets the basic entries of v, which must be zero, so that matrix·v + slack = 0.
func (p *precise) solveBasics(v []Sum, slack []Sum) {
	terms := 0.0
	for _, value := range v {
		terms = max(terms, math.Abs(value.Hi))
	}
	p.refineSolution(terms, func(k int) *Sum { return &v[p.head[k]] }, func() {
		for i := range p.residual {
			sum := v[p.a.N+i]
			index, value := p.a.Rows.At(i)
			for k, j := range index {
				if v[j].Hi != 0 {
					sum.addSum(value[k], v[j])
				}
			}
			if slack != nil {
				sum.addSum(1, slack[i])
			}
			p.residual[i] = sum.Value()
		}
	}, p.factor.Solve)
}

// combine sets v to offset + yᵀ·matrix, with the y that makes its basic entries zero. It leaves y in
// the logical part of v, without their offsets.
func (p *precise) combine(v []Sum, offset func(j int) Sum) {
	n := p.a.N
	entry := func(j int) (sum Sum, size float64) {
		if sum = offset(j); j >= n {
			sum.addSum(1, v[j])
			return sum, 1
		}
		index, value := p.a.Cols.At(j)
		for k, i := range index {
			if y := v[n+int(i)]; y.Hi != 0 {
				sum.addSum(value[k], y)
				size += math.Abs(value[k])
			}
		}
		return sum, size
	}
	clear(v)
	noise := p.refineSolution(0, func(i int) *Sum { return &v[n+i] }, func() {
		for k, j := range p.head {
			sum, _ := entry(int(j))
			p.residual[k] = sum.Value()
		}
	}, p.factor.SolveTransposed)
	for j := range n {
		if sum, size := entry(j); p.position[j] < 0 && math.Abs(sum.Value()) > noise*size {
			v[j] = sum.normalized()
		}
	}
}

// computePrimal computes the point of the basis.
func (p *precise) computePrimal() {
	for j, v := range p.value {
		p.point[j] = Sum{Hi: v}
	}
	p.solveBasics(p.point, p.slack)
}

// computeDual computes the reduced costs.
func (p *precise) computeDual() {
	cost := func(j int) Sum { return Sum{p.cost[j], p.shift[j]}.normalized() }
	p.combine(p.duals, cost)
	for j, d := range p.duals {
		if j >= p.a.N {
			d.addSum(1, cost(j))
		}
		if p.reduced[j] = d.Value(); p.position[j] >= 0 || math.Abs(d.Value()) <= finestShare*math.Abs(p.cost[j]) {
			p.reduced[j] = 0
		}
	}
}

// computeEdge computes how all variables change as the nonbasic j rises.
func (p *precise) computeEdge(j int) {
	clear(p.edge)
	p.edge[j].Hi = 1
	p.solveBasics(p.edge, nil)
}

// computeTableauRow computes the row of the tableau at a position.
func (p *precise) computeTableauRow(position int) {
	own := int(p.head[position])
	p.combine(p.tableauRow, func(j int) Sum {
		if j == own {
			return Sum{Hi: -1}
		}
		return Sum{}
	})
	p.tableauRow[own] = Sum{Hi: 1}
}

// dataError bounds the effect on yᵀMv of the rounding error in the data, by Σ|yᵢ|·εᵢ, where y is the logical part of
// combination and εᵢ = Rounding·(rounded terms of row i at v) + RowError·(least + all its terms). It leaves each
// row's part in p.residual. Least is one for a point and zero for a direction.
func (p *precise) dataError(combination, v []Sum, least float64) (total float64) {
	for i, y := range combination[p.a.N:] {
		if p.residual[i] = 0; y.Hi != 0 {
			size, rounded := p.terms(i, v, least)
			p.residual[i] = math.Abs(y.Hi) * (Rounding*rounded + converged*size + p.RowError*(least+size))
			total += p.residual[i]
		}
	}
	return total
}

// terms returns the size of a row's terms at v, and of those among them that may have been rounded.
func (p *precise) terms(i int, v []Sum, least float64) (size, rounded float64) {
	origin := Derived
	if i < len(p.Origins) {
		origin = p.Origins[i]
	}
	if origin == Solved {
		origin, rounded = Derived, least // scaled rows are near one
	}
	add := func(j int, a float64) {
		term := math.Abs(a * v[j].Hi)
		if size += term; origin == Derived || origin == Typed && !(isShort(a) && isShort(p.Lower[j]) && isShort(p.Upper[j])) {
			rounded += term
		}
	}
	add(p.a.N+i, 1)
	index, value := p.a.Rows.At(i)
	for k, j := range index {
		add(int(j), value[k])
	}
	return size, rounded
}

// isShort reports whether a number has so few binary digits that rounding can hardly have made it.
func isShort(v float64) bool { return math.Float64bits(v)%(1<<24) == 0 }

// costError returns how much the rounding error in the data can add to the cost of a point or an edge.
func (p *precise) costError(v []Sum, least float64) float64 {
	total := p.dataError(p.duals, v, least)
	for j, c := range p.cost {
		total += Rounding * math.Abs(c*v[j].Hi)
	}
	return total
}

// isPivot reports whether the entry of the tableau in which p.tableauRow and p.edge cross is more than
// what is left of a zero by the rounding error in the data.
func (p *precise) isPivot(position int) bool {
	noise := p.dataError(p.tableauRow, p.edge, 0)
	return math.Abs(p.edge[p.head[position]].Hi) > noise
}
