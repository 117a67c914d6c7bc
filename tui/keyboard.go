package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
)

// keyboard keeps the keys that are typed during a job, so that fast typing does just what
// slow typing would.
type keyboard struct {
	typed []tea.KeyMsg
	// aside is set while overlays are open that did not wait for the job. They get the new
	// keys, and the waiting ones stay for the screen at which they were typed.
	aside bool
}

// A terminal sends alt and a key just as it sends esc and then that key. In a field it is taken
// for alt, since an esc would throw the text away. Elsewhere alt has no use, and it is two keys.
func (a *app) press(key tea.KeyMsg) {
	if key.Alt && (key.Type == tea.KeyEsc || key.Type == tea.KeyCtrlC || !a.editing() && !a.promptWaits()) {
		a.press(tea.KeyMsg{Type: tea.KeyEsc})
		key.Alt = false
	}
	switch {
	case key.Type == tea.KeyCtrlC && a.quitting:
		a.Send(screens.Exit)
	case key.Type == tea.KeyCtrlC, key.String() == "q" && a.width > 0 && a.tooSmall():
		a.Send(screens.Quit)
	case key.Type == tea.KeyCtrlZ:
		a.suspend()
	case a.aside:
		a.dispatch(key)
	case key.Type == tea.KeyEsc && a.Jobs.Awaited() != nil && (a.Jobs.Awaited().Slow() || a.onlySteeringWaits()):
		a.Stop()
	case key.String() == acceptKey && a.offered() != nil:
		a.Jobs.Awaited().Accept()
	default:
		a.typed = append(a.typed, key)
	}
	a.replay()
}

// editing reports whether the top screen takes text.
func (a *app) editing() bool {
	return slices.ContainsFunc(a.top().Bindings(), func(b widgets.Binding) bool { return b.Keys == nil && b.Do != nil })
}

// promptWaits reports whether a waiting key may open a field for the keys after it.
func (a *app) promptWaits() bool {
	return slices.ContainsFunc(a.typed, func(key tea.KeyMsg) bool { return a.bindingFor(key).Timing == widgets.Prompting })
}

const acceptKey = "a"

// offered returns the best solution so far of a slow projection, unless a letter may be meant as text.
func (a *app) offered() []float64 {
	if best := a.Jobs.Awaited().BestSoFar(); best != nil && len(a.overlays) == 0 && a.onlySteeringWaits() {
		return best
	}
	return nil
}

// onlySteeringWaits reports that no waiting key opens something that an esc could close.
func (a *app) onlySteeringWaits() bool {
	return !slices.ContainsFunc(a.typed, func(key tea.KeyMsg) bool {
		when := a.bindingFor(key).Timing
		return when == widgets.Anytime || when == widgets.Prompting
	})
}

// replay acts on the waiting keys whose turn has come.
func (a *app) replay() {
	a.deliver()
	a.aside = a.aside && len(a.overlays) > 0
	a.quitting = a.quitting && (a.exiting || len(a.overlays) > 0)
	for a.Jobs.Awaited() == nil && !a.aside && len(a.typed) > 0 {
		key := a.typed[0]
		a.typed = a.typed[1:]
		a.dispatch(key)
	}
	if a.Jobs.Awaited().Slow() && !a.Jobs.Awaited().Exclusive && !a.aside {
		a.answerOutOfTurn()
	}
}

// answerOutOfTurn acts on the waiting keys that only look.
func (a *app) answerOutOfTurn() {
	for i := 0; i < len(a.typed); {
		key := a.typed[i]
		switch when := a.bindingFor(key).Timing; {
		case a.aside, when == widgets.Anytime:
			a.typed = slices.Delete(a.typed, i, i+1)
			a.dispatch(key)
			a.aside = len(a.overlays) > 0
		case when == widgets.Prompting:
			return
		default:
			i++
		}
	}
}

// bindingFor returns what a key does on the top screen. A key that does nothing there may
// still be meant for the screen that the running job leads to, so it waits its turn.
func (a *app) bindingFor(key tea.KeyMsg) widgets.Binding {
	for _, b := range a.top().Bindings() {
		if b.Takes(key) {
			return b
		}
	}
	return widgets.Binding{Timing: widgets.InTurn}
}

func (a *app) dispatch(key tea.KeyMsg) {
	switch {
	case key.Type == tea.KeyCtrlV && a.editing():
		a.paste()
		return
	case key.Alt && !a.editing(): // it waited for a field that has closed since
		a.dispatch(tea.KeyMsg{Type: tea.KeyEsc})
		key.Alt = false
	}
	b := a.bindingFor(key)
	if b.Do == nil {
		return
	}
	a.Notice = session.Notice{}
	if b.Timing >= widgets.InTurn {
		a.Holding = false
	}
	b.Do(key)
	a.deliver()
}
