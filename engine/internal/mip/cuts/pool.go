package cuts

import (
	"cmp"
	"slices"

	"paretowalk/engine/internal/tree"
)

// Pool stores cuts, and forgets those that have gone longest without being violated. The zero value is empty.
type Pool struct {
	cuts  []pooled
	clock int64
	named tree.Name
}

type pooled struct {
	*tree.Row
	norm float64
	used int64
}

// Clone returns a pool of the same cuts, for another goroutine.
func (p *Pool) Clone() Pool { return Pool{slices.Clone(p.cuts), p.clock, p.named} }

// Add names a cut and stores it. A full pool first drops its least recently used half.
func (p *Pool) Add(cut *tree.Row) {
	if len(p.cuts) >= capacity {
		slices.SortStableFunc(p.cuts, func(a, b pooled) int { return cmp.Compare(b.used, a.used) })
		p.cuts = slices.Delete(p.cuts, capacity/2, capacity)
	}
	p.named = (p.named + 1) % (1 << 30)
	cut.Name = p.named
	p.cuts = append(p.cuts, pooled{cut, norm(cut), p.clock})
}

// Violated returns up to count cuts with a·x − b > least at a point, in order of falling efficacy.
func (p *Pool) Violated(point []float64, least float64, count int) []*tree.Row {
	type hit struct {
		index    int
		distance float64
	}
	var hits []hit
	for i, cut := range p.cuts {
		if violation := cut.Violation(point); violation > least {
			hits = append(hits, hit{i, violation / cut.norm})
		}
	}
	slices.SortStableFunc(hits, func(a, b hit) int { return cmp.Compare(b.distance, a.distance) })
	p.clock++
	rows := make([]*tree.Row, min(count, len(hits)))
	for k := range rows {
		cut := &p.cuts[hits[k].index]
		rows[k], cut.used = cut.Row, p.clock
	}
	return rows
}
