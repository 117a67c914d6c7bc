package integer

import (
	"cmp"
	"math"
	"slices"

	"paretowalk/engine/internal/tree"
)

// exchange is a local search over the targets that the leader interdicts, for a leader who wants a small d·y. Its judge is
// a greedy follower who may pack fractions, which for one row is the LP bound of Dantzig. That is a smoother guide than
// the MILP, and costs one pass over the targets.
type exchange struct {
	*problem
	shut  []bool      // by target
	costs [][]float64 // by target and budget
	left  []float64   // of each budget
	room  [][2]float64
	value float64 // the judge's, for shut
	tries int
}

// searchLocally overwrites the targets' links in a rounded point by a local optimum near the node's own point. It keeps
// to the leader's rows, and spends no more of an objective than the node does.
func (p *problem) searchLocally(n *tree.Node, point []float64) {
	e := &exchange{problem: p, shut: make([]bool, len(p.targets)), costs: make([][]float64, len(p.targets))}
	order := make([]int, len(p.targets))
	for k := range p.targets {
		order[k], point[p.targets[k].link] = k, 0
	}
	for _, b := range p.budgets {
		left := b.limit
		if math.IsInf(left, 1) {
			left = p.program.Dot(b.Linear, n.Point)
		}
		for _, entry := range b.Linear {
			left -= entry.Value * point[entry.Index] / p.program.Unit[entry.Index]
		}
		e.left = append(e.left, left+relativeError)
		for k := range p.targets {
			e.costs[k] = append(e.costs[k], p.cost(b, &p.targets[k]))
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(p.interdicted(n, &p.targets[b]), p.interdicted(n, &p.targets[a]))
	})
	for _, k := range order {
		if e.affords(k) {
			e.flip(k)
		}
	}
	e.value = e.judge()
	for e.improve() {
	}
	for k, shut := range e.shut {
		if shut {
			point[p.targets[k].link] = 1
		}
	}
}

func (e *exchange) sign(k int) float64 {
	if e.shut[k] {
		return -1
	}
	return 1
}

func (e *exchange) flip(targets ...int) {
	for _, k := range targets {
		for i, cost := range e.costs[k] {
			e.left[i] -= e.sign(k) * cost
		}
		e.shut[k] = !e.shut[k]
	}
}

// affords reports whether flipping some targets would overdraw no budget, or none by more than it is overdrawn now.
func (e *exchange) affords(targets ...int) bool {
	for i, left := range e.left {
		spent := 0.0
		for _, k := range targets {
			spent += e.sign(k) * e.costs[k][i]
		}
		if spent > max(left, 0) {
			return false
		}
	}
	return true
}

// judge returns the gain of the greedy follower from the targets that are not shut.
func (e *exchange) judge() (gain float64) {
	e.room = append(e.room[:0], e.packing.room...)
	for k := range e.targets {
		t, amount := &e.targets[k], 1.0
		if e.shut[k] {
			continue
		}
		for _, use := range t.uses {
			amount = min(amount, e.room[use.Var][sideOf(use)]/math.Abs(use.Coef))
		}
		for _, use := range t.uses {
			e.room[use.Var][sideOf(use)] -= amount * math.Abs(use.Coef)
		}
		gain += amount * t.gain
	}
	return gain
}

// try flips some targets, and keeps that if the leader can afford it and the follower gains less.
func (e *exchange) try(targets ...int) bool {
	e.tries++
	if !e.affords(targets...) {
		return false
	}
	e.flip(targets...)
	value := e.judge()
	if value < e.value*(1-relativeError) {
		e.value = value
		return true
	}
	e.flip(targets...)
	return false
}

// improve makes one pass of moves that shut a target: alone or in exchange for another, and failing that with a third
// target flipped either way. It reports whether any helped.
func (e *exchange) improve() (improved bool) {
	for _, third := range []bool{false, true} {
		for in := 0; in < len(e.shut) && e.tries < maxExchanges; in++ {
			if !e.shut[in] && e.tryShutting(in, third) {
				improved = true
			}
		}
		if improved {
			return true
		}
	}
	return false
}

func (e *exchange) tryShutting(in int, withThird bool) bool {
	if e.try(in) {
		return true
	}
	for out, shut := range e.shut {
		if shut && !withThird && e.try(in, out) {
			return true
		}
		for third := 0; shut && withThird && third < len(e.shut); third++ {
			isNew := e.shut[third] && third > out || !e.shut[third] && third > in
			if isNew && e.try(in, out, third) {
				return true
			}
		}
	}
	return false
}
