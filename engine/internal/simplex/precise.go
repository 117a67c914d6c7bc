package simplex

import (
	"math"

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

// precise solves the systems of the current basis in double-double, by iterative refinement: the residual is computed
// from the matrix itself, and the factorization only corrects it. Each solve costs the nonzeros of its result.
type precise struct {
	*Solver
	// These are over all variables.
	point, edge       sumVector // each meets the equations: the point at the bounds, the edge at zero
	duals, tableauRow sumVector // each is a combination of the equations: the first plus the costs
	termSize          []float64 // scratch: Σ|aᵢⱼ| over the rows that a combination uses

	// slack is added to each equation, Mv + slack = 0, to make up for the rounding error in the data.
	slack, residual sumVector
	errorShare      []float64 // by row: see dataError
	largestPrice    float64   // the greatest size of a reduced cost or a cost
	norm            float64   // at least that of any basis, and of its transpose
	diverged        bool      // a system was too ill-conditioned for the factorization
}

func (s *Solver) precisely() *precise {
	if s.extended == nil {
		s.extended = &precise{Solver: s}
	}
	p, m := s.extended, s.a.M
	if len(p.point.value) != len(s.value) || len(p.errorShare) != m {
		for _, v := range []*sumVector{&p.point, &p.edge, &p.duals, &p.tableauRow} {
			v.resize(len(s.value))
		}
		p.slack.resize(m)
		p.residual.resize(m)
		p.errorShare, p.termSize = zeroed(p.errorShare, m), zeroed(p.termSize, s.a.N)
	}
	p.norm = 1 + floats.Norm(s.a.Rows.Value, 1)
	return p
}

// system is Bx = −residual or its transpose, for m unknowns that lie within a vector over all variables.
type system struct {
	unknowns *sumVector
	variable func(k int32) int32 // of unknown k
	solve    func(rhs, out *lu.Vector)
	// account adds to p.residual the effect of a change of unknown k.
	account func(k int32, change float64)
	// terms is the size of the terms of the right-hand side, which limits the precision where they cancel.
	terms float64
}

// refineSolution is iterative refinement (Wilkinson, 1963), from unknowns of zero whose residual is p.residual. It then
// clears the unknowns that are below the precision reached, and returns that precision.
func (p *precise) refineSolution(sys system) (noise float64) {
	first, last, known := cancelled*sys.terms, 0.0, len(sys.unknowns.index)
	p.a.Negligible = p.a.Dropped
	for range mostRefinements {
		size, scale := p.loadResidual()
		// A factorization that rounding has made singular can answer a residual with no correction at all.
		last = size / p.norm
		if size == 0 {
			break
		}
		sys.solve(&p.rhs, &p.aux)
		for _, k := range p.aux.Nonzeros() {
			if change := -scale * p.aux.Value[k]; change != 0 {
				unknown := sys.unknowns.at(sys.variable(k))
				unknown.Add(1, change)
				*unknown, last = unknown.normalized(), max(last, math.Abs(change))
			}
		}
		first = max(first, last)
		if last <= converged*first {
			break
		}
		for _, k := range p.aux.Nonzeros() {
			if change := -scale * p.aux.Value[k]; change != 0 {
				sys.account(k, change)
			}
		}
	}
	p.a.Negligible = dropped
	p.residual.clear()
	p.diverged = p.diverged || !(last <= diverged*first) || math.IsInf(first, 0)
	noise = max(finestShare*first, last/1000)
	sys.unknowns.drop(known, func(j int32) bool { return math.Abs(sys.unknowns.value[j].Hi) <= noise })
	return noise
}

// loadResidual sets p.rhs to p.residual/scale, which is near one, since the factorization drops small numbers. It also
// returns the size of the residual.
func (p *precise) loadResidual() (size, scale float64) {
	for _, i := range p.residual.index {
		size = max(size, math.Abs(p.residual.value[i].Value()))
	}
	_, exponent := math.Frexp(size)
	scale = math.Ldexp(1, max(exponent, -900))
	p.rhs.Clear()
	for _, i := range p.residual.index {
		if v := p.residual.value[i].Value(); v != 0 {
			p.rhs.Add(int(i), v/scale)
		}
	}
	return size, scale
}

// solveBasics sets the basic entries of v, which must not be listed yet, so that Mv + p.residual = 0.
func (p *precise) solveBasics(v *sumVector) {
	terms := 0.0
	for _, j := range v.index {
		terms = max(terms, math.Abs(v.value[j].Hi))
		p.addColumn(j, v.value[j].Hi)
	}
	p.refineSolution(system{
		unknowns: v, terms: terms, solve: p.factor.Solve,
		variable: func(k int32) int32 { return p.head[k] },
		account:  func(k int32, change float64) { p.addColumn(p.head[k], change) },
	})
}

// addColumn adds factor times column j of M to p.residual.
func (p *precise) addColumn(j int32, factor float64) {
	if i := j - int32(p.a.N); i >= 0 {
		p.residual.at(i).Add(1, factor)
		return
	}
	index, value := p.a.Cols.At(int(j))
	for k, i := range index {
		p.residual.at(i).Add(value[k], factor)
	}
}

// addBasicRow adds factor times row i of B to p.residual.
func (p *precise) addBasicRow(i int32, factor float64) {
	if position := p.position[p.a.N+int(i)]; position >= 0 {
		p.residual.at(position).Add(1, factor)
	}
	index, value := p.a.Rows.At(int(i))
	for k, j := range index {
		if position := p.position[j]; position >= 0 {
			p.residual.at(position).Add(value[k], factor)
		}
	}
}

// combine sets v to offset + yᵀM, with the y that makes its basic entries zero. It takes the offsets of the basic
// variables from p.residual and those of the nonbasic columns from v. It leaves y in the logical part of v.
func (p *precise) combine(v *sumVector) {
	n, offsets := int32(p.a.N), len(v.index)
	noise := p.refineSolution(system{
		unknowns: v, solve: p.factor.SolveTransposed, account: p.addBasicRow,
		variable: func(i int32) int32 { return n + i },
	})
	for _, logical := range v.index[offsets:] {
		y := v.value[logical]
		index, value := p.a.Rows.At(int(logical - n))
		for k, j := range index {
			if p.position[j] < 0 {
				v.at(j).addSum(value[k], y)
				p.termSize[j] += math.Abs(value[k])
			}
		}
	}
	v.drop(0, func(j int32) bool {
		if j >= n {
			return false
		}
		size := p.termSize[j]
		v.value[j], p.termSize[j] = v.value[j].normalized(), 0
		return !(math.Abs(v.value[j].Hi) > noise*size)
	})
}

// computePrimal computes the point of the basis.
func (p *precise) computePrimal() {
	p.point.clear()
	for j, v := range p.value {
		if v != 0 {
			p.point.at(int32(j)).Hi = v
		}
	}
	for _, i := range p.slack.index {
		*p.residual.at(i) = p.slack.value[i]
	}
	p.solveBasics(&p.point)
}

// computeDual computes the reduced costs.
func (p *precise) computeDual() {
	cost := func(j int) Sum { return Sum{p.cost[j], p.shift[j]}.normalized() }
	p.combineCosts(cost)
	for j := range p.reduced {
		p.reduced[j] = p.reducedCost(j, cost(j)).Hi
	}
}

// combineCosts computes p.duals for some costs.
func (p *precise) combineCosts(cost func(j int) Sum) {
	p.duals.clear()
	for j, position := range p.position {
		switch c := cost(j); {
		case c.Hi == 0:
		case position >= 0:
			*p.residual.at(position) = c
		case j < p.a.N:
			*p.duals.at(int32(j)) = c
		}
	}
	p.combine(&p.duals)
}

// reducedCost reads that of variable j from p.duals, given its cost.
func (p *precise) reducedCost(j int, cost Sum) Sum {
	d := p.duals.value[j]
	if j >= p.a.N {
		d.addSum(1, cost)
		d = d.normalized()
	}
	if p.position[j] >= 0 || math.Abs(d.Hi) <= finestShare*math.Abs(cost.Hi) {
		return Sum{}
	}
	return d
}

// computeEdge computes how all variables change as the nonbasic j rises.
func (p *precise) computeEdge(j int) {
	p.edge.clear()
	p.edge.at(int32(j)).Hi = 1
	p.solveBasics(&p.edge)
}

// computeTableauRow computes the row of the tableau at a position.
func (p *precise) computeTableauRow(position int) {
	p.tableauRow.clear()
	p.residual.at(int32(position)).Hi = -1
	p.combine(&p.tableauRow)
	*p.tableauRow.at(p.head[position]) = Sum{Hi: 1}
}

// dataError bounds the effect on yᵀMv of the rounding error in the data, by Σ|yᵢ|·εᵢ, where y is the logical part of
// combination and εᵢ = Rounding·(rounded terms of row i at v) + RowError·(least + all its terms). It leaves each
// row's part in p.errorShare. Least is one for a point and zero for a direction.
func (p *precise) dataError(combination, v *sumVector, least float64) (total float64) {
	for _, j := range combination.index {
		if i := int(j) - p.a.N; i >= 0 {
			size, rounded := p.terms(i, v.value, least)
			p.errorShare[i] = math.Abs(combination.value[j].Hi) * (Rounding*rounded + converged*size + p.RowError*(least+size))
			total += p.errorShare[i]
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
func (p *precise) costError(v *sumVector, least float64) float64 {
	total := p.dataError(&p.duals, v, least)
	for _, j := range v.index {
		total += Rounding * math.Abs(p.cost[j]*v.value[j].Hi)
	}
	return total
}

// isPivot reports whether the entry of the tableau in which p.tableauRow and p.edge cross is more than
// what is left of a zero by the rounding error in the data.
func (p *precise) isPivot(position int) bool {
	noise := p.dataError(&p.tableauRow, &p.edge, 0)
	return math.Abs(p.edge.value[p.head[position]].Hi) > noise
}
