package tree

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/biobjective/envelope"
)

// bound is the dual objective of a basis, as a function of the floors: value + rate·(floor − origin).
type bound struct {
	value        float64
	rate, origin []float64
	inline       [6]float64 // holds those two in the usual case, and saves an allocation
}

// at bounds a query's optimum from below. The query's reward must be that of the bound. If that
// is zero then its lean may differ, since another lean only rescales the duals.
func (b *bound) at(q Query) float64 {
	if b == nil {
		return math.Inf(-1)
	}
	sum := b.value
	for i, rate := range b.rate {
		if rate != 0 {
			sum += rate * (q.Reference[i] - b.origin[i])
		}
	}
	if q.Direction == nil {
		return sum
	}
	if scale := b.scale(q.Direction); scale > 0 {
		return sum / scale
	}
	return math.Inf(-1)
}

// scale is the dual constraint of α, which is one under the lean that the bound came from.
func (b *bound) scale(lean []float64) float64 { return floats.Dot(b.rate, lean) }

// leaf is a node that has not been split.
type leaf struct {
	domain Domain
	start  *start // nil to start from any basis
	bound  *bound // nil if none is known

	// The rest lasts for one search.
	key       float64 // the lower, the more promising
	probed    probed
	spans     []envelope.Span // in a sweep, where the leaf might still win
	theta     float64         // in a sweep, where to solve it next
	prospects []prospect      // in a cover, the zones that it might reach
	target    *zone           // in a cover, the one to solve it for next
	// If the leaf has just been split off, lesson is the pseudocost that its first solve
	// teaches, and distance how far the split moved the parent's point.
	pseudocost *Pseudocost
	distance   float64
}

// queue is a heap of leaves, the most promising first.
type queue []*leaf

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].key < q[j].key }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(l any)        { *q = append(*q, l.(*leaf)) } //nolint:forcetypeassert // container/heap passes back what it is given
func (q *queue) Pop() any          { return pop((*[]*leaf)(q)) }

func pop(leaves *[]*leaf) *leaf {
	last := len(*leaves) - 1
	l := (*leaves)[last]
	(*leaves)[last] = nil
	*leaves = (*leaves)[:last]
	return l
}
