// Package help lists the keys, and explains the marks, the terms and the model.
package help

import (
	"strings"

	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/widgets"
)

// Screen lists keys from the bindings themselves, so that it cannot go out of date.
type Screen struct {
	screens.Context
	groups []widgets.Group
	page   widgets.Page
}

// New returns the help for some groups of keys.
func New(c screens.Context, groups []widgets.Group) *Screen {
	return &Screen{Context: c, groups: groups}
}

// Bindings implements screens.Screen.
func (h *Screen) Bindings() []widgets.Binding {
	return []widgets.Binding{h.page.Binding(), widgets.On("esc", "close", h.Close).Or("?", "enter"), widgets.On("q", "quit", h.Goes(screens.Quit))}
}

// Draw implements screens.Screen.
func (h *Screen) Draw(width, height int) []string {
	const columnWidth = 38
	blocks := make([][]string, len(h.groups))
	for i, g := range h.groups {
		blocks[i] = h.block(g)
	}
	lines := stacked(blocks)
	if half := width / 2; half >= columnWidth && len(blocks) > 1 {
		half = min(half, 48)
		left, right := twoColumns(blocks)
		lines = widgets.Fill(left, max(len(left), len(right)))
		for i, line := range right {
			lines[i] = widgets.Fit(strings.TrimRight(lines[i], " "), half) + " " + line
		}
	}
	prose := min(width, 96)
	sections := [][]string{lines, h.marks(prose), h.terms(prose)}
	if h.IsOpen() && h.Model().Description != "" {
		sections = append(sections, h.description(prose))
	}
	lines = stacked(sections)
	if h.IsOpen() && h.Study.Path() != "" {
		lines = append(lines, "")
		lines = append(lines, h.Theme.Paragraph("Study: "+h.Study.Path(), h.Theme.Faint, width)...)
	}
	return h.page.Show(lines, height)
}

func (h *Screen) block(g widgets.Group) []string {
	t := h.Theme
	var labels, texts []string
	for _, b := range g.Bindings {
		if b.Help != "" {
			labels, texts = append(labels, t.Accent.Render(t.Spell(b.Label))), append(texts, b.Help)
		}
	}
	return append([]string{t.Strong.Render(g.Heading)}, widgets.Table(widgets.NewColumn(labels, 7, false), widgets.NewColumn(texts, 0, false))...)
}

// twoColumns puts each block under the shorter of two columns.
func twoColumns(blocks [][]string) (left, right []string) {
	for _, block := range blocks {
		shorter := &left
		if len(right) < len(left) {
			shorter = &right
		}
		if len(*shorter) > 0 {
			*shorter = append(*shorter, "")
		}
		*shorter = append(*shorter, block...)
	}
	return left, right
}

// stacked puts blocks of lines under each other, with an empty line between.
func stacked(blocks [][]string) []string {
	var lines []string
	for i, block := range blocks {
		if i > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, block...)
	}
	return lines
}
