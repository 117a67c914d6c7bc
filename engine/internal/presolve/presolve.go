package presolve

import (
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/models"
)

// Tighten returns the program with tighter bounds on its integers, smaller coefficients on its binaries, and the
// implied bounds of all variables in Least and Most. It modifies p, which must not be used again.
func Tighten(p *program.Program) *program.Program {
	for round := 0; ; round++ {
		d := followerDomain(p)
		t := tightener{domain: d, movedSides: make([]bool, len(p.Rows))}
		// The handler of an integer follower reasons about its rows as they were written.
		rewrites := round < maxRounds && !p.Pessimistic // a guard has multipliers for rows as they were written
		if rewrites && !p.Model.HasIntegerFollower() {
			t.tightenRows(models.Follower)
		}
		d.propagate(anyRow)
		for _, j := range p.Integers {
			p.Lower[j], p.Upper[j] = d.lower[j], d.upper[j]
		}
		if rewrites {
			t.tightenRows(models.Leader)
		}
		if !t.changed {
			p.Least, p.Most = d.lower, d.upper
			return p
		}
		p = p.Rescale(modelOf(p), t.movedSides) // the units were chosen to suit the old coefficients
	}
}

// modelOf returns p's model with the integers' bounds and the rows as they now stand in p.
func modelOf(p *program.Program) *models.Model {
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
