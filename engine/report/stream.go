package report

import (
	"io"
	"math"
)

// flushSize is large enough to make system calls rare and small enough to stay in the cache.
const flushSize = 128 << 10

// A stream collects output and keeps the first error in writing it.
type stream struct {
	buf     []byte
	w       io.Writer
	flushed bool
	err     error
}

func (s *stream) raw(text string) { s.buf = append(s.buf, text...) }

// proceed writes the buffer if it is full, and reports whether more output is of any use.
func (s *stream) proceed() bool {
	if len(s.buf) >= flushSize {
		return s.flush() == nil
	}
	return s.err == nil
}

func (s *stream) flush() error {
	if s.err == nil {
		_, s.err = s.w.Write(s.buf)
	}
	s.buf, s.flushed = s.buf[:0], true
	return s.err
}

// A vectorText writes one vector after another, each value behind its own prefix.
// Neighbouring solutions share most of their values, so the text of each run of unchanged
// values is copied from the previous vector's.
type vectorText struct {
	prefixes   []string
	chosen     []int // the places of the values to write, or nil for all
	gathered   []float64
	values     []float64
	text, next []byte
	ends       []int // where each value ends in text
}

func newVectorText(prefixes []string, chosen []int) *vectorText {
	return &vectorText{prefixes: prefixes, chosen: chosen, ends: make([]int, len(prefixes))}
}

// render returns the text of a vector, which is valid until the next call.
func (t *vectorText) render(values []float64) []byte {
	if t.chosen != nil && len(values) > 0 {
		t.gathered = t.gathered[:0]
		for _, j := range t.chosen {
			t.gathered = append(t.gathered, values[j])
		}
		values = t.gathered
	}
	next, old, ends := t.next[:0], t.values, t.ends
	from := 0 // where the text of value i starts in t.text
	for i := 0; i < len(values); {
		start, shift := from, len(next)-from
		for ; i < len(old) && values[i] == old[i]; i++ {
			from = ends[i]
			ends[i] += shift
		}
		next = append(next, t.text[start:from]...)
		if i < len(values) {
			next = appendValue(append(next, t.prefixes[i]...), values[i])
			from, ends[i] = ends[i], len(next)
			i++
		}
	}
	t.text, t.next, t.values = next, t.text, append(old[:0], values...)
	return next
}

// appendValue appends a value at full precision, or null for one that JSON cannot hold.
func appendValue(b []byte, v float64) []byte {
	if math.IsInf(v, 0) || math.IsNaN(v) {
		return append(b, "null"...)
	}
	return appendExact(b, v)
}
