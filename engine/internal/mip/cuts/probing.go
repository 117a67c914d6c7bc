package cuts

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/mip/propagation"
)

// probes holds what follows from setting literals to 1 (Savelsbergh, 1994). No node's bounds enter, so all of it
// is globally valid. The implications are kept only for literals that have been fractional.
type probes struct {
	*structure
	propagator *propagation.Propagator
	results    map[literal]probe
	// conflicts is the structure's graph with the edges that probing has found. It copies a literal's set on its first change.
	conflicts conflicts
	owned     []bool
	words     int // that the copies take
}

type probe struct {
	implied  []propagation.Implication
	possible bool
}

func newProbes(st *structure) *probes {
	return &probes{
		structure: st, propagator: propagation.New(st.Program), results: map[literal]probe{},
		conflicts: slices.Clone(st.conflicts), owned: make([]bool, len(st.conflicts)),
	}
}

// sweep probes every binary at its upper bound, where it implies most. It ends when it has read probingWork nonzeros
// since it last fixed one.
func (p *probes) sweep(ctx context.Context) {
	limit := probingWork + p.propagator.Work
	for _, j := range p.Integers {
		if ctx.Err() != nil || p.propagator.Work > min(limit, mostProbingWork) {
			return
		}
		if p.isOpen(j) && !p.probe(literal(2*j)).possible {
			limit = probingWork + p.propagator.Work
		}
	}
}

// isOpen reports whether column j is a binary that probing has not fixed.
func (p *probes) isOpen(j int) bool {
	return p.isBinary(j) && p.propagator.Lower[j] < p.propagator.Upper[j]
}

// fixings lists the integers whose bounds probing has tightened.
func (p *probes) fixings() (all []fixing) {
	for _, j := range p.Integers {
		lower, upper := p.propagator.Lower[j], p.propagator.Upper[j]
		if lower > p.Lower[j] || upper < p.Upper[j] {
			all = append(all, fixing{j, lower, upper})
		}
	}
	return all
}

type fixing struct {
	column       int
	lower, upper float64
}

// separate offers the implied-bound cuts of the fractional binaries, and gives the round the enlarged conflict graph.
func (p *probes) separate(ctx context.Context, s *separation) {
	s.conflicts = p.conflicts
	limit := min(p.propagator.Work+probingWork, 2*mostProbingWork)
	for _, j := range s.fractional {
		for _, l := range [2]literal{literal(2 * j), literal(2*j + 1)} {
			if ctx.Err() != nil || !p.isOpen(j) {
				break
			}
			result, known := p.results[l]
			if !known && p.propagator.Work < limit {
				result = p.probe(l)
				p.results[l] = result
			}
			for _, implied := range result.implied {
				s.impliedBound(l, implied)
			}
		}
	}
}

// probe propagates l = 1, and records the binaries that this fixes as conflicts. If it is impossible, l is fixed at 0.
func (p *probes) probe(l literal) (result probe) {
	value, other := p.variables[l.column()].upper, p.variables[l.column()].lower
	if l.isNegated() {
		value, other = other, value
	}
	result.implied, result.possible = p.propagator.Probe(l.column(), value)
	if !result.possible {
		p.propagator.Tighten(l.column(), other, other)
		p.propagator.Propagate() // if that fails, so do all later probes, and the tree finds no solution either
	}
	for _, implied := range result.implied {
		if implied.Variable < p.Columns && p.isBinary(implied.Variable) && p.words < mostWords {
			excluded := literal(2 * implied.Variable)
			if implied.Sign < 0 {
				excluded++
			}
			p.addConflict(l, excluded)
			p.addConflict(excluded, l)
		}
	}
	return result
}

func (p *probes) addConflict(a, b literal) {
	if p.conflicts[a] != nil && p.conflicts[a][b/64]>>(b%64)&1 != 0 {
		return
	}
	if !p.owned[a] {
		set := make([]uint64, (len(p.conflicts)+63)/64)
		copy(set, p.conflicts[a])
		p.conflicts[a], p.owned[a] = set, true
		p.words += len(set)
	}
	p.conflicts[a][b/64] |= 1 << (b % 64)
}

// impliedBound offers v + (U − u)·l ≤ U, where v ≤ U always and v ≤ u if l = 1. If v is the activity of a row, that is
// the row with a tightened coefficient on l.
func (s *separation) impliedBound(l literal, implied propagation.Implication) {
	v := &s.all[implied.Variable]
	always, bound := max(implied.Sign*v.lower, implied.Sign*v.upper), implied.Bound
	if v.step > 0 {
		bound = math.Floor(bound/v.step) * v.step
	}
	if math.IsInf(always, 0) || bound >= always || implied.Sign*s.point[implied.Variable]+(always-bound)*s.valueOf(l) <= always+leastEfficacy {
		return
	}
	s.cut.add(implied.Variable, implied.Sign)
	s.cut.size += math.Abs(always) + math.Abs(bound)
	s.finish(always+s.addLiteral(l, always-bound), math.MaxInt)
}
