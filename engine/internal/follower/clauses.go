package follower

import (
	"cmp"
	"math"
	"slices"
)

// clausePool keeps the clauses that have been useful lately. A clause depends on the follower's
// dual constraints alone, so it holds at every node, under every query, and after replanting.
type clausePool struct {
	clauses []pooledClause
	clock   int64
}

type pooledClause struct {
	pairs []int32
	used  int64
}

func (c *clausePool) clone() clausePool { return clausePool{slices.Clone(c.clauses), c.clock} }

// add stores a copy of a clause and returns it. A full pool drops its least recently used half.
func (c *clausePool) add(clause []int32) []int32 {
	const capacity = 2000
	if len(c.clauses) >= capacity {
		slices.SortStableFunc(c.clauses, func(a, b pooledClause) int { return cmp.Compare(b.used, a.used) })
		c.clauses = c.clauses[:len(c.clauses)/2]
	}
	clause = slices.Clone(clause)
	c.clauses = append(c.clauses, pooledClause{clause, c.clock})
	return clause
}

// lightest returns the clause of the least total weight, which is +∞ if all are satisfied.
func (c *clausePool) lightest(weight []float64) (clause []int32, total float64) {
	best := -1
	total = math.Inf(1)
	for i := range c.clauses {
		if sum := weigh(c.clauses[i].pairs, weight, total); sum < total {
			best, total = i, sum
		}
	}
	if best < 0 {
		return nil, total
	}
	c.clock++
	c.clauses[best].used = c.clock
	return c.clauses[best].pairs, total
}

// weigh adds up the weights of a clause, but stops once they reach limit.
func weigh(clause []int32, weight []float64, limit float64) float64 {
	sum := 0.0
	for _, p := range clause {
		if sum += weight[p]; sum >= limit {
			break
		}
	}
	return sum
}
