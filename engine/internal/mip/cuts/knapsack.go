package cuts

import (
	"cmp"
	"math"
	"slices"
)

// literal is 2j for the binary j at its upper bound, and 2j + 1 for it at its lower.
type literal int32

func (l literal) column() int     { return int(l / 2) }
func (l literal) isNegated() bool { return l%2 == 1 }

type item struct {
	literal
	weight float64
}

// knapsack is what a side of a row says about its binaries: those that are set weigh no more than the capacity.
// The heaviest comes first.
type knapsack struct {
	items    []item
	capacity float64
}

func (f *facts) addKnapsacks(row variable) {
	for _, side := range [2][2]float64{{1, row.upper}, {-1, row.lower}} {
		k, total := knapsack{capacity: side[0]*side[1] + 4*rounding*(row.reach+math.Abs(side[1]))}, 0.0
		for _, e := range row.entries {
			c, v := side[0]*e.Value, &f.variables[e.Index]
			if k.capacity -= min(c*v.lower, c*v.upper); f.isBinary(e.Index) {
				it := item{literal(2 * e.Index), math.Abs(c) * v.step}
				if c < 0 {
					it.literal++
				}
				k.items, total = append(k.items, it), total+it.weight
			}
		}
		if len(k.items) > 1 && total > k.capacity && k.capacity >= 0 {
			slices.SortStableFunc(k.items, func(a, b item) int { return cmp.Compare(b.weight, a.weight) })
			f.knapsacks = append(f.knapsacks, k)
		}
	}
}

// share is the value of a literal at the point.
func (s *separation) share(l literal) float64 {
	v := &s.all[l.column()]
	if l.isNegated() {
		return (v.upper - s.point[l.column()]) / v.step
	}
	return (s.point[l.column()] - v.lower) / v.step
}

// addLiteral adds a multiple of a literal to s.cut, and returns what that adds to its side.
func (s *separation) addLiteral(l literal, multiple float64) float64 {
	v := &s.all[l.column()]
	if l.isNegated() {
		s.cut.add(l.column(), -multiple/v.step)
		return -multiple * v.upper / v.step
	}
	s.cut.add(l.column(), multiple/v.step)
	return multiple * v.lower / v.step
}
