package models

import (
	"math"
	"slices"
)

const (
	// largestImplied is the size from which an implied bound counts as none: floats soon stop holding every integer.
	largestImplied = 1e15
	// maxTightenings is how often propagation may move the bounds of one variable. It need not converge otherwise.
	maxTightenings = 16
)

// withImpliedBounds returns the model with the bounds that its rows imply, wherever a variable that needs one has none.
// Stated bounds stay as they are.
//
// Every solution meets all rows, so any row may bound a variable at the solutions. But the follower does not see the
// leader's rows on its variables, and weighs responses that break them. So those rows are the last to be asked for its
// bounds, and never where it has integers and pays charges: its products must then hold at every response.
func (m *Model) withImpliedBounds() *Model {
	wanted := m.lackingBounds()
	if len(wanted) == 0 {
		return m
	}
	bounded := *m
	bounded.Variables = slices.Clone(m.Variables)
	leaders := slices.DeleteFunc(slices.Clone(wanted), func(j int) bool { return m.Variables[j].Owner == Follower })
	anyRow := func(Row) bool { return true }
	bounded.fillBounds(leaders, anyRow)
	bounded.fillBounds(wanted, func(r Row) bool { return r.Owner == Follower || !m.mentionsFollower(r) })
	if !m.hasPricedIntegerFollower() {
		bounded.fillBounds(wanted, anyRow)
	}
	return &bounded
}

// lackingBounds lists the variables that have an infinite bound and may need a finite one: the factors of a product with
// an integer, and the leader's integers in the rows of a follower that has integers or prices.
func (m *Model) lackingBounds() (lacking []int) {
	for _, p := range slices.Concat(m.allProducts()...) {
		if m.Variables[p.A].Integer || m.Variables[p.B].Integer {
			lacking = append(lacking, p.A, p.B)
		}
	}
	if m.HasIntegerFollower() || m.HasPrices() {
		for _, r := range m.Rows {
			for _, t := range m.links(r) {
				if m.Variables[t.Var].Integer {
					lacking = append(lacking, t.Var)
				}
			}
		}
	}
	slices.Sort(lacking)
	return slices.DeleteFunc(slices.Compact(lacking), func(j int) bool { return isBounded(m.Variables[j]) })
}

// links returns the terms by which the leader moves a row of the follower.
func (m *Model) links(r Row) (links []Term) {
	if r.Owner != Follower || !m.mentionsFollower(r) {
		return nil
	}
	for _, t := range r.Terms {
		if v := m.Variables[t.Var]; t.Coef != 0 && v.Owner == Leader && v.Lower != v.Upper {
			links = append(links, t)
		}
	}
	return links
}

// fillBounds replaces the infinite bounds of some variables by those that the rows that count imply.
func (m *Model) fillBounds(wanted []int, counts func(Row) bool) {
	if !slices.ContainsFunc(wanted, func(j int) bool { return !isBounded(m.Variables[j]) }) {
		return
	}
	s := newSystem(m, counts)
	s.propagate()
	for _, j := range wanted {
		if !isBounded(s.box[j]) {
			s.project(j)
		}
		v, implied := &m.Variables[j], s.box[j]
		if math.IsInf(v.Lower, 0) {
			v.Lower = implied.Lower
		}
		if math.IsInf(v.Upper, 0) {
			v.Upper = implied.Upper
		}
	}
}

// inequality is Σ terms ≤ side. Its size is the sum of the magnitudes that went into the side, which bounds its rounding error.
type inequality struct {
	terms      []Term
	side, size float64
}

// system is a set of inequalities, and a box that holds all their solutions.
type system struct {
	inequalities []inequality
	holding      [][]int // the inequalities that have each variable
	box          []Variable
	work         int // the terms that project has handled
}

func newSystem(m *Model, counts func(Row) bool) *system {
	s := &system{holding: make([][]int, len(m.Variables)), box: slices.Clone(m.Variables)}
	for _, r := range m.Rows {
		if len(r.Products) > 0 || !counts(r) {
			continue
		}
		terms := merged(r.Terms)
		for _, q := range []inequality{{terms, r.Upper, math.Abs(r.Upper)}, {scaledTerms(terms, -1), -r.Lower, math.Abs(r.Lower)}} {
			if math.IsInf(q.side, 0) {
				continue
			}
			for _, t := range terms {
				s.holding[t.Var] = append(s.holding[t.Var], len(s.inequalities))
			}
			s.inequalities = append(s.inequalities, q)
		}
	}
	return s
}

// propagate shrinks the box by one inequality at a time, until none helps.
func (s *system) propagate() {
	queue, queued := make([]int, 0, len(s.inequalities)), make([]bool, len(s.inequalities))
	for i := range queued {
		queue, queued[i] = append(queue, i), true
	}
	tightenings := make([]int, len(s.box))
	for ; len(queue) > 0; queue = queue[1:] {
		for _, j := range s.tighten(s.inequalities[queue[0]]) {
			tightenings[j]++
			if tightenings[j] > maxTightenings {
				continue
			}
			for _, i := range s.holding[j] {
				if !queued[i] {
					queue, queued[i] = append(queue, i), true
				}
			}
		}
		queued[queue[0]] = false
	}
}

// tighten applies aⱼxⱼ ≤ b − Σ min aₖxₖ, over k ≠ j, to each term, and returns the variables whose bound has moved.
func (s *system) tighten(q inequality) (moved []int) {
	room, endless := total{q.side, q.size}, 0
	for _, t := range q.terms {
		if least := s.least(t); math.IsInf(least, 0) {
			endless++
		} else {
			room = room.plus(-least)
		}
	}
	for _, t := range q.terms {
		own, others := s.least(t), endless
		if math.IsInf(own, 0) {
			own, others = 0, endless-1
		}
		if others == 0 && s.limit(t, room.plus(own)) {
			moved = append(moved, t.Var)
		}
	}
	return moved
}

// least returns the minimum of a term over the box.
func (s *system) least(t Term) float64 {
	if t.Coef > 0 {
		return t.Coef * s.box[t.Var].Lower
	}
	return t.Coef * s.box[t.Var].Upper
}

// limit notes that a term is at most a sum, and reports whether that shrinks the box. The bound is rounded outward, so
// that rounding error cuts off no solution. It never passes the opposite bound: the rows themselves show infeasibility.
func (s *system) limit(t Term, most total) bool {
	v := &s.box[t.Var]
	size := most.size / math.Abs(t.Coef)
	bound := most.sum/math.Abs(t.Coef) + 1e3*cancelled*size
	if v.Integer {
		bound = math.Floor(bound + 1e-6)
	} else if size > 0 {
		step := math.Ldexp(1, math.Ilogb(size)-12) // a short binary number, and no dust in place of zero
		bound = step * math.Ceil(bound/step)
	}
	before := *v
	switch {
	case !(math.Abs(bound) < largestImplied):
	case t.Coef > 0:
		v.Upper = min(v.Upper, max(bound, v.Lower))
	default:
		v.Lower = max(v.Lower, min(0-bound, v.Upper))
	}
	return v.Lower != before.Lower || v.Upper != before.Upper
}
