package envelope

import (
	"math"
	"slices"
	"sort"
)

// Point is a solution, with its loss and gain.
type Point struct {
	Loss, Gain float64
	Level      float64   // the objective that improves; Gain, unless the program is augmented
	X          []float64 // its variables
}

// Position is the θ at which p's hinge turns.
func (p Point) Position() float64 { return p.Loss + p.Gain }

// Mix returns the point a share t of the way from a to b.
func Mix(a, b Point, t float64) Point {
	switch {
	case t <= 0:
		return a
	case t >= 1:
		return b
	}
	// Measured from the nearer end, a value far smaller than the other end's keeps its digits.
	if t > 0.5 {
		a, b, t = b, a, 1-t
	}
	mix := func(u, v float64) float64 { return u + t*(v-u) }
	p := Point{mix(a.Loss, b.Loss), mix(a.Gain, b.Gain), mix(a.Level, b.Level), make([]float64, len(a.X))}
	for j := range p.X {
		p.X[j] = mix(a.X[j], b.X[j])
	}
	return p
}

// Segment is the convex hull of two solutions, all of it feasible, with From.Gain ≤ To.Gain. Its ends may coincide.
type Segment struct{ From, To Point }

// Line is the function Value + Slope·(θ − Origin).
type Line struct{ Origin, Value, Slope float64 }

// At returns the line's value at θ.
func (l Line) At(theta float64) float64 { return l.Value + l.Slope*(theta-l.Origin) }

// arc is a straight part of the envelope, which lasts until the next arc starts.
type arc struct {
	start float64
	Line
	segment *Segment
}

// Envelope is E(θ) over the known solutions.
type Envelope struct {
	Resolution
	// Convex says that the feasible set is convex, so that the frontier has no gap.
	Convex bool
	// LossSlack and GainSlack are almost one step of an objective that takes only integral multiples of that
	// step, and else zero. A hinge becomes max(Loss − LossSlack, θ − Gain − GainSlack), which prunes the leaves
	// that cannot gain a full step. Set them before the first Add.
	LossSlack, GainSlack float64

	arcs, scratch []arc
}

// find returns the index of the arc that holds θ.
func (e *Envelope) find(theta float64) int {
	return sort.Search(len(e.arcs)-1, func(i int) bool { return e.arcs[i+1].start > theta })
}

func (e *Envelope) end(i int) float64 {
	if i+1 < len(e.arcs) {
		return e.arcs[i+1].start
	}
	return math.Inf(1)
}

// At returns the envelope at θ. The envelope must hold a solution.
func (e *Envelope) At(theta float64) float64 { return e.arcs[e.find(theta)].At(theta) }

// After returns the end of the arc that lies count arcs beyond the one that holds θ, or +∞.
func (e *Envelope) After(theta float64, count int) float64 { return e.end(e.find(theta) + count) }

// Add replaces E by its minimum with the hinges of a segment, and reports whether E fell by more than rounding error.
func (e *Envelope) Add(s Segment) bool {
	noise := e.noise()
	switch {
	case s.To.Gain-s.From.Gain <= noise && s.From.Loss <= s.To.Loss:
		s.To = s.From
	case s.To.Loss-s.From.Loss <= noise:
		s.From = s.To
	}
	shift := e.GainSlack - e.LossSlack
	from, to := s.From.Position()+shift, s.To.Position()+shift
	low, high := s.From.Loss-e.LossSlack, s.To.Loss-e.LossSlack
	hinge := append(make([]arc, 0, 3), arc{math.Inf(-1), Line{from, low, 0}, &s})
	if to > from {
		hinge = append(hinge, arc{from, Line{from, low, (high - low) / (to - from)}, &s})
	}
	hinge = append(hinge, arc{to, Line{to, high, 1}, &s})
	if len(e.arcs) == 0 {
		e.arcs = slices.Clone(hinge)
		return true
	}
	// The envelope's slopes lie from 0 to 1, so beyond these arcs the hinge stays above it.
	first, last := e.find(from), e.find(to)
	for first > 0 && e.arcs[first].At(e.arcs[first].start) > low {
		first--
	}
	for last+1 < len(e.arcs) && e.arcs[last].At(e.end(last)) > high+e.end(last)-to {
		last++
	}
	if !e.merge(hinge, first, last) {
		return false
	}
	e.arcs = slices.Replace(e.arcs, first, last+1, e.scratch...)
	return true
}

// merge writes the minimum of a hinge and the arcs from first to last to e.scratch, and reports
// whether the hinge has a part in it.
func (e *Envelope) merge(hinge []arc, first, last int) (improved bool) {
	noise := e.noise()
	e.scratch = e.scratch[:0]
	emit := func(start float64, a arc) {
		if n := len(e.scratch); n == 0 || e.scratch[n-1].segment != a.segment || e.scratch[n-1].Line != a.Line {
			a.start = start
			e.scratch = append(e.scratch, a)
		}
	}
	for i, start := first, e.arcs[first].start; i <= last; {
		for len(hinge) > 1 && hinge[1].start <= start {
			hinge = hinge[1:]
		}
		old, end := e.arcs[i], e.end(i)
		if len(hinge) > 1 && hinge[1].start < end {
			end = hinge[1].start
		} else {
			i++
		}
		before, after := differences(old.Line, hinge[0].Line, start, end)
		switch {
		case before <= noise && after <= noise:
			emit(start, old)
		case before >= -noise && after >= -noise:
			emit(start, hinge[0])
		case before > 0:
			emit(start, hinge[0])
			emit(crossing(start, end, before, after), old)
		default:
			emit(start, old)
			emit(crossing(start, end, before, after), hinge[0])
		}
		improved = improved || before > noise || after > noise
		start = end
	}
	return improved
}

// differences returns a(θ) − b(θ) at each end of an interval. Towards an infinite end the two must be parallel.
func differences(a, b Line, start, end float64) (before, after float64) {
	if math.IsInf(start, 0) {
		start = end
	} else if math.IsInf(end, 0) {
		end = start
	}
	return a.At(start) - b.At(start), a.At(end) - b.At(end)
}

// crossing returns where a linear function, with the given values at start and end, is zero.
func crossing(start, end, before, after float64) float64 {
	return start + (end-start)*before/(before-after)
}

// Segments returns the segments that make up the envelope from one θ to another, in order.
func (e *Envelope) Segments(from, to float64) []Segment {
	var segments []Segment
	first, last := e.find(from), e.find(to)
	for i := first; i <= last; i++ {
		if i == first || e.arcs[i].segment != e.arcs[i-1].segment {
			segments = append(segments, *e.arcs[i].segment)
		}
	}
	return segments
}

// Forget frees the solutions that matter only before θ, once there are many. It reports whether
// it did; the envelope is then higher before θ.
func (e *Envelope) Forget(theta float64) bool {
	if len(e.arcs) == 0 {
		return false
	}
	many := min(leastForgotten, mostRemembered/(1+2*len(e.arcs[0].segment.From.X)))
	if e.find(theta) < max(1, many, len(e.arcs)/2) {
		return false
	}
	rest := e.Segments(theta, math.Inf(1))
	e.arcs, e.scratch = nil, nil
	for _, s := range rest {
		e.Add(s)
	}
	return true
}
