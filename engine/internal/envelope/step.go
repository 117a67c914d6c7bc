package envelope

// landing is the share of a step by which a walk passes an open end. Close to the end, the
// solution shows what the gap cost; the paper's example 1 lands a third of a step in, too.
const landing = 1.0 / 3

// Move is one step of a walk.
type Move struct {
	To Point
	// Gap reports that the move jumped.
	Gap bool
	// Leap reports that it jumped over levels, up from Left, that all have the loss of To.
	Leap bool
	Left float64
}

// Step walks along the pieces that follow a point, until its level has risen by size or the
// stretch ends. From the end of a stretch it jumps to the next. It reports false if the pieces
// lead nowhere higher.
func (r Resolution) Step(from Point, pieces []Piece, size float64) (Move, bool) {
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
		if p.To.Level > target+r.Same() {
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
