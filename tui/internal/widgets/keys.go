package widgets

import (
	"math"
	"slices"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// Group is some keys under a heading of the help.
type Group struct {
	Heading  string
	Bindings []Binding
}

// HintIf returns a hint only where its key is of use.
func HintIf(useful bool, hint string) string {
	if useful {
		return hint
	}
	return ""
}

// Binding is what some keys do. One without keys takes every key, and one without do only
// appears in the help.
type Binding struct {
	Keys []string
	// Label names the keys. A hint puts them on the hint line, and a help in the help.
	Label, Hint, Help string
	Timing            timing
	Do                func(tea.KeyMsg)
}

// timing says whether a key has to wait for the running job.
type timing int8

const (
	// Anytime keys only look, so they need not wait for a slow job.
	Anytime timing = iota
	// Adjusting keys wait for the job, but let a held direction go on.
	Adjusting
	// InTurn keys act on the result of the job, or need the solver.
	InTurn
	// Prompting keys wait too, and the keys after them are their answer.
	Prompting
)

// On binds one key, which is its own label.
func On(key, hint string, do func()) Binding {
	return Binding{Keys: []string{key}, Label: key, Hint: hint, Help: hint, Do: func(tea.KeyMsg) { do() }}
}

// Explained gives the help a longer text than the hint.
func (b Binding) Explained(help string) Binding { b.Help = help; return b }

// Timed says when the keys may act.
func (b Binding) Timed(t timing) Binding { b.Timing = t; return b }

// Or adds keys that the label does not mention.
func (b Binding) Or(keys ...string) Binding { b.Keys = append(b.Keys, keys...); return b }

// Binding returns the keys that scroll.
func (p *Page) Binding() Binding {
	return moving(HintIf(p.Rows > p.Height, "scroll"), &p.Top, p.Height, math.MaxInt32)
}

// Binding returns the keys that move the cursor among n rows.
func (l *List) Binding(n int) Binding { return moving("choose", &l.Cursor, l.Height, n-1) }

// Takes reports whether the binding acts on a key.
func (b Binding) Takes(msg tea.KeyMsg) bool {
	name := msg.String() // key.Matches knows the space bar only as " ", which cannot be a label
	if msg.Type == tea.KeySpace {
		name = "space"
	}
	return b.Do != nil && (b.Keys == nil || slices.Contains(b.Keys, name))
}

// Hints lists keys on one line. Those that do not fit give way from the end, but for the ways
// out: esc and the last two. Left to itself, Bubbles' help would drop just those.
func (t *Theme) Hints(bindings []Binding, width int) string {
	const separator = " · "
	var hints []key.Binding
	size := -WidthOf(separator)
	sizeOf := func(h key.Binding) int { return WidthOf(h.Help().Key + " " + h.Help().Desc + separator) }
	for _, b := range bindings {
		if b.Hint != "" {
			hints = append(hints, key.NewBinding(key.WithKeys(b.Label), key.WithHelp(t.Spell(b.Label), b.Hint)))
			size += sizeOf(hints[len(hints)-1])
		}
	}
	for last := len(hints) - 3; size > width && last >= 0; last-- {
		if hints[last].Help().Key != "esc" {
			size -= sizeOf(hints[last])
			hints = slices.Delete(hints, last, last+1)
		}
	}
	styles := help.Styles{ShortKey: t.Accent, ShortDesc: t.Faint, ShortSeparator: t.Faint}
	return help.Model{ShortSeparator: separator, Styles: styles}.ShortHelpView(hints)
}
