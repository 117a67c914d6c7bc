package block

import (
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// Block is a part of the follower that shares no row with the rest: a farm, a day, a trip.
type Block struct {
	Program *program.Program
	Number  int // its index among the blocks
	// Variables maps those of the block's LP to the program's: Own, Links, the leader's fixed columns, Rows.
	Variables        []int
	Own, Links, Rows []int
	Entries          [][]simplex.Entry // of the rows, over the LP's columns
	Cost             []float64         // c, over Own: to be minimized, and scaled to a size near one
	CostUnit         float64           // what a unit of that cost takes from the follower's objective
	Charges          []Charge          // C, in the same scale
	Pairs            []Pair            // nil unless the block is primal-dual
}

// Columns is the number of columns of the block's LP.
func (b *Block) Columns() int { return len(b.Variables) - len(b.Rows) }

// IsConstraint reports whether the LP's variable k is an own column or a row, whose bounds bind the follower.
func (b *Block) IsConstraint(k int) bool { return k < len(b.Own) || k >= b.Columns() }

// OwnEntries returns a row of B.
func (b *Block) OwnEntries(row int) []simplex.Entry {
	return slices.DeleteFunc(slices.Clone(b.Entries[row]), func(e simplex.Entry) bool { return e.Index >= len(b.Own) })
}

// newBlock makes a block of the sorted columns and rows in members. It uses local as scratch.
func newBlock(p *program.Program, members []int, gain program.Linear, charges map[int][]simplex.Entry, local []int) *Block {
	own, _ := slices.BinarySearch(members, p.Columns)
	links, fixed := leaderColumns(p, members, charges)
	b := &Block{Program: p, Variables: slices.Concat(members[:own], links, fixed, members[own:])}
	columns := own + len(links) + len(fixed)
	b.Own, b.Links, b.Rows = b.Variables[:own], b.Variables[own:own+len(links)], b.Variables[columns:]
	for k, j := range b.Variables[:columns] {
		local[j] = k
	}
	for _, r := range b.Rows {
		entries := slices.Clone(p.Rows[r-p.Columns])
		for k := range entries {
			entries[k].Index = local[entries[k].Index]
		}
		b.Entries = append(b.Entries, entries)
	}
	for _, j := range b.Own {
		b.Cost = append(b.Cost, gain.Coefficient(j))
	}
	sizes := simplex.Sparse(b.Cost)
	for k, j := range b.Own {
		for _, e := range charges[j] {
			b.Charges, sizes = append(b.Charges, Charge{k, e.Index, e.Value}), append(sizes, e)
		}
	}
	b.CostUnit = program.Linear(sizes).Magnitude()
	for i := range b.Charges {
		b.Charges[i].rate /= -b.CostUnit
	}
	for k := range b.Cost {
		b.Cost[k] /= -b.CostUnit
	}
	return b
}

// leaderColumns lists the leader's columns in the members' rows and charges: those that can vary, and the fixed.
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

// CountPairs counts the complementarity pairs of the block's KKT conditions: the inequalities that can be tight.
func (b *Block) CountPairs() (count int) {
	p := b.Program
	for _, j := range slices.Concat(b.Own, b.Rows) {
		for _, sign := range [2]float64{1, -1} {
			if p.Lower[j] != p.Upper[j] && CanBeTight(p, j, sign) {
				count++
			}
		}
	}
	return count
}

// CostTerms returns c·y over the program's columns.
func (b *Block) CostTerms() []simplex.Entry {
	terms := simplex.Sparse(b.Cost)
	for k := range terms {
		terms[k].Index = b.Own[terms[k].Index]
	}
	return terms
}
