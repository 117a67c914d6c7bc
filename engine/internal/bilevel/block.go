package bilevel

import (
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// block is a part of the follower that shares no row with the rest: a farm, a day, a trip. Its LP has
// as variables the block's own columns, its links, the leader's fixed variables in its rows, and its rows.
type block struct {
	program *program.Program
	number  int
	// variables are those of the LP, as the program numbers them. The other lists are parts of it.
	variables        []int
	own, links, rows []int
	entries          [][]simplex.Entry // of the rows, over the LP's columns
	cost             []float64         // of the own columns, to be minimized and of a size near one
	costUnit         float64           // the follower's loss for each unit of that cost
	// A block with charges has costs that depend on the leader: see costsAt. Its cost is that at zero.
	charges []charge
	// couples are the complementarity pairs of a block that holds its own multipliers.
	couples []couple
}

// columns is the number of columns of the block's LP.
func (b *block) columns() int { return len(b.variables) - len(b.rows) }

// isConstraint reports whether the bounds of the LP's variable k bind the follower.
func (b *block) isConstraint(k int) bool { return k < len(b.own) || k >= b.columns() }

// ownEntries returns the entries of a row in the block's own columns.
func (b *block) ownEntries(row int) []simplex.Entry {
	return slices.DeleteFunc(slices.Clone(b.entries[row]), func(e simplex.Entry) bool { return e.Index >= len(b.own) })
}

// findBlocks splits the follower, but keeps each couple together. A row without any of its variables only
// binds the leader.
func findBlocks(p *program.Program, couples ...couple) []*block {
	parts := program.NewPartition(len(p.Lower))
	for _, c := range couples {
		parts.Join(c[0].variable, c[1].variable)
	}
	members := followerVariables(p)
	for _, r := range members {
		if r < p.Columns {
			continue
		}
		for _, e := range p.Rows[r-p.Columns] {
			if p.Model.Variables[e.Index].Owner == models.Follower {
				parts.Join(r, e.Index)
			}
		}
	}
	var blocks []*block
	gain, charges, local := p.Gain(*p.Model.Follower), findCharges(p), make([]int, p.Columns)
	for number, part := range parts.Group(members) {
		blocks = append(blocks, newBlock(p, part, gain, charges, local))
		blocks[number].number = number
	}
	return blocks
}

// wholeFollower returns the follower as one block.
func wholeFollower(p *program.Program) *block {
	return newBlock(p, followerVariables(p), p.Gain(*p.Model.Follower), nil, make([]int, p.Columns))
}

// followerVariables lists the follower's columns, and then its rows that hold one.
func followerVariables(p *program.Program) (members []int) {
	owned := func(e simplex.Entry) bool { return p.Model.Variables[e.Index].Owner == models.Follower }
	for j, v := range p.Model.Variables {
		if v.Owner == models.Follower {
			members = append(members, j)
		}
	}
	for i, r := range p.Model.Rows {
		if r.Owner == models.Follower && slices.ContainsFunc(p.Rows[i], owned) {
			members = append(members, p.Columns+i)
		}
	}
	return members
}

// newBlock makes a block of some columns and rows, in order. It uses local as scratch.
func newBlock(p *program.Program, members []int, gain program.Linear, charges map[int][]simplex.Entry, local []int) *block {
	own, _ := slices.BinarySearch(members, p.Columns)
	links, fixed := leaderColumns(p, members, charges)
	b := &block{program: p, variables: slices.Concat(members[:own], links, fixed, members[own:])}
	columns := own + len(links) + len(fixed)
	b.own, b.links, b.rows = b.variables[:own], b.variables[own:own+len(links)], b.variables[columns:]
	for k, j := range b.variables[:columns] {
		local[j] = k
	}
	for _, r := range b.rows {
		entries := slices.Clone(p.Rows[r-p.Columns])
		for k := range entries {
			entries[k].Index = local[entries[k].Index]
		}
		b.entries = append(b.entries, entries)
	}
	for _, j := range b.own {
		b.cost = append(b.cost, gain.Coefficient(j))
	}
	sizes := simplex.Sparse(b.cost)
	for k, j := range b.own {
		for _, e := range charges[j] {
			b.charges, sizes = append(b.charges, charge{k, e.Index, e.Value}), append(sizes, e)
		}
	}
	b.costUnit = program.Linear(sizes).Magnitude()
	for i := range b.charges {
		b.charges[i].rate /= -b.costUnit
	}
	for k := range b.cost {
		b.cost[k] /= -b.costUnit
	}
	return b
}

// leaderColumns lists the leader's variables in some rows and in the charges on some columns, those that can
// vary apart from the rest.
func leaderColumns(p *program.Program, members []int, charges map[int][]simplex.Entry) (varying, fixed []int) {
	var all []int
	for _, j := range members {
		entries := charges[j]
		if j >= p.Columns {
			entries = p.Rows[j-p.Columns]
		}
		for _, e := range entries {
			if p.Model.Variables[e.Index].Owner == models.Leader {
				all = append(all, e.Index)
			}
		}
	}
	slices.Sort(all)
	for _, j := range slices.Compact(all) {
		if p.Lower[j] < p.Upper[j] {
			varying = append(varying, j)
		} else {
			fixed = append(fixed, j)
		}
	}
	return varying, fixed
}

// countSides counts the block's complementarity pairs.
func (b *block) countSides() (count int) {
	p := b.program
	for _, j := range slices.Concat(b.own, b.rows) {
		for _, sign := range [2]float64{1, -1} {
			if p.Lower[j] != p.Upper[j] && reachable(p, j, sign) {
				count++
			}
		}
	}
	return count
}

// costTerms returns the block's cost over the program's columns.
func (b *block) costTerms() []simplex.Entry {
	terms := simplex.Sparse(b.cost)
	for k := range terms {
		terms[k].Index = b.own[terms[k].Index]
	}
	return terms
}
