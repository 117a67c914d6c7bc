package screens

import (
	"paretowalk/engine/study"
	"paretowalk/tui/internal/widgets"
)

// BaselineKey binds the key that sets the baseline.
func BaselineKey(do func()) widgets.Binding {
	return widgets.On("=", "baseline", do).Explained("make it the baseline, or not")
}

// FinalKey binds the key that makes the final choice.
func FinalKey(do func()) widgets.Binding {
	return widgets.On("!", "final choice", do).Explained("final choice, and its report").Timed(widgets.Prompting)
}

// ToggleBaseline makes an entry the baseline or, if it is that already, leaves the study without one.
func (c Context) ToggleBaseline(entry int) {
	if c.Same(entry, c.Study.Baseline()) {
		c.Say("There is no baseline now.")
		c.Check(c.Study.SetBaseline(study.None))
		return
	}
	c.Say("Solution %d is the baseline: comparisons show the differences from it.", entry+1)
	c.Check(c.Study.SetBaseline(entry))
}

// Decide makes an entry the final choice, goes there and offers the report. If it is the final choice
// already, it asks what is meant.
func (c Context) Decide(entry int) {
	if c.Same(entry, c.Study.Final()) {
		c.Offer("This is your final choice",
			Choice{Key: "r", Text: "write the report", Pick: c.Goes(Report)},
			Choice{Key: "x", Text: "withdraw the choice", Pick: func() {
				c.Say("There is no final choice now.")
				c.Check(c.Study.SetFinal(study.None))
			}})
		return
	}
	c.Say("Solution %d is your final choice.", entry+1)
	c.Jump(entry)
	c.Check(c.Study.SetFinal(entry))
	c.Send(Report)
}
