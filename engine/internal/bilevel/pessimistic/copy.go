package pessimistic

import (
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/kkt"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// response is a point û of a part's polyhedron P(x), in variables and rows of the model.
type response struct {
	variables, rows []int       // in the order of the part's
	twin            map[int]int // of each of the part's variables
}

// ownResponse returns the follower's own, u.
func ownResponse(p *part) response {
	own := response{p.variables, p.rows, map[int]int{}}
	for _, j := range p.variables {
		own.twin[j] = j
	}
	return own
}

// copyPart adds a second response. Its variables are the leader's, so no strategy takes them for a block.
func (r *Restatement) copyPart(p *part) response {
	c := response{twin: map[int]int{}}
	for _, j := range p.variables {
		lower, upper := r.bounds(j)
		c.twin[j] = r.addVariable(r.Model.Variables[j].Name, lower, upper)
		c.variables = append(c.variables, c.twin[j])
	}
	for _, i := range p.rows {
		row := r.Model.Rows[i]
		c.rows = append(c.rows, r.addRow(row.Name, row.Lower, c.at(row.Terms), row.Upper))
	}
	return c
}

// bounds returns those of a variable that bind the follower. A price's bind only the leader.
func (r *Restatement) bounds(j int) (lower, upper float64) {
	v := r.Model.Variables[j]
	if j < len(r.original.Variables) && r.original.Variables[j].Owner == models.Leader {
		return math.Inf(-1), math.Inf(1)
	}
	return v.Lower, v.Upper
}

// at returns some terms with the response in the place of u.
func (c response) at(terms []models.Term) []models.Term {
	moved := slices.Clone(terms)
	for k, t := range moved {
		if j, ok := c.twin[t.Var]; ok {
			moved[k].Var = j
		}
	}
	return moved
}

// excess returns f·û − f·u.
func (c response) excess(f []models.Term) []models.Term { return append(c.at(f), times(f, -1)...) }

// adversary is the LP min { g·û : û ∈ P(x), c·û ≤ c·u }.
type adversary struct {
	response
	gain []models.Term // over û
}

// copyWithSameCost returns the worst value of a gain over a part with a constant cost.
func (r *Restatement) copyWithSameCost(name string, p *part, gain []models.Term) []models.Term {
	if p.isSpanned(gain, p.cost) {
		return gain
	}
	c := r.copyPart(p)
	if p.cost != nil {
		c.rows = append(c.rows, r.addRow(r.Model.Follower.Name, math.Inf(-1), c.excess(p.cost), 0))
	}
	r.addRow(name, math.Inf(-1), c.excess(gain), 0) // it keeps the relaxation as tight as the optimistic one
	r.adversaries = append(r.adversaries, adversary{c, c.at(gain)})
	return c.at(gain)
}

// handler returns the one that branches on the adversary's complementarity. It marks domains from a number on.
func (a adversary) handler(p *program.Program, mark int) tree.Handler {
	b := &block.Block{Program: p, Own: a.variables}
	for _, i := range a.rows {
		var entries []simplex.Entry
		for _, e := range p.Rows[i] {
			if k, own := slices.BinarySearch(a.variables, e.Index); own {
				entries = append(entries, simplex.Entry{Index: k, Value: e.Value})
			}
		}
		b.Rows, b.Entries = append(b.Rows, p.Columns+i), append(b.Entries, entries)
	}
	gain := p.Gain(models.Objective{Sense: models.Maximize, Terms: a.gain})
	gain = gain.Times(1 / gain.Magnitude())
	for _, j := range a.variables {
		b.Cost = append(b.Cost, gain.Coefficient(j))
	}
	return kkt.NewProjectedFor(b, mark)
}
