package cuts

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
)

// conflicts is the conflict graph: for each literal, a bit set of those that cannot be 1 together with it,
// or nil if there are none.
type conflicts [][]uint64

// findConflicts joins two literals of a knapsack whose weights add up to more than its capacity, until it
// reaches mostWords or mostPairs.
func (st *structure) findConflicts() conflicts {
	c, words, pairs := make(conflicts, 2*st.Columns), mostWords, mostPairs
	add := func(a, b literal) {
		if c[a] == nil {
			c[a] = make([]uint64, (len(c)+63)/64)
			words -= len(c[a])
		}
		c[a][b/64] |= 1 << (b % 64)
	}
	for _, k := range st.knapsacks {
		for i, a := range k.items {
			for _, b := range k.items[:i] {
				pairs--
				if a.weight+b.weight <= k.capacity || pairs < 0 || words < 0 {
					break
				}
				add(a.literal, b.literal)
				add(b.literal, a.literal)
			}
		}
	}
	return c
}

// cliques separates Σ l ≤ 1 over cliques of the conflict graph, one for each fractional literal.
func (s *separation) cliques(ctx context.Context) {
	var set []literal
	for l, others := range s.conflicts {
		if others != nil && s.valueOf(literal(l)) > slack {
			set = append(set, literal(l))
		}
	}
	slices.SortStableFunc(set, func(a, b literal) int { return cmp.Compare(s.valueOf(b), s.valueOf(a)) })
	for _, seed := range set {
		if ctx.Err() != nil {
			return
		}
		if s.valueOf(seed) < 1-slack {
			s.clique(seed, set)
		}
	}
}

// clique grows a clique from a seed, greedily in the order of set. If x* violates it, it is extended to a
// maximal clique and offered.
func (s *separation) clique(seed literal, set []literal) {
	members, total, common := []literal{seed}, s.valueOf(seed), slices.Clone(s.conflicts[seed])
	join := func(l literal) {
		members, total = append(members, l), total+s.valueOf(l)
		for w, others := range s.conflicts[l] {
			common[w] &= others
		}
	}
	for _, l := range set {
		if common[l/64]>>(l%64)&1 != 0 {
			join(l)
		}
	}
	if total < 1+leastFraction {
		return
	}
	for w := range common {
		for common[w] != 0 {
			join(literal(64*w + bits.TrailingZeros64(common[w])))
		}
	}
	side := 1.0
	for _, l := range members {
		side += s.addLiteral(l, 1)
	}
	s.finish(side, math.MaxInt)
}
