package integer

import (
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// interdiction says that yⱼ ≤ most when a binary link is one (isOne) or zero (otherwise).
type interdiction struct {
	link  int
	isOne bool
	most  float64
}

// findInterdictions returns the interdictions of each yⱼ, or nil unless the follower is monotone: each row with a
// link is an upper bound on one yⱼ that one binary switches, and decreasing such a yⱼ violates no row.
func (p *problem) findInterdictions() map[int][]interdiction {
	interdictions := map[int][]interdiction{}
	for _, r := range p.rows {
		if r.links == nil {
			continue
		}
		link, own := p.Model.Variables[r.links[0].Var], r.own[0]
		if len(r.links) > 1 || len(r.own) > 1 || link.Lower != 0 || link.Upper != 1 || !canDecrease(r, own) {
			return nil
		}
		side := max(r.lower/own.Coef, r.upper/own.Coef)
		shift := -r.links[0].Coef / own.Coef
		most := side + min(0, shift)
		if p.Model.Variables[own.Var].Integer {
			most = math.Floor(most)
		}
		if most < p.Model.Variables[own.Var].Lower {
			return nil
		}
		interdictions[own.Var] = append(interdictions[own.Var], interdiction{r.links[0].Var, shift < 0, most})
	}
	for _, r := range p.rows {
		for _, t := range r.own {
			if interdictions[t.Var] != nil && !canDecrease(r, t) {
				return nil
			}
		}
	}
	if len(interdictions) == 0 {
		return nil
	}
	return interdictions
}

// canDecrease reports whether a row stays satisfied as the variable of one of its terms decreases.
func canDecrease(r row, t models.Term) bool {
	return t.Coef > 0 && math.IsInf(r.lower, -1) || t.Coef < 0 && math.IsInf(r.upper, 1)
}

// interdictionCut returns the cut of Fischetti, Ljubić, Monaci and Sinnl (2019) for a response ŷ:
//
//	d·y ≥ d·ŷ − Σₖ max(0, dⱼ)·max(0, ŷⱼ − mostₖ)·zₖ,
//
// where zₖ, a link or its complement, is one if interdiction k holds yⱼ down. It is valid because ŷ stays feasible
// once its interdicted variables are reduced.
func (p *problem) interdictionCut(best response) *tree.Row {
	unit := p.program.Unit[p.program.Columns+p.gain]
	cut := &tree.Row{Entries: program.Linear(p.program.Rows[p.gain]).Times(-1), Lower: math.Inf(-1), Upper: -p.valueBound(best).least}
	for _, t := range p.Model.Rows[p.gain].Terms {
		for _, d := range p.interdictions[t.Var] {
			loss := max(0, t.Coef) * max(0, best.point[t.Var]-d.most) / unit
			if !d.isOne {
				cut.Upper, loss = cut.Upper+loss, -loss
			}
			cut.Entries = append(cut.Entries, simplex.Entry{Index: d.link, Value: -loss * p.program.Unit[d.link]})
		}
	}
	cut.Entries = slices.Clone(program.Merged(cut.Entries)) // leaves keep it, so without spare room
	cut.Loosen()
	return cut
}
