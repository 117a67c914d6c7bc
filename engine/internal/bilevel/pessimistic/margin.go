package pessimistic

import (
	"maps"
	"math"
	"slices"

	"paretowalk/models"
)

// standBack returns the worst value of a gain g over a part whose cost the leader sets, and keeps the decision a margin
// away from the ties that would make it worse.
//
// The part's sides have slacks sᵢ, and each has a partner λᵢ in a complementarity pair. Then c(x)·û = φ(x) + Σ λᵢ·sᵢ(û), so
// û is optimal for the cost c(x) + ε·g exactly if it solves min g·û + Σ (λᵢ/ε)·sᵢ(û). The dual of that LP is
//
//	Σ νᵢ·aᵢ = g,   λᵢ + ε·νᵢ ≥ 0,
//
// which is linear in the model's variables. Its value is at most g·v for every best response v, so the guarantee is safe.
// It is also exact if û is a best response itself, which rules out the decisions within the margin of a tie.
func (r *Restatement) standBack(name string, p *part, gain []models.Term) []models.Term {
	var worst response
	if p.movable && !p.linked && p.claim(gain) { // a linked part needs pairs, and a strategy may fold u out of their reach
		if r.perturb(p, gain) {
			return gain
		}
		worst = ownResponse(p)
	} else {
		worst = r.copyPart(p)
		r.addRow(name, math.Inf(-1), worst.excess(gain), 0)
		if p.movable {
			r.keepTied(p, worst)
		}
	}
	d := dual{Restatement: r, name: name, epsilon: r.margin(p, gain), columns: map[int][]models.Term{}}
	for k, i := range p.rows {
		d.addSides(p, i, worst.rows[k])
	}
	for k, j := range p.variables {
		d.addBounds(j, worst.variables[k], !p.movable)
	}
	d.state(p, gain, worst)
	return worst.at(gain)
}

// claim reports whether the follower's own response can be the worst for a gain. The ties that the leader cannot move off
// keep the cost and the charges, so they do not matter to a gain that those determine. The first other gain decides them.
func (p *part) claim(gain []models.Term) bool {
	if p.determines(gain) {
		return true
	}
	free := !p.claimed
	p.claimed = true
	return free
}

// keepTied makes a copy a best response by linear rows: it costs the same as u at every x. The ties that only some x
// have are lost, but the leader can move off those.
func (r *Restatement) keepTied(p *part, c response) {
	for _, j := range p.links() {
		r.addRow(r.Model.Variables[j].Name, 0, c.excess(merged(p.charges[j])), 0)
	}
	r.addRow(r.Model.Follower.Name, math.Inf(-1), c.excess(p.cost), 0)
}

func merged(terms []models.Term) []models.Term {
	sums := map[int]float64{}
	for _, t := range terms {
		sums[t.Var] += t.Coef
	}
	return termsOf(sums)
}

func termsOf(coefficients map[int]float64) (terms []models.Term) {
	for _, j := range slices.Sorted(maps.Keys(coefficients)) {
		if coefficients[j] != 0 {
			terms = append(terms, models.Term{Var: j, Coef: coefficients[j]})
		}
	}
	return terms
}

// margin returns ε, as a power of two: marginShare of a typical cost, over the size of the gain.
//
// That size is its largest coefficient, but for penalties that the gain shares with the follower. Adding ε·κ times the
// constant costs only rescales those against the charges, which moves a tie by the share ε·κ. So g = κ·c + rest has the
// size of the rest, or of κ typical costs.
func (r *Restatement) margin(p *part, gain []models.Term) float64 {
	typical, size := r.typicalCost(p), largest(gain)
	if size == 0 {
		return marginShare
	}
	top := gain[slices.IndexFunc(gain, func(t models.Term) bool { return math.Abs(t.Coef) == size })]
	at := slices.IndexFunc(p.cost, func(t models.Term) bool { return t.Var == top.Var })
	if at >= 0 && math.Abs(p.cost[at].Coef) > leastPenalty*typical {
		kappa := top.Coef / p.cost[at].Coef
		rest := merged(append(times(p.cost, -kappa), gain...))
		size = min(size, max(math.Abs(kappa)*typical, largest(rest)))
	}
	return math.Ldexp(marginShare, int(math.Round(math.Log2(typical/size))))
}

func largest(terms []models.Term) (size float64) {
	for _, t := range terms {
		size = max(size, math.Abs(t.Coef))
	}
	return size
}

// typicalCost returns the median constant cost of a part, or the median range of a charge if that is less.
func (r *Restatement) typicalCost(p *part) float64 {
	var costs, ranges []float64
	for _, t := range p.cost {
		costs = append(costs, math.Abs(t.Coef))
	}
	for j, terms := range p.charges {
		v := r.Model.Variables[j]
		for _, t := range terms {
			ranges = append(ranges, math.Abs(t.Coef)*max(v.Upper-v.Lower, math.Abs(v.Lower)))
		}
	}
	if typical := min(median(costs), median(ranges)); !math.IsInf(typical, 1) {
		return typical
	}
	return 1
}

func median(values []float64) float64 {
	if values == nil {
		return math.Inf(1)
	}
	slices.Sort(values)
	return values[(len(values)-1)/2]
}

// dual collects the multipliers ν of the LP in standBack.
type dual struct {
	*Restatement
	name    string
	epsilon float64
	columns map[int][]models.Term // Σ νᵢ·aᵢⱼ, for each variable j of the part
	value   []models.Term         // Σ νᵢ·bᵢ, which is the dual objective unless the rows have links
	slacks  [][2]side             // of û, each with that of its multiplier
}

// add gives a multiplier of at least some value to the side sign·(a·u − bound) ≥ 0.
func (d *dual) add(a []models.Term, bound, sign, least float64) (multiplier int) {
	multiplier = d.addVariable(d.name, least, math.Inf(1))
	for _, t := range a {
		d.columns[t.Var] = append(d.columns[t.Var], models.Term{Var: multiplier, Coef: sign * t.Coef})
	}
	if bound != 0 {
		d.value = append(d.value, models.Term{Var: multiplier, Coef: sign * bound})
	}
	return multiplier
}

// addSides adds the multipliers of row i, which û meets as the row twin. Only a variable's sides have partners.
func (d *dual) addSides(p *part, i, twin int) {
	row, fixed := d.Model.Rows[i], 0.0
	var own []models.Term
	for _, t := range row.Terms {
		if d.parts[t.Var] == p {
			own = append(own, t)
		} else if v := d.Model.Variables[t.Var]; isFixed(v) {
			fixed += t.Coef * v.Lower
		}
	}
	if row.Lower == row.Upper {
		d.add(own, row.Lower-fixed, 1, math.Inf(-1))
		return
	}
	for _, s := range [2]side{{twin, true, row.Lower, 1}, {twin, true, row.Upper, -1}} {
		if !math.IsInf(s.bound, 0) {
			d.slacks = append(d.slacks, [2]side{s, {index: d.add(own, s.bound-fixed, s.sign, 0), sign: 1}})
		}
	}
}

// addBounds adds the multipliers of variable j, which û has as twin. With keepBest, pairs make û a best response.
func (d *dual) addBounds(j, twin int, keepBest bool) {
	lower, upper := d.bounds(j)
	unit := []models.Term{{Var: j, Coef: 1}}
	if lower == upper {
		d.add(unit, lower, 1, math.Inf(-1))
		return
	}
	for _, s := range [2]side{{j, false, lower, 1}, {j, false, upper, -1}} {
		if math.IsInf(s.bound, 0) {
			continue
		}
		partner, paired := d.partners[s]
		s.index = twin
		if !paired {
			d.slacks = append(d.slacks, [2]side{s, {index: d.add(unit, s.bound, s.sign, 0), sign: 1}})
			continue
		}
		terms := append(slices.Clip(partner.Terms), models.Term{Var: d.add(unit, s.bound, s.sign, math.Inf(-1)), Coef: d.epsilon})
		row := d.addRow(d.name, -partner.Constant, terms, math.Inf(1))
		d.slacks = append(d.slacks, [2]side{s, {row, true, -partner.Constant, 1}})
		if keepBest { // a row stands for the partner, whose own column may be folded out of an LP
			row = d.addRow(d.name, -partner.Constant, partner.Terms, math.Inf(1))
			d.pairs = append(d.pairs, [2]side{s, {row, true, -partner.Constant, 1}})
		}
	}
}

// state adds the dual rows, and makes û optimal: by strong duality where that is linear, and else by complementarity.
func (d *dual) state(p *part, gain []models.Term, worst response) {
	coefficients := map[int]float64{}
	for _, t := range gain {
		coefficients[t.Var] = t.Coef
	}
	for _, j := range p.variables {
		d.addRow(d.name, coefficients[j], d.columns[j], coefficients[j])
	}
	if p.linked {
		d.pairs = append(d.pairs, d.slacks...)
	} else {
		d.addRow(d.name, math.Inf(-1), append(worst.at(gain), times(d.value, -1)...), 0)
	}
}
