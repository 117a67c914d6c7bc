// Package explore is the main screen, on which the user steers from solution to solution.
package explore

import (
	"slices"
	"strings"

	"paretowalk/engine/study"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// Screen is the main screen: the objectives on top, the chart below on the left, and the
// decisions behind the current solution on the right.
type Screen struct {
	screens.Context
	// chartArea is where the chart was last drawn, in cells of the screen's body.
	chartArea area
	width     int
	view      view
	survey    survey
	chosen    chosen
}

// New returns the explorer of the open model.
func New(c screens.Context) *Screen { return &Screen{Context: c, view: newView(c.Scale.Objectives())} }

type area struct{ top, width, height int }

// Draw implements screens.Screen.
func (e *Screen) Draw(width, height int) []string {
	lines := e.head(width, height)
	if e.Scale.Objectives() == 1 { // a chart would show a single point
		lines = append(lines, e.Theme.Rule(e.SolutionTitle(), width))
		return append(lines, e.sidePane(width, max(0, height-len(lines)))...)
	}
	return e.withChart(lines, width, height)
}

// DrawBehind implements screens.Backdrop. So that the chart keeps its size, the objectives give way to the
// panel. Behind a panel that leaves no room for a chart even so, they stand alone.
func (e *Screen) DrawBehind(width, height int) []string {
	const frame, fullChart, leastChart = 2, 13, 11
	head := e.head(width, height)
	switch {
	case e.Scale.Objectives() == 1 || height-len(head)-frame >= fullChart:
		return e.Draw(width, height)
	case height-frame >= leastChart:
		return e.withChart(nil, width, height)
	default:
		return head
	}
}

// head returns the objectives and the sentence under them.
func (e *Screen) head(width, height int) []string {
	e.width = width
	sentence := e.tradeOff()
	sentenceLines := min(max(len(widgets.Wrap(sentence, width)), 1), 2)
	if e.Scale.Objectives() > 3 || (e.Scale.Objectives() == 3 && width < 120) {
		sentenceLines = 2
	}
	lines := append(e.objectiveTable(width), e.Theme.Lines(sentence, width, sentenceLines)...)
	if height >= 30 {
		lines = slices.Concat([]string{""}, lines, []string{""})
	}
	return lines
}

// withChart fills the room below some lines with the chart and the side pane.
func (e *Screen) withChart(lines []string, width, height int) []string {
	t := e.Theme
	const divider = 3
	side := e.sideWidth(width)
	e.chartArea = area{top: len(lines) + 1, width: width - side - divider, height: max(0, height-len(lines)-2)}
	chart, key := e.drawChart(e.chartArea.width, e.chartArea.height)
	pane := widgets.Fill(e.sidePane(side, e.chartArea.height), e.chartArea.height)

	lines = append(lines, t.Rule(e.chartTitle(), e.chartArea.width+1)+t.Faint.Render("┬")+t.Rule(e.SolutionTitle(), side+1))
	bar := " " + t.Faint.Render("│") + " "
	for i, line := range widgets.Fill(chart, e.chartArea.height) {
		lines = append(lines, widgets.Fit(line, e.chartArea.width)+bar+pane[i])
	}
	return append(lines, t.Rule(widgets.Legend(e.look(), key, e.OtherFrontier().Name, width-4), width))
}

// Remark is what is worth saying about the current solution when there is no notice.
func (e *Screen) Remark() session.Notice {
	now := e.Current()
	warnings, doubt, reach := e.Solver.Warnings(), e.doubt(), e.describeReach()
	weights := e.Scale.WeightsAdvice(e.Study.Settings().Preferences)
	step, progress := e.aboutStep(), e.CoverProgress()
	switch {
	case step != "" || doubt != "":
		return session.Notice{Text: strings.TrimSpace(step + " " + doubt), Tone: session.Warning}
	case now.Move.Kind == study.Projected && now.Reference != nil && weights != "":
		return session.Notice{Text: weights, Tone: session.Warning}
	case len(warnings) > 0:
		return session.Notice{Text: words.Sentence(e.Model(), warnings[len(warnings)-1]), Tone: session.Warning}
	case progress != "":
		return session.Notice{Text: progress, Tone: session.Tip}
	case reach != "":
		return session.Notice{Text: reach, Tone: session.Tip}
	case e.Scale.Objectives() == 1:
		return session.Notice{}
	case len(e.Study.History()) == 1:
		return session.Notice{Text: "Press an objective's number to improve it, or r to say what you would like.", Tone: session.Tip}
	case len(e.Study.History()) == 2 && e.Scale.Objectives() > 2:
		return session.Notice{Text: "The arrows move among the choices, F lists them, f says what they prove.", Tone: session.Tip}
	case len(e.Study.History()) <= 3:
		return session.Notice{Text: "b bookmarks, h lists the solutions, c compares, ! makes the final choice.", Tone: session.Tip}
	case len(e.Study.History()) <= 5:
		return session.Notice{Text: "w tries a decision of your own, P pins a variable, k keeps a gain.", Tone: session.Tip}
	default:
		return session.Notice{}
	}
}
