package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"paretowalk/models"
)

// realUnits lists families of small models with the numbers that people write.
var realUnits = map[string]func(builder){
	"no limit is 1e9":        builder.noLimit,
	"penalties":              builder.penalties,
	"lot sizing":             builder.lotSizing,
	"big M":                  builder.bigM,
	"trace coefficients":     builder.trace,
	"cents":                  func(b builder) { b.wholeNumbers(6, 10) },
	"whole numbers to 2^53":  func(b builder) { b.wholeNumbers(11, 14) },
	"follower's tie-breaker": builder.tieBreaker,
	"unlike ranges":          builder.unlikeRanges,
	"offsets":                builder.offsets,
	"fixed cost":             builder.fixedCost,
	"fixed cost in a row":    builder.fixedCostInRow,
}

// inRealUnits makes a model of a family, with 2 to 4 objectives.
func inRealUnits(family func(builder)) func(*rand.Rand) *models.Model {
	return func(r *rand.Rand) *models.Model {
		b := newBuilder(r)
		for i := range max(2, 1+r.IntN(4)) {
			b.Objectives = append(b.Objectives, models.Objective{Name: fmt.Sprint("F", i+1), Sense: models.Sense(r.IntN(2))})
		}
		if family(b); b.Variables[len(b.Variables)-1].Owner == models.Leader {
			b.Follower = nil
		}
		return b.Model
	}
}

func typed(v float64, digits int) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	return v
}

// decimal has three digits, and lies between two powers of ten.
func (b builder) decimal(low, high float64) float64 {
	return typed(math.Pow(10, low+(high-low)*b.Float64()), 3)
}

// ordinary adds a bounded model with small whole numbers, which has a follower half of the time.
func (b builder) ordinary(integers int, follower bool) {
	for range integers {
		b.variable(b.between(1, 3), true, models.Leader)
	}
	own := b.IntN(3)
	if follower {
		own = 2
	}
	for range 3 - own + b.IntN(2)*(1-integers/2) {
		b.variable(math.Inf(1), false, models.Leader)
	}
	first := len(b.Variables)
	b.row(models.Leader, math.Inf(-1), b.between(10, 40), b.terms(0, first, 1, 9)...)
	for range own {
		b.variable(math.Inf(1), false, models.Follower)
	}
	n, owner := len(b.Variables), models.Player(min(own, 1))
	b.row(owner, math.Inf(-1), b.between(10, 40), append(b.terms(0, first, -5, 5), b.terms(first, n, 1, 9)...)...)
	b.row(owner, math.Inf(-1), b.between(10, 40), b.terms(0, n, -5, 9)...)
	b.Follower.Terms = b.terms(first, n, -9, 3)
	for i := range b.Objectives {
		b.Objectives[i].Terms = b.terms(0, n, -9, 9)
	}
}

func (b builder) noLimit() {
	b.ordinary(b.IntN(2), false)
	for j, v := range b.Variables {
		if !v.Integer && b.IntN(2) == 0 {
			b.Variables[j].Upper = []float64{1e9, 1e9, 1e12, 1e15}[b.IntN(4)]
		}
	}
}

// goals makes the first objective a cost, and gives the others small decimals on some variables.
func (b builder) goals(cost []models.Term, others ...int) {
	b.Objectives[0].Sense, b.Objectives[0].Terms = models.Minimize, cost
	for i := 1; i < len(b.Objectives); i++ {
		for _, j := range others {
			if b.IntN(3) > 0 {
				b.Objectives[i].Terms = append(b.Objectives[i].Terms, models.Term{Var: j, Coef: b.decimal(-3, -1)})
			}
		}
	}
}

func (b builder) continuous(count int) (first int) {
	for range count {
		b.variable(math.Inf(1), false, models.Leader)
	}
	return len(b.Variables) - count
}

func (b builder) penalties() {
	b.continuous(4)
	demand := b.decimal(1, 4)
	b.row(models.Leader, demand, demand, b.terms(0, 4, 1, 1)...)
	b.row(models.Leader, math.Inf(-1), b.decimal(1, 4), b.terms(0, 3, 0, 3)...)
	b.goals([]models.Term{{Var: 0, Coef: b.decimal(-2, 1)}, {Var: 1, Coef: b.decimal(1, 2)}, {Var: 3, Coef: math.Pow(10, b.between(4, 7))}}, 0, 1, 2)
}

// lotSizing has two periods, with set-ups, stock and unmet demand.
func (b builder) lotSizing() {
	b.variable(1, true, models.Leader)
	b.variable(1, true, models.Leader)
	made := b.continuous(4)
	stock, unmet := made+2, made+3
	cost := []models.Term{{Var: stock, Coef: b.decimal(-2, 0)}, {Var: unmet, Coef: math.Pow(10, b.between(4, 6))}}
	for t := range 2 {
		demand, terms := b.decimal(1, 4), []models.Term{{Var: made + t, Coef: 1}, {Var: stock, Coef: float64(2*t - 1)}, {Var: unmet, Coef: 1}}
		b.row(models.Leader, demand, demand, terms[:2+t]...)
		b.row(models.Leader, math.Inf(-1), 0, models.Term{Var: made + t, Coef: 1}, models.Term{Var: t, Coef: -math.Pow(10, b.between(6, 9))})
		cost = append(cost, models.Term{Var: t, Coef: b.decimal(2, 6)}, models.Term{Var: made + t, Coef: b.decimal(0, 2)})
	}
	b.goals(cost, 0, made, made+1)
}

func (b builder) bigM() {
	b.ordinary(1, false)
	b.Variables[0].Upper = 1
	j := 1 + b.IntN(len(b.Variables)-1)
	b.row(b.Variables[j].Owner, math.Inf(-1), 0, models.Term{Var: j, Coef: 1}, models.Term{Var: 0, Coef: -math.Pow(10, b.between(6, 10))})
}

// trace has a variable that needs a tiny amount of another, which a binary can take away.
func (b builder) trace() {
	b.ordinary(1, b.IntN(2) == 0)
	b.Variables[0].Upper = 1
	last := len(b.Variables) - 1
	owner := b.Variables[last].Owner
	b.row(owner, math.Inf(-1), 0, models.Term{Var: last, Coef: b.decimal(-9, -5)}, models.Term{Var: last - 1, Coef: -1})
	b.row(owner, math.Inf(-1), 1000, models.Term{Var: last - 1, Coef: 1}, models.Term{Var: 0, Coef: 1000})
}

// wholeNumbers has integers whose large coefficients differ in their last digits.
func (b builder) wholeNumbers(low, high int) {
	size := math.Pow(10, b.between(low, high))
	large := func() []models.Term {
		terms := b.terms(0, 4, 0, 4)
		for k := range terms {
			terms[k].Coef = terms[k].Coef*size + b.between(0, 3)
		}
		return terms
	}
	for range 4 {
		b.variable(b.between(1, 3), true, models.Leader)
	}
	b.row(models.Leader, math.Inf(-1), b.between(3, 12)*size+b.between(0, 6), large()...)
	for i := range b.Objectives {
		if b.Objectives[i].Terms = b.terms(0, 4, 0, 30); i == 0 || b.IntN(3) == 0 {
			b.Objectives[i].Terms = large()
		}
	}
}

// tieBreaker has a follower whose objective is a multiple of a row, but for a small term.
func (b builder) tieBreaker() {
	b.ordinary(b.IntN(2), true)
	b.Follower.Terms = nil
	small := math.Pow(10, -b.between(4, 9))
	for _, t := range b.Rows[1].Terms {
		if b.Variables[t.Var].Owner == models.Follower {
			b.Follower.Terms = append(b.Follower.Terms, models.Term{Var: t.Var, Coef: typed(-100*t.Coef+small*b.between(0, 9), 14)})
		}
	}
}

func (b builder) unlikeRanges() {
	b.ordinary(b.IntN(3), false)
	for _, o := range b.Objectives {
		factor := b.decimal(-3, 6)
		for k := range o.Terms {
			o.Terms[k].Coef = typed(o.Terms[k].Coef*factor, 6)
		}
	}
}

// offsets has an objective whose range is a small part of its size.
func (b builder) offsets() {
	b.ordinary(b.IntN(2), false)
	base := len(b.Variables) - 1
	for b.Variables[base].Owner == models.Follower {
		base--
	}
	b.Variables[base].Lower = b.decimal(3, 5)
	for i := range b.Rows {
		for _, t := range b.Rows[i].Terms {
			if t.Var == base {
				b.Rows[i].Upper += t.Coef * b.Variables[base].Lower
			}
		}
	}
}

// fixedCost has objectives with a constant that dwarfs their range.
func (b builder) fixedCost() {
	b.ordinary(b.IntN(3), false)
	for i := range b.Objectives {
		if i == 0 || b.IntN(3) == 0 {
			b.Objectives[i].Constant = b.decimal(5, 11)
		}
	}
}

// fixedCostInRow has such a constant in the form of a variable that a row holds.
func (b builder) fixedCostInRow() {
	fixed := b.IntN(3) // the first variable after the integers
	b.ordinary(fixed, false)
	withoutFixed := func(terms []models.Term) []models.Term {
		return slices.DeleteFunc(terms, func(t models.Term) bool { return t.Var == fixed })
	}
	for i := range b.Rows {
		b.Rows[i].Terms = withoutFixed(b.Rows[i].Terms)
	}
	amount := b.decimal(5, 10)
	b.row(models.Leader, amount, amount, models.Term{Var: fixed, Coef: 1})
	for i := range b.Objectives {
		if b.Objectives[i].Terms = withoutFixed(b.Objectives[i].Terms); i == 0 || b.IntN(3) == 0 {
			b.Objectives[i].Terms = append(b.Objectives[i].Terms, models.Term{Var: fixed, Coef: 1})
		}
	}
}
