package program

import (
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

const propagationPasses = 8

// Presolve returns the program with what may be tightened in a bilevel model tightened: the bounds
// of the leader's integers, and the coefficients of binaries. It uses p up.
//
// A row of the follower is tightened only by the follower's other rows, so that the follower's
// choices stay the same. A follower's bound made tighter by the leader's rows would give the
// follower a constraint, and so a multiplier, that it does not have.
func (p *Program) Presolve() *Program {
	const mostRounds = 2 // a huge coefficient leaves a wide margin for rounding, which the next round removes
	for range mostRounds {
		p.boundByFollower()
		// The rules for an integer follower reason about its rows as they were written.
		followers := !p.Model.HasIntegerFollower() && p.strengthenRows(models.Follower)
		p.boundByAll()
		if leaders := p.strengthenRows(models.Leader); !followers && !leaders {
			return p
		}
		// The units were chosen to suit the old coefficients.
		p = p.rescaled(p.rewritten(), p.hints)
	}
	p.boundByFollower()
	p.boundByAll()
	return p
}

// Extents returns Least and Most without their margin. They are right but for rounding error, so they
// suit a row of the LP, where the margin would make vertices that only a tolerance tells apart.
func (p *Program) Extents() (least, most []float64) {
	bare := *p
	bare.Least, bare.Most, bare.margin = slices.Clone(p.Lower), slices.Clone(p.Upper), 0
	bare.propagateRows(func(models.Row) bool { return true })
	return bare.Least, bare.Most
}

// boundByFollower sets Least and Most from the bounds and the follower's rows alone.
func (p *Program) boundByFollower() {
	p.Least, p.Most = slices.Clone(p.Lower), slices.Clone(p.Upper)
	p.propagateRows(func(r models.Row) bool { return r.Owner == models.Follower })
}

// boundByAll narrows Least and Most by every row, and makes them the integers' bounds.
func (p *Program) boundByAll() {
	p.propagateRows(func(models.Row) bool { return true })
	for _, j := range p.Integers {
		p.Lower[j], p.Upper[j] = p.Least[j], p.Most[j]
	}
}

// rewritten returns the model with the bounds and rows as they now stand.
func (p *Program) rewritten() *models.Model {
	m := *p.Model
	m.Variables, m.Rows = slices.Clone(m.Variables), slices.Clone(m.Rows)
	for _, j := range p.Integers {
		m.Variables[j].Lower, m.Variables[j].Upper = p.Lower[j]*p.Unit[j], p.Upper[j]*p.Unit[j]
	}
	for i, entries := range p.Rows {
		row, r := &m.Rows[i], p.Columns+i
		row.Lower, row.Upper, row.Terms = p.Lower[r]*p.Unit[r], p.Upper[r]*p.Unit[r], make([]models.Term, len(entries))
		for k, e := range entries {
			row.Terms[k] = models.Term{Var: e.Index, Coef: e.Value * p.Unit[r] / p.Unit[e.Index]}
		}
	}
	return &m
}

func (p *Program) propagateRows(use func(models.Row) bool) {
	for range propagationPasses {
		changed := false
		for i, r := range p.Model.Rows {
			changed = use(r) && p.propagate(i) || changed
		}
		if !changed {
			return
		}
	}
}

func (p *Program) strengthenRows(owner models.Player) (changed bool) {
	for i, r := range p.Model.Rows {
		changed = r.Owner == owner && p.strengthen(i) || changed
	}
	return changed
}

// extreme is the least or greatest activity of a row, with the infinite terms counted apart.
type extreme struct {
	finite, size float64
	infinite     int
	margin       float64
}

// termAt is the greatest value of sign times a term.
func (p *Program) termAt(e simplex.Entry, sign float64) float64 {
	if sign*e.Value > 0 {
		return sign * e.Value * p.Most[e.Index]
	}
	return sign * e.Value * p.Least[e.Index]
}

// greatest is the greatest value of sign times row i.
func (p *Program) greatest(i int, sign float64) extreme {
	sum := extreme{margin: p.margin}
	for _, e := range p.Rows[i] {
		if v := p.termAt(e, sign); math.IsInf(v, 0) {
			sum.infinite++
		} else {
			sum.finite += v
			sum.size += math.Abs(v)
		}
	}
	return sum
}

// without returns a safe upper bound on the sum less one of its terms.
func (e extreme) without(term float64) float64 {
	if math.IsInf(term, 0) {
		e.infinite, term = e.infinite-1, 0
	}
	if e.infinite > 0 {
		return math.Inf(1)
	}
	return e.finite - term + e.margin + marginShare*e.size
}

// propagate deduces bounds from row i and reports whether any moved by much.
func (p *Program) propagate(i int) (changed bool) {
	r := p.Columns + i
	for _, side := range [2]struct{ sign, floor float64 }{{1, p.Lower[r]}, {-1, -p.Upper[r]}} {
		sum := p.greatest(i, side.sign)
		p.narrow(r, -side.sign, -sum.without(0))
		if math.IsInf(side.floor, 0) || sum.infinite > 1 {
			continue
		}
		for _, e := range p.Rows[i] {
			need := side.floor - sum.without(p.termAt(e, side.sign))
			changed = p.narrow(e.Index, side.sign*e.Value, need) || changed
		}
	}
	return changed
}

// narrow records coefficient·v[j] ≥ need and reports whether that is worth another pass.
func (p *Program) narrow(j int, coefficient, need float64) bool {
	const worthwhile, huge = 0.05, 1e9
	bound, known, sign := need/math.Abs(coefficient), &p.Least[j], 1.0
	if coefficient < 0 {
		known, sign = &p.Most[j], -1
	}
	if j < p.Columns && p.Model.Variables[j].Integer {
		bound = math.Ceil(bound*p.Unit[j]-margin) / p.Unit[j]
	}
	gain := bound - sign**known
	if !(gain > 0) || math.Abs(bound) > huge {
		return false
	}
	*known = sign * bound
	return gain > worthwhile*(math.Abs(bound)+margin)
}

// strengthen shrinks the coefficient of each binary that can switch a one-sided row off, as M
// does in x ≤ M·b, to the least that still does so. It reports whether it shrank any.
func (p *Program) strengthen(i int) (changed bool) {
	const (
		worthwhile = 1e-3
		clearance  = 1e-3 // without it, the row would make vertices that only a tolerance tells apart
		least      = 1e-2 // a row that needs less weight hardly binds, and would only spoil the scaling
	)
	r := p.Columns + i
	side, sign := &p.Upper[r], 1.0
	if math.IsInf(p.Lower[r], 0) == math.IsInf(p.Upper[r], 0) {
		return false
	}
	if math.IsInf(*side, 0) {
		side, sign = &p.Lower[r], -1
	}
	sum := p.greatest(i, sign)
	for k, e := range p.Rows[i] {
		if !p.isBinary(e.Index) {
			continue
		}
		one := 1 / p.Unit[e.Index]
		// The row is sign·activity ≤ sign·side, and the binary adds weight to it.
		weight := sign * e.Value * one
		spare := sign**side - sum.without(p.termAt(e, sign)) - min(weight, 0)
		// With few digits, the new weight is as exact as a number that was typed.
		need := roundedUp((math.Abs(weight) - spare) * (1 + clearance))
		if p.Integral[i] {
			need = math.Ceil((math.Abs(weight)-spare-min(2*p.margin, 0.25/p.Unit[r]))*p.Unit[r]) / p.Unit[r]
		}
		if need > (1-worthwhile)*math.Abs(weight) || need < least {
			continue
		}
		p.Rows[i][k].Value = sign * math.Copysign(need, weight) / one
		if weight > 0 {
			*side = *side - sign*weight + sign*need
			sum.finite += need - weight
			p.hints.computed[i] = true
		}
		changed = true
	}
	return changed
}

// roundedUp returns a number just above v that has twelve binary digits.
func roundedUp(v float64) float64 {
	fraction, exponent := math.Frexp(v)
	return math.Ldexp(math.Ceil(fraction*(1<<12)), exponent-12)
}

// isBinary reports whether variable j is an integer from 0 to 1 that may still be either.
func (p *Program) isBinary(j int) bool {
	one := 1 / p.Unit[j]
	return p.Model.Variables[j].Integer && p.Lower[j] == 0 && p.Least[j] == 0 && p.Upper[j] == one && p.Most[j] == one
}
