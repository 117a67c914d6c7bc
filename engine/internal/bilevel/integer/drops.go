package integer

import (
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// drop says that one value of a binary link leaves a variable of the follower no more than most.
type drop struct {
	link  int
	isOne bool
	most  float64
}

// findDrops returns the drops of each variable, if the links do nothing else, and less of such a variable
// never breaks a row. That is so in interdiction.
func (p *problem) findDrops() map[int][]drop {
	drops := map[int][]drop{}
	for _, r := range p.rows {
		if r.links == nil {
			continue
		}
		link, own := p.Model.Variables[r.links[0].Var], r.own[0]
		if len(r.links) > 1 || len(r.own) > 1 || link.Lower != 0 || link.Upper != 1 || !mayFall(r, own) {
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
		drops[own.Var] = append(drops[own.Var], drop{r.links[0].Var, shift < 0, most})
	}
	for _, r := range p.rows {
		for _, t := range r.own {
			if drops[t.Var] != nil && !mayFall(r, t) {
				return nil
			}
		}
	}
	if len(drops) == 0 {
		return nil
	}
	return drops
}

// mayFall reports whether a row stays met as the variable of one of its terms falls.
func mayFall(r row, t models.Term) bool {
	return t.Coef > 0 && math.IsInf(r.lower, -1) || t.Coef < 0 && math.IsInf(r.upper, 1)
}

// dropCut says that the follower gains at least what is left of an answer once it has dropped what the decision
// bars (Fischetti, Ljubić, Monaci and Sinnl).
func (p *problem) dropCut(best answer) *tree.Row {
	unit := p.program.Unit[p.program.Columns+p.gain]
	cut := &tree.Row{Entries: program.Linear(p.program.Rows[p.gain]).Times(-1), Lower: math.Inf(-1), Upper: -p.gainOf(best).least}
	for _, t := range p.Model.Rows[p.gain].Terms {
		for _, d := range p.drops[t.Var] {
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
