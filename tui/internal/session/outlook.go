package session

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/words"
)

// outlook is the trade-off ahead of a solution, in words, and what it was found for.
type outlook struct {
	text     string
	entry    int
	settings *study.Settings // nil if nothing was asked yet
}

// peekStep is short enough to stay on the segment that begins at a solution.
const peekStep = 1e-4

func (o outlook) isFor(entry int, settings study.Settings) bool {
	return o.settings != nil && o.entry == entry && o.settings.Direction.Objective == settings.Direction.Objective &&
		o.settings.Preferences.Normalize == settings.Preferences.Normalize &&
		slices.Equal(o.settings.Preferences.Limits, settings.Preferences.Limits)
}

// lookAhead uses an idle solver to learn the local trade-off with a tiny step, which is
// not recorded. It tries the objective being improved, and the next if that is at its best.
func (s *Session) lookAhead() {
	settings, entry := s.Study.Settings(), s.Study.Position()
	if s.Job != nil || s.Holding || entry < 0 || !s.HasPayoff() || s.outlook.isFor(entry, settings) || !s.onFrontier() {
		return
	}
	s.cancelPeek()
	s.outlook = outlook{entry: entry, settings: &settings}
	solver, from, k := s.Solver, s.Current().Solution, s.Objectives()
	first := max(0, settings.Direction.Objective)
	s.Peek = s.spawn("", func(ctx context.Context) func() {
		for i := range k {
			j := (first + i) % k
			ahead, err := solver.Step(ctx, from, engine.Direction{Objective: j, Step: peekStep}, settings.Preferences)
			if err == nil {
				return func() { s.outlook.text = s.describeOutlook(first, j, from, ahead) }
			}
			if !errors.Is(err, engine.ErrAtOptimum) {
				return func() {} // a real step will report it
			}
		}
		return func() { s.outlook.text = "No objective can be improved from here." }
	})
}

// onFrontier reports whether the current solution is known to be Pareto optimal under the
// present pins. Only there is a trade-off to speak of.
func (s *opened) onFrontier() bool {
	return isProved(s.Current()) && s.PinCaveat() == ""
}

func (s *Session) cancelPeek() {
	if s.Peek != nil {
		s.Peek.cancel()
		s.Peek, s.outlook = nil, outlook{}
	}
}

func (s *opened) describeOutlook(wanted, j int, from, ahead engine.Solution) string {
	text := s.Rate(j, from.Objectives, ahead.Objectives)
	if ahead.CrossedGap {
		text = "A gap lies ahead: " + s.ExchangeInSizes(j, from.Objectives, ahead.Objectives, func(i int) string {
			change := math.Abs(ahead.Objectives[i] - from.Objectives[i])
			// Past an open end the gain has no least size, and the one found is only the peek's own.
			if i == j && change < peekStep*s.Span(j) {
				return "at all"
			}
			return "by " + report.Round(change, words.RateDigits)
		})
	}
	if j != wanted {
		text = s.atBest(wanted, from) + " " + text
	}
	return text
}

// TradeOff returns the outlook or, until that is known, the slope of the last step.
func (s *opened) TradeOff() string {
	if caveat := s.PinCaveat(); caveat != "" {
		return caveat
	}
	switch e := s.Current(); e.Move.Kind {
	case study.Tried:
		return s.verdict(e)
	case study.Unproved:
		return describeUnproved(e)
	default:
	}
	if s.Objectives() == 1 {
		return "This is the optimum. With one objective there is nothing to trade off."
	}
	if s.outlook.text != "" && s.outlook.entry == s.Study.Position() {
		return s.outlook.text
	}
	if e := s.Current(); e.Move.Kind == study.Stepped && !e.CrossedGap && e.From >= 0 {
		return s.Rate(e.Move.Objective, s.Before(e).Objectives, e.Objectives)
	}
	return ""
}
