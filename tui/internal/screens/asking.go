package screens

import (
	"fmt"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// objectiveHeadings go with the asides of an objectiveField.
func (c Context) objectiveHeadings(first string) []string {
	return []string{first, "now", c.Scale.WorstLabel(), "best", "unit"}
}

func (c Context) objectiveField(j int, label, text string) *widgets.Field {
	var now, worst, best string
	if c.HasSolution() {
		now = c.Scale.Number(j, c.Current().Objectives[j])
	}
	if c.Scale.HasPayoff() {
		worst, best = c.Scale.Worst(j), c.Scale.Best(j)
	}
	return c.Theme.NewField(label, text, now, worst, best, c.Scale.Unit(j))
}

// number reads a field. One that was not edited keeps all the digits of what it began with.
func (f *Form) number(i int, began float64) (float64, error) {
	field := f.Fields[i]
	if !field.Edited {
		return began, nil
	}
	value, err := words.ParseNumber(field.Text())
	if err != nil {
		f.focus, field.Untouched = i, true
	}
	return value, err
}

// AskReference asks for a reference point and projects it.
func (c Context) AskReference() {
	began := c.Reference()
	if !c.Scale.HasPayoff() {
		began = c.Known.Best()
	}
	f := &Form{Title: "Reference point: the values you would like, attainable or not", Verb: "solve", Headings: c.objectiveHeadings("reference")}
	for j, value := range began {
		f.Fields = append(f.Fields, c.objectiveField(j, c.Scale.Name(j), c.Scale.Number(j, value)))
	}
	f.Submit = func() (err error) {
		reference := make([]float64, len(began))
		for j := range reference {
			reference[j], err = f.number(j, began[j])
			if err != nil {
				return err
			}
		}
		c.Aspire(reference)
		return nil
	}
	c.Ask(f)
}

// AskLimits asks for limits and, if told to solve, for the solution that meets them.
func (c Context) AskLimits(solve bool) {
	f := &Form{Title: "Limits: the worst you would accept; leave empty for none", Verb: "apply", Headings: c.objectiveHeadings("limit")}
	for j := range c.Scale.Objectives() {
		var text string
		if value, set := c.Choices().Limit(j); set {
			text = report.Number(value)
		}
		f.Fields = append(f.Fields, c.objectiveField(j, words.Abridge(c.Scale.Name(j), 18)+" "+c.Scale.Bound(j), text))
	}
	f.Submit = func() error {
		var limits []engine.Limit
		for j, field := range f.Fields {
			if strings.TrimSpace(field.Text()) == "" {
				continue
			}
			began, _ := c.Choices().Limit(j)
			value, err := f.number(j, began)
			if err != nil {
				return err
			}
			limits = append(limits, engine.Limit{Objective: j, Value: value})
		}
		c.SetLimits(limits, solve)
		return nil
	}
	c.Ask(f)
}

// AskNote bookmarks an entry of the history, or edits its note.
func (c Context) AskNote(entry int) {
	note, _ := c.Study.Note(entry)
	input := c.Theme.NewField("note", note, "")
	input.Untouched = false // a note is added to, not typed over
	c.Ask(&Form{
		Title: fmt.Sprintf("Bookmark solution %d", entry+1), Verb: "save", Fields: []*widgets.Field{input},
		Submit: func() error {
			c.Say("Bookmarked solution %d. B lists the bookmarks, and c compares them.", entry+1)
			return c.Study.Mark(entry, strings.TrimSpace(input.Text()))
		},
	})
}
