package integer

import (
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/models"
)

// block is a part of the follower that shares no row with the rest, such as one home.
type block struct {
	// Model has the block's rows and its share of the follower's objective, over its own variables and those of the
	// leader that it sees.
	*models.Model
	variables []int // the index of each in the whole model, in increasing order
}

// restrict returns the block's part of a point of the whole model.
func (b *block) restrict(point []float64) []float64 {
	part := make([]float64, len(b.variables))
	for k, j := range b.variables {
		part[k] = point[j]
	}
	return part
}

// index returns the block's number for a variable of the whole model, if it has that variable.
func (b *block) index(j int) (int, bool) { return slices.BinarySearch(b.variables, j) }

// renumber returns those of some terms whose variables the block has, in its numbering.
func (b *block) renumber(terms []models.Term) (own []models.Term) {
	for _, t := range terms {
		k, ok := b.index(t.Var)
		if ok {
			own = append(own, models.Term{Var: k, Coef: t.Coef})
		}
	}
	return own
}

// split returns the follower's blocks. In their products, A is the leader's factor.
func split(m *models.Model) []block {
	partition, own := program.NewPartition(len(m.Variables)), []int(nil)
	rows := map[int][]models.Row{} // by their first variable of the follower
	for i, r := range m.Rows {
		terms := newRow(m, i).own
		if r.Owner != models.Follower || terms == nil {
			continue
		}
		rows[terms[0].Var] = append(rows[terms[0].Var], r)
		for _, t := range terms {
			partition.Join(t.Var, terms[0].Var)
		}
	}
	for j, v := range m.Variables {
		if v.Owner == models.Follower {
			own = append(own, j)
		}
	}
	costs, products := map[int]float64{}, map[int][]models.Product{}
	for _, t := range m.Follower.Terms {
		costs[t.Var] += t.Coef
	}
	for _, p := range m.Follower.Products {
		if m.Variables[p.A].Owner == models.Follower {
			p.A, p.B = p.B, p.A
		}
		products[p.B] = append(products[p.B], p)
	}
	var blocks []block
	for _, group := range partition.Group(own) {
		part := &models.Model{Follower: &models.Objective{Name: m.Follower.Name, Sense: m.Follower.Sense}}
		for _, j := range group {
			part.Rows = append(part.Rows, rows[j]...)
			part.Follower.Terms = append(part.Follower.Terms, models.Term{Var: j, Coef: costs[j]})
			part.Follower.Products = append(part.Follower.Products, products[j]...)
		}
		blocks = append(blocks, newBlock(m, part, group))
	}
	return blocks
}

// newBlock renumbers a part of m, which has some of the follower's variables.
func newBlock(m, part *models.Model, own []int) block {
	b := block{part, slices.Clone(own)}
	for _, r := range part.Rows {
		for _, t := range r.Terms {
			if m.Variables[t.Var].Owner == models.Leader {
				b.variables = append(b.variables, t.Var)
			}
		}
	}
	for _, p := range part.Follower.Products {
		b.variables = append(b.variables, p.A)
	}
	b.variables = distinct(b.variables)
	for _, j := range b.variables {
		part.Variables = append(part.Variables, m.Variables[j])
	}
	for i := range part.Rows {
		part.Rows[i].Terms = b.renumber(part.Rows[i].Terms)
	}
	part.Follower.Terms = b.renumber(part.Follower.Terms)
	for k := range part.Follower.Products {
		p := &part.Follower.Products[k]
		p.A, _ = b.index(p.A)
		p.B, _ = b.index(p.B)
	}
	return b
}

// withoutRedundantRows drops the follower's rows that follow from the bounds and from its rows Σ yⱼ ≤ 1. A limit on
// power is one, in the hours when all that could run together stay within it. Such rows would join blocks for nothing.
func withoutRedundantRows(m *models.Model) *models.Model {
	cliques := map[int]int{} // the row Σ yⱼ ≤ 1 of a variable
	for i, r := range m.Rows {
		if isClique(m, r) {
			for _, t := range r.Terms {
				cliques[t.Var] = i
			}
		}
	}
	reduced := *m
	reduced.Rows = slices.DeleteFunc(slices.Clone(m.Rows), func(r models.Row) bool {
		return r.Owner == models.Follower && !isClique(m, r) &&
			greatestActivity(m, r, 1, cliques) <= r.Upper && greatestActivity(m, r, -1, cliques) <= -r.Lower
	})
	return &reduced
}

// isClique reports whether a row of the follower says Σ yⱼ ≤ 1 of its own nonnegative variables.
func isClique(m *models.Model, r models.Row) bool {
	return r.Owner == models.Follower && r.Upper == 1 && !slices.ContainsFunc(r.Terms, func(t models.Term) bool {
		return t.Coef != 1 || m.Variables[t.Var].Owner != models.Follower || m.Variables[t.Var].Lower < 0
	})
}

// greatestActivity bounds sign·(the row's terms) from above. Of each clique, only the largest term counts.
func greatestActivity(m *models.Model, r models.Row, sign float64, cliques map[int]int) (total float64) {
	largest := map[int]float64{}
	for _, t := range r.Terms {
		a, v := sign*t.Coef, m.Variables[t.Var]
		clique, isMember := cliques[t.Var]
		switch {
		case isMember && a > largest[clique]:
			total, largest[clique] = total+(a-largest[clique]), a
		case !isMember && a != 0:
			total += max(a*v.Lower, a*v.Upper)
		}
	}
	return total
}
