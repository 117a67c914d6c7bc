package cuts

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// separation is one round of looking for cuts.
type separation struct {
	*structure
	node      *tree.Node
	conflicts conflicts
	// all are the program's variables and then the node's cuts, and point is x*, with a value for each.
	all        []variable
	point      []float64
	fractional []int // the integer columns that are fractional at x*
	found      []candidate
	records    []record // by variable, over the rounds at one root

	base, bounded, cut sum // an aggregation, the same after bound substitution, and the cut being built
	terms              []shifted
}

type candidate struct {
	*tree.Row
	norm, score float64
	pooled      bool
}

// at starts a round at a node's LP solution.
func (st *structure) at(n *tree.Node, records []record) *separation {
	s := &separation{records: records, structure: st, node: n, conflicts: st.conflicts, all: slices.Clone(st.variables), point: slices.Clone(n.Point[:len(st.variables)])}
	for _, cut := range n.Cuts() {
		s.all, s.point = append(s.all, st.newRow(cut.Entries, cut.Lower, cut.Upper)), append(s.point, simplex.Dot(cut.Entries, n.Point))
	}
	for _, j := range st.Integers {
		if s.fraction(j) > leastFraction {
			s.fractional = append(s.fractional, j)
		}
	}
	s.base, s.bounded, s.cut = newSum(len(s.all)), newSum(len(s.all)), newSum(len(s.all))
	return s
}

// fraction is the distance of an integer from a whole number.
func (s *separation) fraction(j int) float64 {
	steps := s.point[j] / s.all[j].step
	return math.Abs(steps - math.Round(steps))
}

// boundDistance returns min(x*ⱼ − lower, upper − x*ⱼ).
func (s *separation) boundDistance(j int) float64 {
	return max(0, min(s.point[j]-s.all[j].lower, s.all[j].upper-s.point[j]))
}

// sum is a sparse linear function under construction.
type sum struct {
	value   []float64
	listed  []bool
	indices []int
	// size bounds Σ |term| over all that was added, including what has cancelled.
	size float64
}

func newSum(variables int) sum {
	return sum{value: make([]float64, variables), listed: make([]bool, variables)}
}

func (a *sum) add(j int, value float64) {
	a.value[j] += value
	if !a.listed[j] {
		a.listed[j], a.indices = true, append(a.indices, j)
	}
}

func (a *sum) reset() {
	for _, j := range a.indices {
		a.value[j], a.listed[j] = 0, false
	}
	a.indices, a.size = a.indices[:0], 0
}

// addRow adds multiple·(aᵣ·x − r), which is zero at every point.
func (s *separation) addRow(a *sum, r int, multiple float64) {
	for _, e := range s.all[r].entries {
		a.add(e.Index, multiple*e.Value)
	}
	a.add(r, -multiple)
	a.size += math.Abs(multiple) * s.all[r].magnitude
}

// finish offers the cut s.cut ≤ side. It replaces each row activity by the row's terms, relaxes the side by
// the bound on rounding error, moves tiny terms into the side at their least value, and scales by a power of two.
func (s *separation) finish(side float64, mostTerms int) {
	a, largest := &s.cut, 0.0
	defer a.reset()
	for _, j := range a.indices {
		if c := a.value[j]; c != 0 && j >= s.Columns {
			s.addRow(a, j, c)
		} else if c != 0 {
			a.size += math.Abs(c) * s.all[j].magnitude
		}
	}
	for _, j := range a.indices {
		largest = max(largest, math.Abs(a.value[j]))
	}
	side += rounding * (a.size + math.Abs(side))
	scale, cut := math.Ldexp(1, -math.Ilogb(largest)), &tree.Row{Lower: math.Inf(-1)}
	for _, j := range a.indices {
		c, v := a.value[j], &s.all[j]
		switch {
		case c == 0:
		case math.Abs(c) > tiny*largest && v.lower < v.upper:
			cut.Entries = append(cut.Entries, simplex.Entry{Index: j, Value: scale * c})
		case math.Abs(c) > noise*largest || !math.IsInf(min(c*v.lower, c*v.upper), 0):
			side -= min(c*v.lower, c*v.upper)
		}
	}
	cut.Upper = scale * side
	if len(cut.Entries) > 0 && len(cut.Entries) <= mostTerms {
		s.offer(cut, false)
	}
}

// offer makes a cut a candidate if its efficacy exceeds leastEfficacy.
func (s *separation) offer(cut *tree.Row, pooled bool) {
	norm := norm(cut)
	efficacy := cut.Violation(s.point) / norm
	if efficacy > leastEfficacy {
		s.found = append(s.found, candidate{cut, norm, efficacy / math.Pow(float64(len(cut.Entries)), densityPenalty), pooled})
	}
}

func norm(cut *tree.Row) float64 {
	squares := 0.0
	for _, e := range cut.Entries {
		squares += e.Value * e.Value
	}
	return math.Sqrt(squares)
}

// best selects up to count candidates greedily by score, and skips those nearly parallel to one already chosen.
func (s *separation) best(ctx context.Context, count int) (chosen []candidate) {
	slices.SortStableFunc(s.found, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	for _, c := range s.found {
		for _, e := range c.Entries {
			s.cut.add(e.Index, e.Value/c.norm)
		}
		if !slices.ContainsFunc(chosen, func(other candidate) bool {
			return simplex.Dot(other.Entries, s.cut.value) > mostParallelism*other.norm
		}) {
			chosen = append(chosen, c)
		}
		s.cut.reset()
		if len(chosen) == count || ctx.Err() != nil {
			break
		}
	}
	return chosen
}
