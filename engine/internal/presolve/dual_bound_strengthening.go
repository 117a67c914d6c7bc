package presolve

import (
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// Saturation returns bounds within which each variable of the leader can be kept without loss: every solution
// outside them has one inside with the same response, and objectives that are all as good.
//
// This is the bound strengthening of dual fixing (Achterberg, Bixby, Gu, Rothberg and Weninger, 2020). Suppose that
// no objective gains as xⱼ rises, that no row of the follower gets tighter, and that every row which gets looser
// is redundant from xⱼ = t on. The follower then has the same problem at every xⱼ ≥ t, so xⱼ ≤ t loses nothing.
// Only the follower's own rows may show a row to be redundant.
func Saturation(p *program.Program) (lower, upper []float64) {
	d := followerDomain(p)
	upper, lower = d.saturation(1), d.saturation(-1)
	for j := range upper {
		lower[j] = -lower[j]
		if lower[j] >= upper[j] { // the variable matters nowhere, and one side must stay
			lower[j] = p.Lower[j]
		}
	}
	return lower, upper
}

// saturation returns, for each column j, a t such that sign·xⱼ ≤ t loses nothing, or +∞.
func (d *domain) saturation(sign float64) []float64 {
	p := d.p
	limit := make([]float64, p.Columns)
	for j, v := range p.Model.Variables {
		limit[j] = min(sign*p.Lower[j], sign*p.Upper[j])
		if v.Owner == models.Follower {
			limit[j] = math.Inf(1)
		}
	}
	for _, o := range p.Model.Objectives {
		for _, e := range p.Gain(o) {
			if sign*e.Value > 0 {
				limit[e.Index] = math.Inf(1)
			}
		}
	}
	for _, t := range p.Model.Follower.Products {
		limit[t.A], limit[t.B] = math.Inf(1), math.Inf(1)
	}
	for i := range p.Rows {
		d.saturateSide(limit, sign, i, 1, p.Upper[p.Columns+i])
		d.saturateSide(limit, sign, i, -1, -p.Lower[p.Columns+i])
	}
	for j := range limit {
		if math.IsInf(limit[j], -1) {
			limit[j] = min(0, max(sign*p.Lower[j], sign*p.Upper[j]))
		}
		if p.Model.Variables[j].Integer {
			limit[j] = math.Ceil(limit[j]*p.Unit[j]) / p.Unit[j]
		}
	}
	return limit
}

// saturateSide raises each limit to where direction·(row i) ≤ side becomes redundant. If raising sign·xⱼ
// tightens the row instead, and the row constrains the follower, then xⱼ has no limit.
func (d *domain) saturateSide(limit []float64, sign float64, i int, direction, side float64) {
	if math.IsInf(side, 0) {
		return
	}
	p := d.p
	isFollowers := func(e simplex.Entry) bool { return p.Model.Variables[e.Index].Owner == models.Follower }
	bindsFollower := p.Model.Rows[i].Owner == models.Follower && slices.ContainsFunc(p.Rows[i], isFollowers)
	sum := d.maxActivity(i, direction)
	for _, e := range p.Rows[i] {
		relief := -direction * sign * e.Value
		if relief > 0 {
			limit[e.Index] = max(limit[e.Index], (sum.residual(d.maxTerm(e, direction))-side)/relief)
		} else if bindsFollower {
			limit[e.Index] = math.Inf(1)
		}
	}
}
