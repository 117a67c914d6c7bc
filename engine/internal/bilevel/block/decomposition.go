package block

import (
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// Decomposition is a program's follower, split into blocks. It is never changed, so goroutines may share it.
// All its indices are the program's.
type Decomposition struct {
	Program *program.Program
	Blocks  []*Block
	// Links are those of all blocks, in order.
	Links []int
	// PrimalDual says that the multipliers are columns of the program.
	PrimalDual bool
	// Gains are the leader's objectives, to be maximized, and LeaderRows the rows that bind the leader alone.
	Gains      []program.Linear
	LeaderRows []int
}

// Decompose splits a program's follower. The KKT conditions are nil, or those that the program states.
func Decompose(p *program.Program, conditions *models.Reformulation) *Decomposition {
	d := &Decomposition{Program: p, PrimalDual: conditions != nil}
	var pairs []Pair
	if conditions != nil {
		pairs = newPairs(p, conditions.Pairs)
	}
	d.Blocks = Find(p, pairs...)
	owner := make([]*Block, p.Columns)
	for _, b := range d.Blocks {
		d.Links = append(d.Links, b.Links...)
		for _, j := range b.Own {
			owner[j] = b
		}
	}
	slices.Sort(d.Links)
	d.Links = slices.Compact(d.Links)
	for _, pair := range pairs {
		b := owner[pair[0].Variable]
		b.Pairs = append(b.Pairs, pair)
	}
	for _, o := range p.Model.Objectives {
		d.Gains = append(d.Gains, p.Gain(o))
	}
	for i, r := range p.Model.Rows {
		if r.Owner == models.Leader {
			d.LeaderRows = append(d.LeaderRows, i)
		}
	}
	return d
}

// Name returns the name of a column, for messages.
func (d *Decomposition) Name(j int) string { return d.Program.Model.Variables[j].Name }

// LinksAreIntegers reports whether every link is a bounded integer.
func (d *Decomposition) LinksAreIntegers() bool {
	p := d.Program
	return !slices.ContainsFunc(d.Links, func(j int) bool {
		return !p.Model.Variables[j].Integer || math.IsInf(p.Upper[j]-p.Lower[j], 0)
	})
}

// LinksAreBinaries reports whether every link is a binary.
func (d *Decomposition) LinksAreBinaries() bool {
	p := d.Program
	return d.LinksAreIntegers() && !slices.ContainsFunc(d.Links, func(j int) bool {
		return p.Lower[j] != 0 || p.Upper[j]*p.Unit[j] != 1
	})
}

// Find returns the connected components of the follower's columns and rows. The two sides of each given pair
// count as connected. A row without a follower's column binds only the leader, and is in no block.
func Find(p *program.Program, pairs ...Pair) []*Block {
	parts := program.NewPartition(len(p.Lower))
	for _, c := range pairs {
		parts.Join(c[0].Variable, c[1].Variable)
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
	var blocks []*Block
	gain, charges, local := p.Gain(*p.Model.Follower), findCharges(p), make([]int, p.Columns)
	for number, part := range parts.Group(members) {
		blocks = append(blocks, newBlock(p, part, gain, charges, local))
		blocks[number].Number = number
	}
	return blocks
}

// Merged returns the entire follower as one block, without its charges.
func Merged(p *program.Program) *Block {
	return newBlock(p, followerVariables(p), p.Gain(*p.Model.Follower), nil, make([]int, p.Columns))
}

// followerVariables lists the follower's columns, and then its rows that contain one.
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
