package envelope

// Span says that a leaf's optimum of (7) is at least Bound(θ) for From ≤ θ ≤ To.
type Span struct {
	From, To float64
	Bound    Line
}

// Opening is the θ that maximizes E(θ) − Bound(θ) over some spans, with that difference as Depth.
type Opening struct {
	Theta, Depth float64
}

// Raise appends to dst the spans with the bounds max(Bound, line), split where the two cross.
func Raise(dst, spans []Span, line Line) []Span {
	for _, s := range spans {
		before, after := differences(line, s.Bound, s.From, s.To)
		switch {
		case before <= 0 && after <= 0:
			dst = append(dst, s)
		case before >= 0 && after >= 0:
			dst = append(dst, Span{s.From, s.To, line})
		case before > 0:
			middle := crossing(s.From, s.To, before, after)
			dst = append(dst, Span{s.From, middle, line}, Span{middle, s.To, s.Bound})
		default:
			middle := crossing(s.From, s.To, before, after)
			dst = append(dst, Span{s.From, middle, s.Bound}, Span{middle, s.To, line})
		}
	}
	return dst
}

// Clip returns the parts of the spans up to θ = to. It changes the last of them in place.
func Clip(spans []Span, to float64) []Span {
	for i := range spans {
		if spans[i].From >= to {
			return spans[:i]
		}
		spans[i].To = min(spans[i].To, to)
	}
	return spans
}

// Trim appends to dst the parts of the spans where Bound(θ) < E(θ) − gap, in which the leaf may still improve
// on E. It also returns the spans' Opening.
func (e *Envelope) Trim(dst, spans []Span, gap float64) ([]Span, Opening) {
	var deepest Opening
	for _, s := range spans {
		i, start := e.find(s.From), s.From
		before := e.arcs[i].At(start) - s.Bound.At(start) - gap
		if before+gap > deepest.Depth {
			deepest = Opening{start, before + gap}
		}
		from := start
		for ; start < s.To; i++ {
			end := min(e.end(i), s.To)
			after := e.arcs[i].At(end) - s.Bound.At(end) - gap
			if after+gap > deepest.Depth {
				deepest = Opening{end, after + gap}
			}
			if before > 0 && after <= 0 {
				dst = append(dst, Span{from, crossing(start, end, before, after), s.Bound})
			} else if before <= 0 && after > 0 {
				from = crossing(start, end, before, after)
			}
			start, before = end, after
		}
		if before > 0 {
			dst = append(dst, Span{from, s.To, s.Bound})
		}
	}
	return dst, deepest
}
