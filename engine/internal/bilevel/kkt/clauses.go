package kkt

import (
	"cmp"
	"math"
	"slices"
)

// clausePool keeps the recently useful clauses. A clause depends on the follower's dual constraints alone, so it
// holds at every node, under every query, and after a restart.
type clausePool struct {
	clauses []pooledClause
	clock   int64
}

type pooledClause struct {
	pairs []int32
	signature
	used int64
}

// signature is the bit set of a clause's pairs below 256. Most clauses contain a tight side, and one
// intersection shows that.
type signature [4]uint64

func (s *signature) add(pair int) {
	if pair < 64*len(s) {
		s[pair/64] |= 1 << (pair % 64)
	}
}

func (s *signature) meets(other *signature) bool {
	return s[0]&other[0]|s[1]&other[1]|s[2]&other[2]|s[3]&other[3] != 0
}

func (c *clausePool) clone() clausePool { return clausePool{slices.Clone(c.clauses), c.clock} }

// add stores a copy of a clause and returns it. A full pool drops its least recently used half.
func (c *clausePool) add(clause []int32) []int32 {
	if len(c.clauses) >= poolCapacity {
		slices.SortStableFunc(c.clauses, func(a, b pooledClause) int { return cmp.Compare(b.used, a.used) })
		c.clauses = c.clauses[:len(c.clauses)/2]
	}
	clause = slices.Clone(clause)
	pooled := pooledClause{pairs: clause, used: c.clock}
	for _, p := range clause {
		pooled.add(int(p))
	}
	c.clauses = append(c.clauses, pooled)
	return clause
}

// lightest returns the clause of the least total weight, which is +∞ if all are satisfied.
func (c *clausePool) lightest(weight []float64) (clause []int32, total float64) {
	best := -1
	total = math.Inf(1)
	var tight signature
	for p, w := range weight {
		if w > math.MaxFloat64 {
			tight.add(p)
		}
	}
	for i := range c.clauses {
		if c.clauses[i].meets(&tight) {
			continue
		}
		sum := weigh(c.clauses[i].pairs, weight, total)
		if sum < total {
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
		sum += weight[p]
		if sum >= limit {
			break
		}
	}
	return sum
}
