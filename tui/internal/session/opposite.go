package session

import (
	"math"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/tui/internal/frontier"
)

// opposite is the frontier of the other reading under the same pins, which shows the price of safety.
type opposite struct {
	// shown is what to draw of it. It has no pieces where the two frontiers are the same.
	shown frontier.Other
	// whole is all of it, or a cover to within share, once that is known and until it has been compared.
	whole []engine.Piece
	share float64
	// taken is set once it has been looked up in the study, begun once its search has been tried, and told once
	// the user has heard that the frontiers are the same.
	taken, begun, told bool
}

// standingBack is the most that a margin from the follower's thresholds costs, as a share of an objective's range.
const standingBack = 1e-3

// compareReadings takes the other reading's frontier from the study. In the pessimistic reading it traces the optimistic
// one if need be, but never the other way round: who does not ask for safety does not pay for it.
func (s *Session) compareReadings() {
	o, other := &s.opposite, s.Study.Scope().OtherReading()
	if !s.Scale.HasPayoff() || s.TableLimits != nil {
		return
	}
	if !o.taken {
		o.taken = true
		traced, cover := s.Study.FrontierIn(other), s.Study.Cover(other)
		o.shown = frontier.Other{Name: report.Reading(other.Pessimistic), Pieces: traced.Pieces}
		if !traced.Complete && len(cover.Pieces) > 0 {
			o.shown.Pieces = cover.Pieces
		}
		if traced.Complete || len(cover.Pieces) > 0 && s.Scale.Objectives() > 2 {
			o.whole, o.share, o.begun = o.shown.Pieces, cover.Share, true
		}
	}
	switch {
	case o.whole != nil && s.Frontier.Complete:
		s.compareWith(s.Frontier.Pieces, "frontier")
	case o.whole != nil && len(s.Cover.Pieces) > 0 && s.Cover.Share == o.share:
		s.compareWith(s.Cover.Pieces, "choices")
	case !o.begun && s.Frontier.Complete && s.Pessimistic():
		o.begun = true
		s.traceBehind(opposing, s.explored, other.Pessimistic, func(t frontier.Trace) {
			o.taken = false
			s.Check(s.Study.SetFrontierIn(other, t.ToKeep()))
		})
	}
}

// compareWith puts the other frontier away if the present one is the same, and says so the first time.
func (s *Session) compareWith(present []engine.Piece, noun string) {
	o := &s.opposite
	other := o.whole
	o.whole = nil
	text := "Both readings have the same " + noun + "."
	if !samePieces(present, other, s.Scale.Alike) {
		text = "Both readings have the same " + noun + ", but for a margin of under 0.1%."
		if !samePieces(present, other, s.withinMargin) {
			return
		}
	}
	o.shown.Pieces = nil
	if !o.told && s.Notice.Tone <= News {
		o.told = true
		s.Say("%s", text)
	}
}

func (s *Session) withinMargin(a, b []float64) bool {
	for j := range a {
		if math.Abs(s.Scale.Difference(j, a[j], b[j])) > standingBack*s.Scale.Span(j) {
			return false
		}
	}
	return true
}

// samePieces reports whether each piece of either frontier has one with alike ends in the other.
// Those of two objectives are in the same order, so the search mostly ends where it begins.
func samePieces(a, b []engine.Piece, alike func(p, q []float64) bool) bool {
	within := func(some, all []engine.Piece) bool {
		for i, piece := range some {
			matches := func(other engine.Piece) bool {
				return slices.EqualFunc(piece.Points, other.Points, func(p, q engine.End) bool { return alike(p.Objectives, q.Objectives) })
			}
			if !slices.ContainsFunc(all[min(i, len(all)):], matches) && !slices.ContainsFunc(all, matches) {
				return false
			}
		}
		return true
	}
	return within(a, b) && within(b, a)
}
