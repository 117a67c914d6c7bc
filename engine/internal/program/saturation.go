package program

import (
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// Saturation returns bounds within which each variable of the leader can be kept without loss: every solution
// outside them has one inside with the same response, and objectives that are all as good.
//
// This is the bound strengthening of dual fixing (Achterberg, Bixby, Gu, Rothberg and Weninger, 2020). Suppose that
// no objective gains as xⱼ rises, that no row of the follower gets tighter, and that every row which gets looser
// is redundant from xⱼ = t on. The follower then has the same problem at every xⱼ ≥ t, so xⱼ ≤ t loses nothing.
// Only the follower's own rows may show a row to be redundant: see Presolve.
func (p *Program) Saturation() (lower, upper []float64) {
	own := *p
	own.boundByFollower()
	upper, lower = own.saturation(1), own.saturation(-1)
	for j := range upper {
		lower[j] = -lower[j]
		if lower[j] >= upper[j] { // the variable matters nowhere, and one side must stay
			lower[j] = p.Lower[j]
		}
	}
	return lower, upper
}

// saturation returns the value of sign·xⱼ beyond which it serves nothing, for each column j, or +∞.
func (p *Program) saturation(sign float64) []float64 {
	enough := make([]float64, p.Columns)
	for j, v := range p.Model.Variables {
		enough[j] = min(sign*p.Lower[j], sign*p.Upper[j])
		if v.Owner == models.Follower {
			enough[j] = math.Inf(1)
		}
	}
	for _, o := range p.Model.Objectives {
		for _, e := range p.Gain(o) {
			if sign*e.Value > 0 {
				enough[e.Index] = math.Inf(1)
			}
		}
	}
	for _, t := range p.Model.Follower.Products {
		enough[t.A], enough[t.B] = math.Inf(1), math.Inf(1)
	}
	for i := range p.Rows {
		p.saturateSide(enough, sign, i, 1, p.Upper[p.Columns+i])
		p.saturateSide(enough, sign, i, -1, -p.Lower[p.Columns+i])
	}
	for j := range enough {
		if math.IsInf(enough[j], -1) {
			enough[j] = min(0, max(sign*p.Lower[j], sign*p.Upper[j]))
		}
		if p.Model.Variables[j].Integer {
			enough[j] = math.Ceil(enough[j]*p.Unit[j]) / p.Unit[j]
		}
	}
	return enough
}

// saturateSide raises enough to what the constraint direction·(row i) ≤ side asks of each variable.
func (p *Program) saturateSide(enough []float64, sign float64, i int, direction, side float64) {
	if math.IsInf(side, 0) {
		return
	}
	isFollowers := func(e simplex.Entry) bool { return p.Model.Variables[e.Index].Owner == models.Follower }
	bindsFollower := p.Model.Rows[i].Owner == models.Follower && slices.ContainsFunc(p.Rows[i], isFollowers)
	sum := p.greatest(i, direction)
	for _, e := range p.Rows[i] {
		if relief := -direction * sign * e.Value; relief > 0 {
			enough[e.Index] = max(enough[e.Index], (sum.without(p.termAt(e, direction))-side)/relief)
		} else if bindsFollower {
			enough[e.Index] = math.Inf(1)
		}
	}
}
