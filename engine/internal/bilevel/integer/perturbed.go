package integer

import (
	"math"
	"slices"

	"paretowalk/models"
)

// Perturbed returns a statement with prices that also has, for each block that a function h(p, y) involves, a column
// g′ ≥ max { g(p, ŷ) − h(p, ŷ) : ŷ is feasible }. That is the value function of a follower with another objective, so the
// same cuts enforce it. The columns are appended to m, which extends the statement's model. The terms are Σ (g − g′).
func (s *Statement) Perturbed(m *models.Model, h models.Objective) (*Statement, []models.Term) {
	other, follower := *s.Model, *s.Model.Follower
	follower.Terms, follower.Products, other.Follower = slices.Clip(follower.Terms), slices.Clip(follower.Products), &follower
	sign, involved := -follower.Sense.Sign(), map[int]bool{}
	for _, t := range h.Terms {
		follower.Terms, involved[t.Var] = append(follower.Terms, models.Term{Var: t.Var, Coef: sign * t.Coef}), true
	}
	for _, p := range h.Products {
		p.Coef *= sign
		follower.Products, involved[p.A], involved[p.B] = append(follower.Products, p), true, true
	}
	perturbed, priced := *s, *s.priced
	perturbed.priced, priced.blocks = &priced, slices.Clip(priced.blocks)
	var difference []models.Term
	for number, part := range split(&other) {
		if !slices.ContainsFunc(part.variables, func(j int) bool { return involved[j] && m.Variables[j].Owner == models.Follower }) {
			continue
		}
		column := len(m.Variables)
		m.Variables = append(m.Variables, models.Variable{Name: follower.Name, Lower: math.Inf(-1), Upper: math.Inf(1)})
		priced.blocks = append(priced.blocks, newPricedBlock(part, column))
		difference = append(difference, models.Term{Var: priced.blocks[number].column, Coef: 1}, models.Term{Var: column, Coef: -1})
	}
	return &perturbed, difference
}
