package pessimistic

import (
	"math"
	"slices"

	"paretowalk/models"
)

// guarantee is a column G that stands for the worst gain of the part of a stake that depends on the response.
type guarantee struct {
	column int
	part   models.Objective // in the user's model, to be maximized
}

// guardIntegers puts a guarantee in the place of the response in each guarded stake, with the row G ≤ g·y.
func (r *Restatement) guardIntegers(guards []Guard) {
	for _, g := range guards {
		if r.Has(g) {
			continue
		}
		r.guarded[guardedPart{stake: g.Stake}] = true
		s, sign := r.Stakes[g.Stake], r.Stakes[g.Stake].Sense.Sign()
		decided, part := splitStake(r.original, s)
		column := r.addVariable(s.Name, math.Inf(-1), math.Inf(1))
		guaranteed := append(decided, models.Term{Var: column, Coef: sign})
		r.addRow(s.Name, 0, times(merged(append(times(guaranteed, -1), s.linearTerms(r.linear)...)), sign), math.Inf(1))
		r.setStake(s, guaranteed)
		if slices.ContainsFunc(slices.Concat(r.original.Follower.Products, part.Products), r.hasContinuousPrice) && r.original.Follower.Products != nil {
			r.standBackFromIntegers(guarantee{column, part})
			r.ramped[g.Stake] = true
		} else {
			r.guarantees = append(r.guarantees, guarantee{column, part})
		}
	}
}

// Overshoot is the share of its terms by which a stake of the model may exceed the value that a solution reports. On a
// ramp, the final check still sees a tie where the guarantee has begun to rise, and reports the tie's value.
func (r *Restatement) Overshoot(stake int) float64 {
	if r.ramped[stake] {
		return rampOvershoot
	}
	return 0
}

// splitStake returns the terms of a stake that the leader decides, and the gain of the rest.
func splitStake(m *models.Model, s Stake) (decided []models.Term, part models.Objective) {
	part = models.Objective{Name: s.Name, Sense: models.Maximize, Terms: s.Terms, Products: s.Products}
	part = scaled(part, s.Sense.Sign())
	part.Terms = slices.DeleteFunc(part.Terms, func(t models.Term) bool { return m.Variables[t.Var].Owner == models.Leader })
	decided = slices.DeleteFunc(slices.Clone(s.Terms), func(t models.Term) bool { return m.Variables[t.Var].Owner == models.Follower })
	return decided, part
}

func scaled(o models.Objective, factor float64) models.Objective {
	o.Terms, o.Products = times(o.Terms, factor), slices.Clone(o.Products)
	for k := range o.Products {
		o.Products[k].Coef *= factor
	}
	return o
}

func (r *Restatement) hasContinuousPrice(p models.Product) bool {
	return isContinuousDecision(r.original.Variables[p.A]) || isContinuousDecision(r.original.Variables[p.B])
}

func isContinuousDecision(v models.Variable) bool {
	return v.Owner == models.Leader && !v.Integer && !isFixed(v)
}

// standBackFromIntegers bounds a guarantee under continuous prices. With the follower's gain f, each response ŷ gives
//
//	G ≤ g(p, ŷ) + (f(p, y) − f(p, ŷ))/ε,
//
// which is G ≤ g(p, ŷ) for a best response, and no limit for one that is clearly worse. Together these say
// ε·G ≤ f(p, y) − max (f − ε·g), in the value function of a perturbed follower.
func (r *Restatement) standBackFromIntegers(g guarantee) {
	whole, gain := &part{charges: map[int][]models.Term{}}, slices.Clone(g.part.Terms)
	parts := make([]*part, len(r.original.Variables))
	for j, v := range r.original.Variables {
		if v.Owner == models.Follower {
			parts[j] = whole
		}
	}
	shareCosts(r.original, parts)
	for k, p := range g.part.Products { // each counts as a term of its own, at the price's largest value
		price := r.linear.Variables[p.A]
		if price.Owner == models.Follower {
			price = r.linear.Variables[p.B]
		}
		gain = append(gain, models.Term{Var: len(parts) + k, Coef: p.Coef * max(price.Upper, -price.Lower)})
	}
	epsilon := r.margin(whole, gain)
	var difference []models.Term
	r.Integer, difference = r.Integer.Perturbed(r.Model, scaled(g.part, epsilon))
	r.addRow(g.part.Name, 0, append(difference, models.Term{Var: g.column, Coef: -epsilon}), math.Inf(1))
}
