package lu

import (
	"math"
	"math/bits"
)

// workspace is the vector, by slot, on which the triangular solves work in place. It is zero between solves.
type workspace struct {
	x        []float64
	nonzeros []int32
	// pending has a bit for each slot that a solve has yet to visit, and summary one for each nonzero word of pending.
	pending, summary []uint64
	negligible       float64
	touched          int // slots and entries, since it was last read
}

// reserve makes room for a number of slots.
func (w *workspace) reserve(slots int) {
	if slots >= len(w.x) {
		slots += slots/4 + 64
		w.x, w.nonzeros = make([]float64, slots), make([]int32, 0, slots)
		w.pending, w.summary = make([]uint64, slots>>6+1), make([]uint64, slots>>12+1)
	}
}

func (w *workspace) mark(k int32) {
	word := &w.pending[k>>6]
	if *word == 0 {
		w.summary[k>>12] |= 1 << (k >> 6 & 63)
	}
	*word |= 1 << (k & 63)
}

// begin starts a solve with t. It returns the number of entries that the solve may touch hypersparsely, and if
// that is positive has marked the nonzeros of the right-hand side.
func (w *workspace) begin(t *lists[entry]) (budget int) {
	budget = len(t.spans)/sparseShare - 2*len(w.nonzeros)
	if budget > 0 {
		for _, k := range w.nonzeros {
			w.mark(k)
		}
	}
	w.nonzeros = w.nonzeros[:0]
	return budget
}

// eliminate is the step x −= x[k]·t[k] of a hypersparse solve. It returns what is left of the budget, and marks no
// entries if that is nothing.
func (w *workspace) eliminate(t *lists[entry], k int32, budget int) int {
	x := w.x
	v := x[k]
	if math.Abs(v) <= w.negligible {
		x[k] = 0
		return budget - 1
	}
	w.nonzeros = append(w.nonzeros, k)
	list := t.at(k)
	subtract(x, v, list)
	budget -= 1 + len(list)
	w.touched += sparseShare + len(list)
	if budget > 0 {
		for _, e := range list {
			w.mark(e.at)
		}
		w.touched += (sparseShare - 1) * len(list)
	}
	return budget
}

// subtract takes factor times a list from x.
func subtract(x []float64, factor float64, list []entry) {
	for _, e := range list {
		x[e.at] -= factor * e.value
	}
}

// forward solves with a unit triangular matrix whose list k has entries after slot k only.
func (w *workspace) forward(t *lists[entry]) {
	budget, last := w.begin(t), -1
	for high := 0; budget > 0; {
		if w.summary[high] == 0 {
			if high++; high<<12 >= len(t.spans) {
				return
			}
			continue
		}
		word := high<<6 + bits.TrailingZeros64(w.summary[high])
		for w.pending[word] != 0 && budget > 0 {
			last = word<<6 + bits.TrailingZeros64(w.pending[word])
			w.pending[word] &= w.pending[word] - 1
			budget = w.eliminate(t, int32(last), budget)
		}
		w.summary[high] &^= 1 << (word & 63)
	}
	w.sweep(t, last+1, 1)
}

// backward solves with a unit triangular matrix whose list k has entries before slot k only.
func (w *workspace) backward(t *lists[entry]) {
	budget, last := w.begin(t), len(t.spans)
	for high := last >> 12; budget > 0; {
		if w.summary[high] == 0 {
			if high--; high < 0 {
				return
			}
			continue
		}
		word := high<<6 + bits.Len64(w.summary[high]) - 1
		for w.pending[word] != 0 && budget > 0 {
			last = word<<6 + bits.Len64(w.pending[word]) - 1
			w.pending[word] &^= 1 << (last & 63)
			budget = w.eliminate(t, int32(last), budget)
		}
		w.summary[high] &^= 1 << (word & 63)
	}
	w.sweep(t, last-1, -1)
}

// sweep finishes a solve densely, from a slot on and in the direction of step.
func (w *workspace) sweep(t *lists[entry], from, step int) {
	clear(w.pending[:len(t.spans)>>6+1])
	clear(w.summary)
	spans, store, negligible := t.spans, t.store, w.negligible
	x, nonzeros, touched := w.x[:len(spans)], w.nonzeros, len(spans)/2
	for k := from; uint(k) < uint(len(x)); k += step {
		v := x[k]
		if v == 0 {
			continue
		}
		if math.Abs(v) <= negligible {
			x[k] = 0
			continue
		}
		nonzeros = append(nonzeros, int32(k))
		list := store[spans[k].start:spans[k].end]
		subtract(x, v, list)
		touched += sparseShare + len(list)
	}
	w.nonzeros = nonzeros
	w.touched += touched
}
