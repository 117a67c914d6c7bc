package tui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/spinner"
	"github.com/charmbracelet/lipgloss"

	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// progressLine tells how far a slow job has come. The bar and then the details give way
// to the key that stops it.
func (a *app) progressLine(width int) string {
	j, t := a.Jobs.Awaited(), a.Theme
	frames := spinner.MiniDot.Frames
	if t.ASCII {
		frames = spinner.Line.Frames
	}
	line := t.Accent.Render(frames[j.Ticks%len(frames)]) + " "
	if j.Stopped {
		return line + "Stopping"
	}
	line += j.Title
	var bar, share, nodes, gap string
	elapsed := j.Elapsed()
	if j.Progress != nil {
		p := j.Progress()
		if p.Done >= 0 {
			bar, share = " "+t.Bar(p.Done, min(20, width/9)), fmt.Sprintf(" %d%%", int(100*p.Done))
		}
		nodes = words.Count(int(p.Nodes), "node")
		switch {
		case p.Gap > 1:
			gap = "gap over 100%"
		case p.Gap > 0 && p.Gap < 0.001:
			gap = "gap under 0.1%"
		case p.Gap >= 0:
			gap = fmt.Sprintf("gap %.1f%%", 100*p.Gap)
		}
	}
	stops := widgets.HintIf(!a.aside, "esc stops")
	for _, text := range []string{
		words.Phrases(line+bar+share, nodes, gap, elapsed, stops),
		words.Phrases(line+share, nodes, gap, elapsed, stops),
		words.Phrases(line+share, gap, elapsed, stops),
	} {
		if widgets.WidthOf(text) <= width {
			return text
		}
	}
	return words.Phrases(widgets.Cut(line+share, width-widgets.WidthOf(" · "+stops)), stops)
}

// hints leaves out what esc does on the screen while it would stop a job instead.
func (a *app) hints(width int) string {
	bindings := a.top().Bindings()
	if a.Jobs.Awaited().Slow() && !a.aside {
		bindings = slices.DeleteFunc(bindings, func(b widgets.Binding) bool { return slices.Equal(b.Keys, []string{"esc"}) })
	}
	return a.Theme.Hints(bindings, width)
}

// offerLines shows the best solution so far, whose gap is on the progress line.
func (a *app) offerLines(width int) []string {
	best := a.offered()
	if best == nil {
		return nil
	}
	values := make([]string, len(best))
	for j, value := range best {
		values[j] = words.Abridge(a.Scale.Name(j), words.LongestName) + " " + a.Scale.Number(j, value)
	}
	text := "Press " + acceptKey + " to accept the best so far, unproved: " + strings.Join(values, ", ")
	return a.Theme.Lines(text, width, min(len(widgets.Wrap(text, width)), 2))
}

// status returns the lines above the hints: a standing warning, then the progress of a
// slow job or else a notice.
func (a *app) status(width int) []string {
	const mostLines = 4
	var lines []string
	shown := a.Notice
	if a.top() == a.explorer && shown.Text == "" {
		shown = a.explorer.Remark()
	}
	switch {
	case a.Jobs.Awaited().Slow():
		lines = append(a.offerLines(width), a.progressLine(width))
	case shown.Text != "":
		lines = a.Theme.Paragraph(shown.Text, a.styleOf(shown.Tone), width)
	}
	if a.IsOpen() && a.Study.Unsaved() != nil {
		text := words.Sentence(a.Model(), a.Study.Unsaved().Error()) + " Each action tries again."
		warning := a.Theme.Paragraph(text, a.Theme.Bad, width)
		room := max(1, mostLines-len(lines)) // a long path must not hide the answer to the last key
		lines = append(warning[:min(len(warning), room)], lines...)
	}
	return widgets.Fill(lines, min(max(len(lines), 1), mostLines))
}

func (a *app) styleOf(tone session.Tone) lipgloss.Style {
	t := a.Theme
	return [...]lipgloss.Style{session.Tip: t.Faint, session.News: t.Plain, session.Warning: t.Warning, session.Failure: t.Bad}[tone]
}
