package integer

import (
	"maps"
	"math"
	"slices"

	"paretowalk/models"
)

// pricedStatement is a follower whose costs the leader sets.
type pricedStatement struct {
	blocks []*pricedBlock
	// factors are the links, and the binaries on which the linear form of a product depends. Once they are integral,
	// the payments are exact and the follower's problem is known.
	factors []int
}

// pricedBlock is a block with the gain g = d·y + Σₖ pₖ·(qₖ·y). All but column is in the block's own numbering.
type pricedBlock struct {
	block
	column     int             // of the whole model, for g
	base       []models.Term   // d
	prices     []int           // p
	quantities [][]models.Term // qₖ, for each price
	links      []int
	linking    []row // the rows that have links
}

// statePriced replaces the free rows with which models.Linearize ends by a column g and its definition for each block.
func statePriced(linear *models.Model) *Statement {
	own := *linear
	first := len(own.Rows) - len(own.Follower.Products)
	own.Variables, own.Rows = slices.Clone(own.Variables), own.Rows[:first]
	m := withoutRedundantRows(&own)
	payments := map[int][]models.Term{} // by the follower's factor
	for k, p := range m.Follower.Products {
		if m.Variables[p.A].Owner == models.Follower {
			p.B = p.A
		}
		payments[p.B] = append(payments[p.B], linear.Rows[first+k].Terms...)
	}
	s := &Statement{Model: m, priced: new(pricedStatement)}
	for _, part := range split(m) {
		b := newPricedBlock(part, len(m.Variables))
		m.Variables = append(m.Variables, models.Variable{Name: m.Follower.Name, Lower: math.Inf(-1), Upper: math.Inf(1)})
		m.Rows = append(m.Rows, b.definition(payments))
		for _, k := range b.links {
			s.Links = append(s.Links, b.variables[k])
		}
		s.priced.blocks = append(s.priced.blocks, b)
	}
	s.Links = distinct(s.Links)
	s.priced.factors = distinct(append(factorsOf(m, linear.Rows[first:]), s.Links...))
	return s
}

// factorsOf returns the binaries that share a row of the leader with a continuous term of a payment.
func factorsOf(m *models.Model, payments []models.Row) (factors []int) {
	isCopy := make([]bool, len(m.Variables))
	for _, r := range payments {
		for _, t := range r.Terms {
			isCopy[t.Var] = !m.Variables[t.Var].Integer && m.Variables[t.Var].Owner == models.Leader
		}
	}
	for _, r := range m.Rows {
		if r.Owner != models.Leader || !slices.ContainsFunc(r.Terms, func(t models.Term) bool { return isCopy[t.Var] }) {
			continue
		}
		for _, t := range r.Terms {
			if v := m.Variables[t.Var]; v.Integer && v.Upper-v.Lower < 2 {
				factors = append(factors, t.Var)
			}
		}
	}
	return factors
}

// distinct sorts some indices in place, and drops the repeats.
func distinct(indices []int) []int {
	slices.Sort(indices)
	return slices.Compact(indices)
}

func newPricedBlock(part block, column int) *pricedBlock {
	b, sign := &pricedBlock{block: part, column: column}, part.Follower.Sense.Sign()
	for _, t := range b.Follower.Terms {
		if t.Coef != 0 {
			b.base = append(b.base, models.Term{Var: t.Var, Coef: sign * t.Coef})
		}
	}
	quantities := map[int][]models.Term{}
	for _, p := range b.Follower.Products {
		quantities[p.A] = append(quantities[p.A], models.Term{Var: p.B, Coef: sign * p.Coef})
	}
	b.prices = slices.Sorted(maps.Keys(quantities))
	for _, k := range b.prices {
		b.quantities = append(b.quantities, quantities[k])
	}
	for i := range b.Rows {
		r := newRow(b.Model, i)
		for _, t := range r.links {
			b.links = append(b.links, t.Var)
		}
		if r.links != nil {
			b.linking = append(b.linking, r)
		}
	}
	b.links = distinct(b.links)
	return b
}

// definition returns the row d·y + (the linear form of the block's products) − g = 0 of the whole model.
func (b *pricedBlock) definition(payments map[int][]models.Term) models.Row {
	coefficients := map[int]float64{b.column: -1}
	for _, t := range b.base {
		coefficients[b.variables[t.Var]] += t.Coef
	}
	for _, j := range b.variables {
		for _, t := range payments[j] {
			coefficients[t.Var] += b.Follower.Sense.Sign() * t.Coef
		}
	}
	r := models.Row{Name: b.Follower.Name}
	for _, j := range slices.Sorted(maps.Keys(coefficients)) {
		r.Terms = append(r.Terms, models.Term{Var: j, Coef: coefficients[j]})
	}
	return r
}
