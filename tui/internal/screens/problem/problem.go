// Package problem shows a long error.
package problem

import (
	"strings"

	"paretowalk/engine/report"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
)

// Screen shows an error that needs more room than the status line has.
type Screen struct {
	screens.Context
	problem    session.Problem
	reloadable bool
	page       widgets.Page
}

// New shows a problem, with the key that reloads the model if that may help.
func New(c screens.Context, problem session.Problem, reloadable bool) *Screen {
	return &Screen{Context: c, problem: problem, reloadable: reloadable}
}

// Bindings implements screens.Screen.
func (p *Screen) Bindings() []widgets.Binding {
	keys := []widgets.Binding{p.page.Binding(), widgets.On("esc", "close", p.Close).Or("enter")}
	if p.reloadable {
		keys = append(keys, widgets.On("R", "reload", func() { p.Close(); p.Reload() }))
	}
	return append(keys, p.CommonKeys()...)
}

// Draw implements screens.Screen.
func (p *Screen) Draw(width, height int) []string {
	t := p.Theme
	message, excerpt, _ := strings.Cut(p.problem.Err.Error(), "\n")
	lines := append([]string{t.Rule(t.Strong.Render(p.problem.Title), width), ""}, t.Paragraph(message, t.Bad, width)...)
	for line := range strings.Lines(excerpt) { // not wrapped: a caret points into the line above
		lines = append(lines, report.Printable(strings.TrimSuffix(line, "\n")))
	}
	lines = append(append(lines, ""), t.Paragraph(p.problem.Advice, t.Plain, width)...)
	return p.page.Show(lines, height)
}
