package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"
)

// binding is what some keys do. One without keys takes every key, and one without do only
// appears in the help.
type binding struct {
	keys []string
	// label names the keys. A hint puts them on the hint line, and a help in the help.
	label, hint, help string
	timing            timing
	do                func(tea.KeyMsg)
}

// timing says whether a key has to wait for the running job.
type timing int8

const (
	// anytime keys only look, so they need not wait for a slow job.
	anytime timing = iota
	// adjusting keys wait for the job, but let a held direction go on.
	adjusting
	// inTurn keys act on the result of the job, or need the solver.
	inTurn
	// prompting keys wait too, and the keys after them are their answer.
	prompting
)

// on binds one key, which is its own label.
func on(key, hint string, do func()) binding {
	return binding{keys: []string{key}, label: key, hint: hint, help: hint, do: func(tea.KeyMsg) { do() }}
}

func (b binding) explained(help string) binding { b.help = help; return b }
func (b binding) timed(t timing) binding        { b.timing = t; return b }

// or adds keys that the label does not mention.
func (b binding) or(keys ...string) binding { b.keys = append(b.keys, keys...); return b }

// commonKeys work on every screen that takes no text.
func (a *app) commonKeys() []binding {
	return []binding{
		on("?", "help", a.showHelp).explained("this help"),
		on("q", "quit", a.quit).explained("quit; the study is saved"),
	}
}

func (a *app) quit() {
	a.stop()
	a.later(tea.Quit)
}

// keyboard keeps the keys that are typed during a job, so that fast typing does just what
// slow typing would.
type keyboard struct {
	typed []tea.KeyMsg
	// aside is set while overlays are open that did not wait for the job. They get the new
	// keys, and the waiting ones stay for the screen at which they were typed.
	aside bool
}

// keystrokes takes apart the keys that a terminal delivers as one when they come fast:
// several letters, or esc and the next key, which looks like alt.
func keystrokes(msg tea.KeyMsg) []tea.KeyMsg {
	var keys []tea.KeyMsg
	if msg.Alt && msg.Type != tea.KeyBackspace {
		keys, msg.Alt = append(keys, tea.KeyMsg{Type: tea.KeyEsc}), false
	}
	if msg.Type != tea.KeyRunes || msg.Paste {
		return append(keys, msg)
	}
	for _, r := range msg.Runes {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys
}

func (a *app) press(key tea.KeyMsg) {
	switch {
	case key.Type == tea.KeyCtrlC, key.String() == "q" && a.width > 0 && a.tooSmall():
		a.quit()
	case key.Type == tea.KeyCtrlZ:
		a.suspend()
	case a.aside:
		a.dispatch(key)
	case key.Type == tea.KeyEsc && a.job != nil && (a.job.slow() || a.onlySteeringWaits()):
		a.stop()
	default:
		a.typed = append(a.typed, key)
	}
	a.replay()
}

// onlySteeringWaits reports that no waiting key opens something that an esc could close.
func (a *app) onlySteeringWaits() bool {
	return !slices.ContainsFunc(a.typed, func(key tea.KeyMsg) bool {
		when := a.bindingFor(key).timing
		return when == anytime || when == prompting
	})
}

// replay acts on the waiting keys whose turn has come.
func (a *app) replay() {
	a.aside = a.aside && len(a.overlays) > 0
	for a.job == nil && !a.aside && len(a.typed) > 0 {
		key := a.typed[0]
		a.typed = a.typed[1:]
		a.dispatch(key)
	}
	if a.job.slow() && !a.job.exclusive && !a.aside {
		a.answerOutOfTurn()
	}
}

// answerOutOfTurn acts on the waiting keys that only look.
func (a *app) answerOutOfTurn() {
	for i := 0; i < len(a.typed); {
		key := a.typed[i]
		switch when := a.bindingFor(key).timing; {
		case a.aside, when == anytime:
			a.typed = slices.Delete(a.typed, i, i+1)
			a.dispatch(key)
			a.aside = len(a.overlays) > 0
		case when == prompting:
			return
		default:
			i++
		}
	}
}

// bindingFor returns what a key does on the top screen. A key that does nothing there may
// still be meant for the screen that the running job leads to, so it waits its turn.
func (a *app) bindingFor(key tea.KeyMsg) binding {
	name := key.String()
	if key.Type == tea.KeySpace {
		name = "space"
	}
	for _, b := range a.top().bindings() {
		if b.do != nil && (b.keys == nil || slices.Contains(b.keys, name)) {
			return b
		}
	}
	return binding{timing: inTurn}
}

func (a *app) dispatch(key tea.KeyMsg) {
	b := a.bindingFor(key)
	if b.do == nil {
		return
	}
	a.notice = notice{}
	if b.timing >= inTurn {
		a.holding = false
	}
	b.do(key)
}
