package cuts

import (
	"cmp"
	"math"
	"slices"
)

// literal is a binary or its complement: 2j is 1 where column j is at its upper bound, and 2j + 1 where it
// is at its lower.
type literal int32

func (l literal) column() int     { return int(l / 2) }
func (l literal) isNegated() bool { return l%2 == 1 }

type item struct {
	literal
	weight float64
}

// knapsack is Σ weightᵢ·literalᵢ ≤ capacity, with positive weights in falling order.
type knapsack struct {
	items    []item
	capacity float64
}

// addKnapsacks relaxes each side of a row to a knapsack, with every term that is not binary at its least.
func (st *structure) addKnapsacks(row variable) {
	for _, side := range [2][2]float64{{1, row.upper}, {-1, row.lower}} {
		k, total := knapsack{capacity: side[0]*side[1] + 4*rounding*(row.magnitude+math.Abs(side[1]))}, 0.0
		for _, e := range row.entries {
			c, v := side[0]*e.Value, &st.variables[e.Index]
			k.capacity -= min(c*v.lower, c*v.upper)
			if st.isBinary(e.Index) {
				it := item{literal(2 * e.Index), math.Abs(c) * v.step}
				if c < 0 {
					it.literal++
				}
				k.items, total = append(k.items, it), total+it.weight
			}
		}
		if len(k.items) > 1 && total > k.capacity && k.capacity >= 0 {
			slices.SortStableFunc(k.items, func(a, b item) int { return cmp.Compare(b.weight, a.weight) })
			st.knapsacks = append(st.knapsacks, k)
		}
	}
}

// valueOf returns the value of a literal at x*.
func (s *separation) valueOf(l literal) float64 {
	v := &s.all[l.column()]
	if l.isNegated() {
		return (v.upper - s.point[l.column()]) / v.step
	}
	return (s.point[l.column()] - v.lower) / v.step
}

// addLiteral adds multiple·l to s.cut, and returns the constant that this moves to the right-hand side.
func (s *separation) addLiteral(l literal, multiple float64) float64 {
	v := &s.all[l.column()]
	if l.isNegated() {
		s.cut.add(l.column(), -multiple/v.step)
		return -multiple * v.upper / v.step
	}
	s.cut.add(l.column(), multiple/v.step)
	return multiple * v.lower / v.step
}
