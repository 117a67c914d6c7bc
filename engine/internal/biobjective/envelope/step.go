package envelope

// Move is one step of a walk.
type Move struct {
	To Point
	// Gap reports that the move crossed a gap in the frontier.
	Gap bool
	// Leap reports that it landed on a closed end: To is then the best solution for every required level in
	// (Left, To.Level]. Left is the level at which the gap begins.
	Leap bool
	Left float64
}

// Step walks along the pieces that follow a point, until its level has risen by size or the
// stretch ends. From the end of a stretch it jumps to the next. It reports false if the pieces
// lead nowhere higher. A step goes further by up to overshoot if that takes it to the end of a piece.
func (r Resolution) Step(from Point, pieces []Piece, size, overshoot float64) (Move, bool) {
	move, moved := Move{To: from}, false
	target := from.Level + size
	var last Piece
	for _, p := range pieces {
		if p.To.Level <= move.To.Level+r.Same()/2 {
			continue
		}
		if !p.Joined {
			if moved && !last.OpenTo {
				break
			}
			if moved && move.Gap { // a stretch that is open at both ends and shorter than the landing
				move.To = last.atLevel((max(move.Left, last.From.Level) + last.To.Level) / 2)
				break
			}
			move.Gap, move.Left = true, move.To.Level
			if !p.OpenFrom && p.From.Level > move.To.Level+r.Same()/2 {
				move.To, move.Leap = p.From, true
				return move, true
			}
			target = max(move.To.Level, p.From.Level) + landing*size
		}
		if p.To.Level > target+overshoot+r.Same() {
			move.To = p.atLevel(target)
			return move, true
		}
		move.To, moved, last = p.To, true, p
		if p.To.Level >= target-r.Same() && !p.OpenTo {
			break
		}
	}
	return move, moved
}

func (s Segment) atLevel(level float64) Point {
	return Mix(s.From, s.To, (level-s.From.Level)/(s.To.Level-s.From.Level))
}

// Snap returns a point of the envelope within lossError and gainError of p, or p if there is none. It undoes
// the rounding of reported objective values. It prefers the end of a segment, so that a step does not end
// where it began.
func (e *Envelope) Snap(p Point, lossError, gainError float64) Point {
	theta, snapped := p.Position(), p
	lossError, gainError = lossError+e.noise(), gainError+e.noise()
	for _, s := range e.Segments(theta-lossError-gainError, theta+lossError+gainError) {
		first, last := 0.0, 1.0 // the range of t for which Mix(s.From, s.To, t) is within both errors
		for _, axis := range [2]struct{ from, to, at, error float64 }{
			{s.From.Loss, s.To.Loss, p.Loss, lossError}, {s.From.Gain, s.To.Gain, p.Gain, gainError},
		} {
			length := max(axis.to-axis.from, e.noise()/2)
			first, last = max(first, (axis.at-axis.error-axis.from)/length), min(last, (axis.at+axis.error-axis.from)/length)
		}
		if first <= last && last == 1 {
			snapped = s.To
		} else if first <= last {
			snapped = Mix(s.From, s.To, (first+last)/2)
		}
	}
	return snapped
}
