package interdiction

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/simplex"
)

// switchedForm is the follower's LP with the links moved into the bounds. A row with one own column becomes a bound on
// it, and rows with the same own part become one. The four big-M rows of a power line so turn into one equation that
// an attack frees, and one column that it pins to zero.
type switchedForm struct {
	*block.Block
	rows     [][]simplex.Entry // over the own columns
	ranges   [][]switchedRange // by variable of the LP; its bounds are their intersection
	switched [][]int           // by link: the variables whose bounds depend on it
}

// switchedRange is lower ≤ factor·v + links·x ≤ upper, for a variable v.
type switchedRange struct {
	lower, upper, factor float64
	links                []simplex.Entry
}

func newSwitchedForm(b *block.Block) *switchedForm {
	p, f := b.Program, &switchedForm{Block: b, switched: make([][]int, len(b.Links))}
	for _, j := range b.Own {
		f.ranges = append(f.ranges, []switchedRange{{lower: p.Lower[j], upper: p.Upper[j], factor: 1}})
	}
	known := map[string]int{}
	for i, row := range b.Rows {
		r := switchedRange{lower: p.Lower[row], upper: p.Upper[row]}
		for _, e := range b.Entries[i] {
			switch link := e.Index - len(b.Own); {
			case link >= len(b.Links):
				fixed := e.Value * p.Lower[b.Variables[e.Index]]
				r.lower, r.upper = r.lower-fixed, r.upper-fixed
			case link >= 0:
				r.links = append(r.links, simplex.Entry{Index: link, Value: e.Value})
			}
		}
		var v int
		v, r.factor = f.variableFor(b.OwnEntries(i), known)
		f.ranges[v] = append(f.ranges[v], r)
		for _, e := range r.links {
			if !slices.Contains(f.switched[e.Index], v) {
				f.switched[e.Index] = append(f.switched[e.Index], v)
			}
		}
	}
	return f
}

// variableFor returns a variable v with own·y = factor·v, and adds a row if there is none. The factor of a row is a
// power of two or its negative, so that rows are merged only if they are exactly parallel.
func (f *switchedForm) variableFor(own []simplex.Entry, known map[string]int) (v int, factor float64) {
	if len(own) == 1 {
		return own[0].Index, own[0].Value
	}
	slices.SortFunc(own, func(a, b simplex.Entry) int { return a.Index - b.Index })
	largest := 0.0
	for _, e := range own {
		largest = max(largest, math.Abs(e.Value))
	}
	factor = math.Copysign(math.Ldexp(1, math.Ilogb(largest)), own[0].Value)
	var key []byte
	for k := range own {
		own[k].Value /= factor
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(own[k].Index)), math.Float64bits(own[k].Value)) //nolint:gosec // an index is not negative
	}
	v, found := known[string(key)]
	if !found {
		v = len(f.ranges)
		known[string(key)], f.rows, f.ranges = v, append(f.rows, own), append(f.ranges, nil)
	}
	return v, factor
}

// switchedLP is that LP at a decision, which changes a link at a time.
type switchedLP struct {
	*switchedForm
	decision
	lp *simplex.Solver
}

func newSwitchedLP(f *switchedForm, b *Budget) *switchedLP {
	s := &switchedLP{switchedForm: f}
	s.lp = f.Program.NewLP(len(f.Own), f.rows, make([]float64, len(f.ranges)), make([]float64, len(f.ranges)))
	s.lp.SetCosts(f.Cost)
	s.lp.Precision = block.Precision
	s.moveTo(b.nothing())
	return s
}

func (s *switchedLP) moveTo(d decision) {
	s.decision = d
	for v := range s.ranges {
		s.setBounds(v)
	}
}

func (s *switchedLP) take(i int) {
	s.decision.take(i)
	for _, v := range s.switched[i] {
		s.setBounds(v)
	}
}

func (s *switchedLP) release(i int) {
	s.decision.release(i)
	for _, v := range s.switched[i] {
		s.setBounds(v)
	}
}

func (s *switchedLP) setBounds(v int) {
	lower, upper := math.Inf(-1), math.Inf(1)
	for _, r := range s.ranges[v] {
		shift := simplex.Dot(r.links, s.x)
		from, to := (r.lower-shift)/r.factor, (r.upper-shift)/r.factor
		if r.factor < 0 {
			from, to = to, from
		}
		lower, upper = max(lower, from), min(upper, to)
	}
	s.lp.Lower[v], s.lp.Upper[v] = lower, upper
}

// value returns φ at the decision. It is +∞ if that is not known to be below a cutoff, for whatever reason.
func (s *switchedLP) value(ctx context.Context, cutoff float64) float64 {
	if s.lp.Solve(ctx, cutoff) != simplex.Optimal || s.lp.Objective() > cutoff {
		return math.Inf(1)
	}
	return s.lp.Objective()
}

// baseValue is value for a decision from whose basis many others will be solved. It leaves a fresh factorization, or
// else each of them might have to make one.
func (s *switchedLP) baseValue(ctx context.Context, cutoff float64) float64 {
	if math.IsInf(s.value(ctx, cutoff), 1) {
		return math.Inf(1)
	}
	s.lp.Refactor()
	return s.value(ctx, cutoff)
}
