package screens

import (
	"math"
	"slices"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/models"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// TryKey asks for a decision in those of the leader's variables whose names pass a test.
func (c Context) TryKey(hint string, chosen func(name string) bool) widgets.Binding {
	return widgets.On("w", hint, func() { c.askDecision(c.decisions(chosen)) }).Explained("what if: try your decision").Timed(widgets.Prompting)
}

// PinKey is TryKey for their pins. It needs no solution.
func (c Context) PinKey(hint string, chosen func(name string) bool) widgets.Binding {
	return widgets.On("P", hint, func() { c.askPins(c.decisions(chosen)) }).Explained("pin or unpin variables").Timed(widgets.Prompting)
}

// AnyName is the test that every name passes.
func AnyName(string) bool { return true }

// decisions lists the leader's variables whose names pass a test.
func (c Context) decisions(chosen func(name string) bool) []int {
	var variables []int
	for i, chooser := range c.Model().Choosers() {
		if chooser == models.Leader && chosen(c.Model().Variables[i].Name) {
			variables = append(variables, i)
		}
	}
	return variables
}

// decided returns a variable's current value without the rounding error that would put it
// past a bound, or off a whole number.
func (c Context) decided(i int) float64 {
	v, value := c.Model().Variables[i], words.Tidy(c.Decision()[i])
	if v.Integer {
		value = math.Round(value)
	}
	return min(max(value, v.Lower), v.Upper)
}

func (c Context) decidedText(i int) string {
	return words.DecisionText(c.decided(i), c.decided(i), c.Pessimistic() || c.HasSolution() && c.Current().Pessimistic)
}

// fixes reads a field for each of some variables. An empty one gives no fix.
func (f *Form) fixes(variables []int, began []float64) ([]engine.Fix, error) {
	var fixes []engine.Fix
	for n, i := range variables {
		if strings.TrimSpace(f.Fields[n].Text()) == "" {
			continue
		}
		value, err := f.number(n, began[n])
		if err != nil {
			return nil, err
		}
		fixes = append(fixes, engine.Fix{Variable: i, Value: value})
		if f.Fields[n].Edited {
			if _, err := engine.WithFixes(f.Model(), fixes[len(fixes)-1:]); err != nil {
				f.focus, f.Fields[n].Untouched = n, true
				return nil, err
			}
		}
	}
	return fixes, nil
}

// askDecision lets the user edit some variables of the current decision. The others keep their values.
func (c Context) askDecision(variables []int) {
	pinned := func(i int) bool { _, is := session.PinOf(c.Pins(), i); return is }
	variables = slices.DeleteFunc(variables, pinned)
	if len(variables) == 0 {
		c.Warn("There is no variable of yours to change here, or each is pinned.")
		return
	}
	f := &Form{Title: "What if? An empty field is chosen for you", Verb: "try it", Headings: []string{"your decision", "range", "unit"}}
	began := make([]float64, len(variables))
	for n, i := range variables {
		v := c.Model().Variables[i]
		began[n] = c.decided(i)
		f.Fields = append(f.Fields, c.Theme.NewField(v.Name, c.decidedText(i), words.Domain(v), report.Printable(v.Unit)))
	}
	var others []engine.Fix
	for _, i := range c.decisions(AnyName) {
		if _, asked := slices.BinarySearch(variables, i); !asked && !pinned(i) {
			others = append(others, engine.Fix{Variable: i, Value: c.decided(i)})
		}
	}
	f.Submit = func() error {
		fixes, err := f.fixes(variables, began)
		if err != nil {
			return err
		}
		c.Send(CloseAll)
		return c.Try(append(fixes, others...), func() { f.Fields[f.focus].Untouched = true; c.Open(f) })
	}
	c.Ask(f)
}

// askPins lets the user edit the pins of some variables. The others keep theirs.
func (c Context) askPins(variables []int) {
	if len(variables) == 0 {
		c.Warn("There is no variable of yours to pin here.")
		return
	}
	f := &Form{Title: "Pins: values to hold; leave empty for none", Verb: "apply", Headings: []string{"pin", "now", "range", "unit"}}
	began := make([]float64, len(variables))
	for n, i := range variables {
		v := c.Model().Variables[i]
		var text, now string
		if value, pinned := session.PinOf(c.Pins(), i); pinned {
			began[n], text = value, words.DecisionText(value, value, c.Pessimistic())
		}
		if c.HasSolution() {
			now = c.decidedText(i)
		}
		f.Fields = append(f.Fields, c.Theme.NewField(v.Name, text, now, words.Domain(v), report.Printable(v.Unit)))
	}
	f.Extra = []widgets.Binding{widgets.On("space", "pin, unpin", func() {
		field, text := f.Fields[f.focus], ""
		if field.Text() == "" && c.HasSolution() {
			began[f.focus] = c.decided(variables[f.focus])
			text = c.decidedText(variables[f.focus])
		}
		field.Input.SetValue(text)
		field.Edited, field.Untouched = false, true
	})}
	f.Submit = func() error {
		pins, err := f.fixes(variables, began)
		if err != nil {
			return err
		}
		pins = append(pins, slices.DeleteFunc(c.Pins(), func(pin engine.Fix) bool { return slices.Contains(variables, pin.Variable) })...)
		slices.SortFunc(pins, func(a, b engine.Fix) int { return a.Variable - b.Variable })
		c.Send(CloseAll)
		return c.SetPins(pins)
	}
	c.Ask(f)
}
