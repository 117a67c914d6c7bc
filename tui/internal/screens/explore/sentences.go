package explore

import (
	"cmp"
	"math"

	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/words"
)

// tradeOff returns the sentence under the objectives: a caveat about the current solution if
// there is one, else the trade-off ahead or, until that is known, the slope of the last step.
func (e *Screen) tradeOff() string {
	now := e.Current()
	caveat := cmp.Or(e.Scale.PinCaveat(now, e.Pins()), e.Scale.LimitCaveat(now.Objectives, e.Choices().Limits))
	switch {
	case now.Pessimistic != e.Pessimistic():
		return words.ReadingCaveat(now)
	case now.Move.Kind == study.Tried && e.Scale.PinCaveat(now, e.Pins()) == "":
		return verdict(&e.Scale, now)
	case caveat != "":
		return caveat
	case now.Pessimistic && now.Move.Kind == study.Projected && now.From >= 0 && !e.Study.History()[now.From].Pessimistic:
		return e.Scale.DescribeGuarantee(e.Study.History()[now.From], now)
	case now.Move.Kind == study.Unproved && math.IsInf(now.Gap, 1):
		return "Unproved: another solution may be better."
	case now.Move.Kind == study.Unproved:
		return "Unproved: another may come closer, by up to " + report.Round(100*now.Gap, 2) + "% of the ranges."
	case e.Scale.Objectives() == 1:
		return "This is the optimum. With one objective there is nothing to trade off."
	case e.Outlook.Text != "" && e.Outlook.Entry == e.Study.Position():
		return e.Outlook.Text
	case now.Move.Kind == study.Stepped && !now.CrossedGap && !e.Scale.OnlyPoints && now.From >= 0 && e.OnFrontier(e.Study.History()[now.From]):
		return e.Scale.Rate(now.Move.Objective, session.Before(e.Study, now).Objectives, now.Objectives)
	}
	return ""
}

// verdict says whether a tried decision can be bettered.
func verdict(scale *words.Scale, e study.Entry) string {
	switch {
	case e.Better != nil:
		return "Yours can be beaten: another decision " + scale.Gains(e.Objectives, e.Better.Objectives) + "."
	case len(e.Pins) > 0:
		return "With these pins, no decision beats yours."
	default:
		return "No decision beats yours: any gain would cost something."
	}
}

// aboutStep says what was unusual about the step that led here, if anything.
func (e *Screen) aboutStep() string {
	now := e.Current()
	before := session.Before(e.Study, now)
	switch {
	case now.Move.Kind != study.Stepped:
	case words.OnlyResponseDiffers(e.Model(), before, now.Solution):
		return "This step changed no decision, only the follower's choice among ties."
	case now.CrossedGap && !e.Scale.OnlyPoints:
		return "Crossed a gap: " + e.Scale.Exchange(now.Move.Objective, before.Objectives, now.Objectives, 1, words.ChangeDigits)
	}
	return ""
}

// doubt says what the follower's ties could do to the current solution, if anything.
func (e *Screen) doubt() string {
	if e.NoWorstCase[e.Study.Position()] {
		return "Rounding error kept this solution's worst case from being worked out."
	}
	return e.Scale.DescribeWorstCase(e.Current().Solution)
}

// describeReach says how far the limits let the objectives be improved, where that is less far than without them.
func (e *Screen) describeReach() string {
	var parts []string
	for j, best := range e.Reach.Table.Ideal {
		if ideal := e.Scale.Payoff.Ideal[j]; e.Scale.Better(j, ideal, best) {
			parts = append(parts, words.Abridge(e.Scale.Name(j), words.LongestName)+" can reach "+e.Scale.Number(j, best, ideal))
		}
	}
	if parts == nil {
		return ""
	}
	return "Within the limits, " + words.Enumerate(parts) + "."
}
