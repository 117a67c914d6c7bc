package cuts

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
)

// conflicts holds, for each literal, the set of those that cannot be set beside it. It is nil for one that has none.
type conflicts [][]uint64

// findConflicts reads them off the knapsacks, as far as a few megabytes go.
func (f *facts) findConflicts() conflicts {
	const mostWords, mostPairs = 1 << 20, 1 << 22
	c, words, pairs := make(conflicts, 2*f.Columns), mostWords, mostPairs
	add := func(a, b literal) {
		if c[a] == nil {
			c[a] = make([]uint64, (len(c)+63)/64)
			words -= len(c[a])
		}
		c[a][b/64] |= 1 << (b % 64)
	}
	for _, k := range f.knapsacks {
		for i, a := range k.items {
			for _, b := range k.items[:i] {
				if pairs--; a.weight+b.weight <= k.capacity || pairs < 0 || words < 0 {
					break
				}
				add(a.literal, b.literal)
				add(b.literal, a.literal)
			}
		}
	}
	return c
}

// cliques offers sets of literals of which at most one can be set. It grows one from each fractional literal,
// greedily, and then as far as it goes.
func (s *separation) cliques(ctx context.Context) {
	var set []literal
	for l, others := range s.conflicts {
		if others != nil && s.share(literal(l)) > slack {
			set = append(set, literal(l))
		}
	}
	slices.SortStableFunc(set, func(a, b literal) int { return cmp.Compare(s.share(b), s.share(a)) })
	for _, seed := range set {
		if ctx.Err() != nil {
			return
		}
		if s.share(seed) < 1-slack {
			s.clique(seed, set)
		}
	}
}

func (s *separation) clique(seed literal, set []literal) {
	members, total, common := []literal{seed}, s.share(seed), slices.Clone(s.conflicts[seed])
	join := func(l literal) {
		members, total = append(members, l), total+s.share(l)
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
