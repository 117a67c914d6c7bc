package models

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
)

// cancelled is the share of its parts below which a sum of coefficients is rounding error.
const cancelled = 1e-13

// key names the product of two variables.
type key [2]int

func factors(a, b int) key { return key{min(a, b), max(a, b)} }

func sortedKeys[V float64 | total](m map[key]V) []key {
	return slices.SortedFunc(maps.Keys(m), func(a, b key) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
}

// zero is a variable times an expression, and is zero at every solution: a multiplier times its slack, or a
// variable of the follower times its dual row.
type zero struct {
	variable int
	Expression
}

// holder is a zero, with its coefficient of some product.
type holder struct {
	zero int
	coef float64
}

func (l *linearizer) addZero(variable int, e Expression) {
	e.Terms = slices.DeleteFunc(slices.Clone(e.Terms), func(t Term) bool { return t.Coef == 0 })
	for _, t := range e.Terms {
		k := factors(variable, t.Var)
		l.holders[k] = append(l.holders[k], holder{len(l.zeros), t.Coef})
	}
	l.zeros = append(l.zeros, zero{variable, e})
}

// gap is the sum of all zeros, in which the products of two variables of the follower cancel.
func (l *linearizer) gap() *Objective {
	gap := &Objective{Name: l.original.Follower.Name}
	for _, z := range l.zeros {
		gap.Terms = append(gap.Terms, Term{z.variable, z.Constant})
		for _, t := range z.Terms {
			if len(l.holders[factors(z.variable, t.Var)]) == 1 {
				gap.Products = append(gap.Products, Product{t.Var, z.variable, t.Coef})
			}
		}
	}
	gap.Terms = merged(gap.Terms)
	return gap
}

// total is a sum, with the size of its parts.
type total struct{ sum, size float64 }

func (t total) plus(v float64) total { return total{t.sum + v, t.size + math.Abs(v)} }

// linear returns terms that equal the sum of some terms and products at every solution. Multiples of the
// zeros cancel the products if they can. Otherwise those with an integer factor are written out first.
func (l *linearizer) linear(terms []Term, products []Product) ([]Term, error) {
	if len(products) == 0 {
		return terms, nil
	}
	rest, err := l.remainder(products, func(k key) bool { return l.isSettled(k) || l.original.hasFixedFactor(k) })
	if err != nil {
		rest, err = l.remainder(products, l.isDirect)
	}
	if err != nil {
		return nil, cmp.Or(l.capacityInTheWay(products), err)
	}
	for _, p := range rest.Products {
		rest.Terms = append(rest.Terms, scaledTerms(l.expand(factors(p.A, p.B)), p.Coef)...)
	}
	return merged(append(rest.Terms, terms...)), nil
}

// remainder returns what is left of some products once multiples of the zeros are taken off. Only direct products may be left.
func (l *linearizer) remainder(products []Product, direct func(key) bool) (Objective, error) {
	rest, source := map[key]total{}, map[key]Product{}
	for _, p := range products {
		for k, coef := range l.inMultipliers(p, direct) {
			rest[k], source[k] = rest[k].plus(coef), p
		}
	}
	var linear []Term
	times := l.multiples(rest, direct)
	for _, i := range slices.Sorted(maps.Keys(times)) {
		z := l.zeros[i]
		linear = append(linear, Term{z.variable, -times[i] * z.Constant})
		for _, t := range z.Terms {
			k := factors(z.variable, t.Var)
			rest[k] = rest[k].plus(-times[i] * t.Coef)
		}
	}
	left := slices.DeleteFunc(sortedKeys(rest), func(k key) bool { return math.Abs(rest[k].sum) <= 1e3*cancelled*rest[k].size })
	if i := slices.IndexFunc(left, func(k key) bool { return !direct(k) }); i >= 0 {
		if p, stated := source[left[i]]; stated {
			return Objective{}, l.original.refusal(p)
		}
		first := slices.IndexFunc(products, func(p Product) bool { return !direct(factors(p.A, p.B)) })
		return Objective{}, l.original.refusal(products[max(0, first)])
	}
	remainder := Objective{Terms: linear}
	for _, k := range left {
		remainder.Products = append(remainder.Products, Product{k[0], k[1], rest[k].sum})
	}
	return remainder, nil
}

// inMultipliers writes the prices in a product as the multipliers that they are.
func (l *linearizer) inMultipliers(p Product, direct func(key) bool) map[key]float64 {
	written := func(j int) []Term {
		if terms, isPrice := l.prices[j]; isPrice && !direct(factors(p.A, p.B)) {
			return terms
		}
		return single(j).Terms
	}
	parts := map[key]float64{}
	for _, a := range written(p.A) {
		for _, b := range written(p.B) {
			parts[factors(a.Var, b.Var)] += p.Coef * a.Coef * b.Coef
		}
	}
	return parts
}

// multiples returns the only multiple of each zero that could cancel the wanted products. A product is in
// two zeros at most, so one multiple settles its neighbours'. The walk starts where a product is in one alone,
// and at zero where there is none such, since any start does as well there.
func (l *linearizer) multiples(wanted map[key]total, direct func(key) bool) map[int]float64 {
	times := map[int]float64{}
	for _, k := range sortedKeys(wanted) {
		if len(l.holders[k]) == 0 || direct(k) {
			continue
		}
		if _, settled := times[l.holders[k][0].zero]; settled {
			continue
		}
		part := map[int]float64{}
		if forced, ok := l.spread(holder{l.holders[k][0].zero, 0}, wanted, direct, part); ok {
			clear(part)
			l.spread(forced, wanted, direct, part)
		}
		maps.Copy(times, part)
	}
	return times
}

// spread gives a zero the multiple start.coef, and its neighbours theirs. It returns one of them whose
// multiple is forced, with that multiple.
func (l *linearizer) spread(start holder, wanted map[key]total, direct func(key) bool, times map[int]float64) (forced holder, ok bool) {
	times[start.zero] = start.coef
	for todo := []int{start.zero}; len(todo) > 0; todo = todo[1:] {
		z, own := l.zeros[todo[0]], times[todo[0]]
		for _, t := range z.Terms {
			k := factors(z.variable, t.Var)
			if len(l.holders[k]) == 1 && !ok && !direct(k) {
				forced, ok = holder{todo[0], wanted[k].sum / t.Coef}, true
			}
			for _, other := range l.holders[k] {
				if _, settled := times[other.zero]; !settled {
					need := total{}.plus(wanted[k].sum).plus(-own * t.Coef)
					if times[other.zero] = 0; math.Abs(need.sum) > cancelled*need.size {
						times[other.zero] = need.sum / other.coef
					}
					todo = append(todo, other.zero)
				}
			}
		}
	}
	return forced, ok
}

// refusal says why a product cannot be made linear.
func (m *Model) refusal(p Product) error {
	name := m.productName(p.A, p.B)
	if a, b := m.Variables[p.A], m.Variables[p.B]; a.Integer || b.Integer {
		if isBounded(a) {
			a = b
		}
		rows := "the rows"
		if a.Owner == Follower && m.hasPricedIntegerFollower() {
			rows = "the follower's own rows"
		}
		return fmt.Errorf("the product %s cannot be made linear, because %s has no bound on one side, and none was found from %s; give it both",
			name, a.Name, rows)
	}
	if m.HasIntegerFollower() {
		return fmt.Errorf("both factors of %s are continuous: %w", name, ErrIntegerFollower)
	}
	return fmt.Errorf("the product %s cannot be made linear, because it is not part of a whole payment. "+
		"Count all that the follower pays to the leader in one block, at one rate, as its objective has it, or all that some of its "+
		"variables earn at their prices; or make one factor a bounded integer, and bound the other", name)
}
