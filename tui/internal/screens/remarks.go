package screens

import (
	"math"
	"slices"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// Roles says what the user has made of a solution, which some entries hold: the final choice, the
// baseline, a bookmark. It never hides that the solution is unproved.
func (c Context) Roles(entries []int) string {
	t := c.Theme
	var roles []string
	if slices.Contains(entries, c.Study.Final()) {
		roles = append(roles, t.Warning.Render("final choice"))
	}
	if slices.Contains(entries, c.Study.Baseline()) {
		roles = append(roles, t.Reference.Render("baseline"))
	}
	for _, entry := range entries {
		note, marked := c.Study.Note(entry)
		if label := t.Good.Render(strings.TrimSpace("★ " + report.Printable(note))); marked && !slices.Contains(roles, label) {
			roles = append(roles, label)
		}
	}
	isProved := func(entry int) bool { return c.Study.History()[entry].Move.Kind != study.Unproved }
	if len(roles) > 0 && !slices.ContainsFunc(entries, isProved) {
		roles = slices.Insert(roles, 0, t.Warning.Render("unproved"))
	}
	return words.Phrases(roles...)
}

// FoundUnder returns the pins and limits of an entry. Limits play no part in a decision of the user's own.
func (c Context) FoundUnder(e study.Entry) ([]engine.Fix, []engine.Limit) {
	if e.Move.Kind == study.Tried {
		return e.Pins, nil
	}
	return e.Pins, e.Preferences.Limits
}

// Conditions puts pins and limits into words, as in "with tax at 5 (pinned), and cost at most 9".
func (c Context) Conditions(pins []engine.Fix, limits []engine.Limit) string {
	var parts []string
	if len(pins) > 0 {
		parts = append(parts, c.Scale.DescribePins(pins)+" (pinned)")
	}
	if len(limits) > 0 {
		parts = append(parts, c.Scale.DescribeLimits(limits))
	}
	return widgets.HintIf(parts != nil, "with "+strings.Join(parts, ", and "))
}

// ShortConditions counts the pins and limits of an entry, and names its reading if that is not the one now set.
func (c Context) ShortConditions(e study.Entry) string {
	pins, limits := c.FoundUnder(e)
	return words.Phrases(widgets.HintIf(e.Pessimistic != c.Pessimistic(), report.Reading(e.Pessimistic)),
		widgets.HintIf(len(pins) > 0, words.Count(len(pins), "pin")), widgets.HintIf(len(limits) > 0, words.Count(len(limits), "limit")))
}

// Change colours a text by whether an objective has become better or worse.
func (c Context) Change(j int, from, to float64, text string) string {
	switch {
	case c.Scale.Better(j, to, from):
		return c.Theme.Good.Render(text)
	case c.Scale.Better(j, from, to):
		return c.Theme.Bad.Render(text)
	}
	return ""
}

// PercentChange writes a change as a share of the size of what has changed. From zero there is none.
func PercentChange(from, change float64) string {
	switch {
	case change == 0 || words.Tidy(from) == 0:
		return ""
	case change > 0:
		return "+" + report.Round(100*change/math.Abs(from), words.RateDigits) + "%"
	}
	return report.Round(100*change/math.Abs(from), words.RateDigits) + "%"
}

// DescribeEdit says what the edit of the model has done to a decision that was carried over it.
func (c Context) DescribeEdit(entries []int) string {
	var changes []string
	carried := false
	for j := range c.Scale.Objectives() {
		was, known := c.BeforeEdit(entries, j)
		if !known {
			continue
		}
		carried = true
		if change := c.Scale.Difference(j, was, c.Study.History()[entries[0]].Objectives[j]); change != 0 {
			percent := PercentChange(was, change)
			changes = append(changes, words.Abridge(c.Scale.Name(j), words.LongestName)+" was "+c.Scale.Number(j, was)+widgets.HintIf(percent != "", " (now "+percent+")"))
		}
	}
	if changes == nil {
		return widgets.HintIf(carried, "The edit changed none of its objectives.")
	}
	return "Before the edit, " + words.Enumerate(changes) + "."
}
