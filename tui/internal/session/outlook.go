package session

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/words"
)

// Outlook is the trade-off just ahead of an entry of the history, in words.
type Outlook struct {
	Text  string
	Entry int
	// settings are those that it was asked for, and nil before that. found is set once the answer is in.
	settings *study.Settings
	found    bool
	// onlyPoints is what the wording took the frontier for.
	onlyPoints bool
}

// peekStep is a share of an objective's range that is short enough to stay on the segment that begins at a solution.
const peekStep = 1e-4

func (o Outlook) isFor(entry int, settings study.Settings) bool {
	return o.settings != nil && o.Entry == entry && o.settings.Direction.Objective == settings.Direction.Objective &&
		o.settings.Preferences.Normalize == settings.Preferences.Normalize &&
		slices.Equal(o.settings.Preferences.Limits, settings.Preferences.Limits)
}

// lookAhead uses an idle solver to learn the local trade-off with a tiny step, which is
// not recorded. It tries the objective being improved, and the next if that is at its best.
func (s *Session) lookAhead() {
	settings, entry := s.Study.Settings(), s.Study.Position()
	asked := s.Outlook.isFor(entry, settings) && s.Outlook.onlyPoints == s.Scale.OnlyPoints && (s.Outlook.found || s.Jobs.Running(jobs.Spare))
	if asked || s.Jobs.Awaited() != nil || s.Holding || entry < 0 || !s.Scale.HasPayoff() {
		return
	}
	now := s.Current()
	if !s.OnFrontier(now) {
		s.Jobs.Drop(jobs.Spare)
		s.Outlook = Outlook{}
		return
	}
	s.Outlook = Outlook{Entry: entry, settings: &settings, onlyPoints: s.Scale.OnlyPoints}
	answer := func(text string) { s.Outlook.Text, s.Outlook.found = text, true }
	solver, k, first := s.Solver, s.Scale.Objectives(), max(0, settings.Direction.Objective)
	s.Jobs.Start(&jobs.Job{Slot: jobs.Spare}, func(ctx context.Context) func() {
		for i := range k {
			j := (first + i) % k
			ahead, err := solver.Step(ctx, now.Solution, engine.Direction{Objective: j, Step: peekStep}, settings.Preferences)
			switch {
			case err == nil:
				return func() {
					text := describePeek(&s.Scale, j, now.Objectives, ahead)
					if j != first {
						text = s.Scale.AtBest(first, now.Objectives, s.Choices().Limits) + " " + text
					}
					answer(text)
				}
			case !errors.Is(err, engine.ErrAtOptimum):
				return func() { answer("") } // a real step will report it
			}
		}
		return func() { answer("No objective can be improved from here.") }
	})
}

// describePeek tells what a tiny step in objective j has cost.
func describePeek(scale *words.Scale, j int, from []float64, ahead engine.Solution) string {
	if !ahead.CrossedGap {
		return scale.Rate(j, from, ahead.Objectives)
	}
	lead := "A gap lies ahead: "
	if scale.OnlyPoints {
		lead = "To the next solution, "
	}
	return lead + scale.ExchangeInSizes(j, from, ahead.Objectives, func(i int) string {
		change := math.Abs(ahead.Objectives[i] - from[i])
		// Past an open end the gain has no least size, and the one found is only the peek's own.
		if i == j && change < peekStep*scale.Span(j) {
			return "at all"
		}
		return "by " + report.Round(change, words.RateDigits)
	})
}
