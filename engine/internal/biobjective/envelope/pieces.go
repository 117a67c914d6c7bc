package envelope

import "math"

// Piece is a part of the frontier: a segment, or an isolated point if Isolated is set.
type Piece struct {
	Segment
	Isolated bool
	// OpenFrom and OpenTo report that an end is dominated.
	OpenFrom, OpenTo bool
	// Joined reports that the piece starts where the one before it ends.
	Joined bool
}

// Mixable reports whether every convex combination of two solutions is feasible.
type Mixable func(a, b Point) bool

// Pieces reads the frontier that follows a point off the envelope, as far as θ = to. With a
// Mixable, segments that continue one another in a straight line become one.
func (e *Envelope) Pieces(after Point, to float64, mixable Mixable) []Piece {
	list := pieceList{Resolution: e.Resolution, convex: e.Convex, pieces: []Piece{{Segment: Segment{after, after}}}, mixable: mixable}
	from := after.Position()
	for i, last := e.find(from), e.find(to); i <= last; i++ {
		a := e.arcs[i]
		s := *a.segment
		switch a.Slope {
		case 0:
			list.addPoint(s.From)
		case 1:
			list.addPoint(s.To)
		default:
			list.addSegment(Segment{s.at(max(a.start, from), e.noise()), s.at(min(e.end(i), to), e.noise())})
		}
	}
	return list.pieces[1:]
}

// Settled reports whether a point read off E is Pareto optimal, given that E is exact up to θ = proved. It is
// if E(proved) > p.Loss: a solution with no more loss and a later position would hold E(proved) at or below p.Loss.
func (e *Envelope) Settled(p Point, proved float64) bool {
	return p.Loss < e.At(proved)-2*e.Same()
}

// at returns the point of a segment whose hinge turns at θ, or the end within rounding of it.
func (s Segment) at(theta, noise float64) Point {
	from, to := s.From.Position(), s.To.Position()
	switch {
	case theta <= from+noise:
		return s.From
	case theta >= to-noise:
		return s.To
	}
	return Mix(s.From, s.To, (theta-from)/(to-from))
}

// pieceList collects pieces in order, and settles how each relates to its neighbours. Its first
// piece is the point that the others follow.
type pieceList struct {
	Resolution
	convex  bool
	pieces  []Piece
	mixable Mixable
}

func (l *pieceList) last() *Piece { return &l.pieces[len(l.pieces)-1] }

func (l *pieceList) addPoint(p Point) {
	if p.Gain > l.last().To.Gain+l.Same() {
		l.add(Piece{Segment: Segment{p, p}, Isolated: true})
	}
}

func (l *pieceList) addSegment(s Segment) {
	loss, gain, noise := s.To.Loss-s.From.Loss, s.To.Gain-s.From.Gain, l.noise()
	switch {
	case s.To.Gain <= l.last().To.Gain+noise:
	case gain <= noise:
		l.addPoint(s.From)
	case loss <= noise || max(loss, gain) <= l.Same():
		// A sliver that only continues a segment adds nothing, and is no isolated point.
		if last := l.last(); last.Isolated || s.To.Position()-last.To.Position() > 4*l.Same() {
			l.addPoint(s.To)
		}
	default:
		l.add(Piece{Segment: s})
	}
}

// add appends a piece. It drops the isolated points that the piece dominates, marks an end as open where its
// neighbour weakly dominates it, and merges collinear segments.
func (l *pieceList) add(p Piece) {
	for l.last().Isolated && p.From.Loss <= l.last().To.Loss+l.Same() {
		l.pieces = l.pieces[:len(l.pieces)-1]
	}
	last := l.last()
	// What looks like a gap in a convex frontier is a stretch whose slope is too near 0 or ∞ to be resolved.
	if l.convex && last.To.X != nil {
		if last.Isolated || len(l.pieces) > 1 && p.To.Loss <= last.To.Loss+l.noise() {
			last.To, last.Isolated = p.To, false
			return
		}
		p.From, p.Isolated = last.To, false
	}
	loses, gains := p.From.Loss > last.To.Loss+l.Same(), p.From.Gain > last.To.Gain+l.Same()
	if loses != gains && !last.Isolated && !p.Isolated && l.continues(last.Segment, p.Segment) {
		loses, gains = false, false
	}
	p.Joined = !loses && !gains
	p.OpenFrom = loses && !gains
	last.OpenTo = gains && !loses
	if p.Joined && len(l.pieces) > 1 && l.mixable != nil && l.straight(last.From, last.To, p.To) && l.mixable(last.From, p.To) {
		last.To = p.To
		return
	}
	l.pieces = append(l.pieces, p)
}

// continues reports whether the tiny gap between two segments is closed, within the resolution, by
// prolonging one of them. Where a frontier is nearly parallel to an axis, a search does not see a short
// segment there, and its absence must not be read as an open end.
func (r Resolution) continues(a, b Segment) bool {
	loss, gain := b.From.Loss-a.To.Loss, b.From.Gain-a.To.Gain
	along := func(s Segment) bool {
		run, rise := s.To.Loss-s.From.Loss, s.To.Gain-s.From.Gain
		return math.Abs(loss*rise-gain*run) < r.Same()*math.Hypot(run, rise)
	}
	return max(loss, gain) <= r.Lookahead() && (along(a) || along(b))
}

// straight reports whether b lies on the line from a to c.
func (r Resolution) straight(a, b, c Point) bool {
	t := (b.Position() - a.Position()) / (c.Position() - a.Position())
	return math.Abs(a.Loss+t*(c.Loss-a.Loss)-b.Loss) <= r.noise()/100
}
