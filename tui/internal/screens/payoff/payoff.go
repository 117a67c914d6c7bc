// Package payoff shows the payoff table.
package payoff

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/engine/study/advice"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// Screen shows what each objective can reach at best, and leads into the explorer.
type Screen struct {
	screens.Context
	page widgets.Page
	// weighed is set once the weights are in the study. Until then they are only proposed, since
	// looking at a model is to leave no file behind.
	weighed bool
	// opened is the row of a partial table whose decision is shown, or -1.
	opened int
}

// New returns the payoff screen of the open model.
func New(c screens.Context) *Screen { return &Screen{Context: c, opened: -1} }

// Bindings implements screens.Screen.
func (p *Screen) Bindings() []widgets.Binding {
	var keys []widgets.Binding
	if p.Earlier != nil {
		keys = append(keys, widgets.On("c", "continue", func() { p.SaveFirst("continue the earlier one", p.Resume) }).Explained("continue the earlier study").Timed(widgets.InTurn))
	}
	switch {
	case p.Scale.HasPayoff():
		keys = append(keys, append(p.weighing(p.startingKeys()), p.ReadingKey())...)
	case session.StoppedEarly(p.NoPayoff):
		keys = append(keys, widgets.On("enter", "go on", p.ComputePayoff).Explained("compute the table").Timed(widgets.InTurn))
		keys = append(keys, p.keysWithoutTable()...)
	case p.NoPayoff != nil:
		keys = append(keys, widgets.On("R", "reload", p.Reload).Timed(widgets.InTurn), widgets.On("o", "open another", p.OpenAnother).Timed(widgets.Prompting))
	}
	keys = append(keys, p.PinKey(widgets.HintIf(len(p.Pins()) > 0, "pins"), screens.AnyName))
	back := widgets.On("esc", widgets.HintIf(p.HasSolution(), "back"), func() { p.Stop(); p.Send(screens.Explorer) }).Explained("stop, or go back")
	return slices.Concat([]widgets.Binding{p.page.Binding()}, keys, []widgets.Binding{back}, p.ModelKeys())
}

func (p *Screen) startingKeys() []widgets.Binding {
	return []widgets.Binding{
		widgets.On("enter", "start", func() { p.Balance(nil) }).Explained("start at a balanced solution").Timed(widgets.InTurn),
		p.Digits("start there", "start at that row", func(j int) {
			p.Arrive(p.Scale.Payoff.Rows[j], study.Move{Kind: study.Picked})
		}),
		widgets.On("r", "reference", p.AskReference).Explained("start from a reference point").Timed(widgets.Prompting),
		widgets.On("f", p.TradingHint("frontier"), p.startWithFrontier).Explained("start with the frontier").Timed(widgets.InTurn),
		widgets.On("l", "limits", func() { p.AskLimits(false) }).Explained("limits on objectives").Timed(widgets.Prompting),
		widgets.On("n", "", func() { p.ToggleWeights(false) }).Explained("normalized weights on, off").Timed(widgets.InTurn),
	}
}

func (p *Screen) startWithFrontier() {
	switch {
	case !p.Traceable():
	case p.HasSolution():
		p.Send(screens.Frontier)
	default:
		p.Balance(p.Goes(screens.Frontier))
	}
}

// Draw implements screens.Screen.
func (p *Screen) Draw(width, height int) []string {
	t := p.Theme
	lines := append(p.about(min(width, 96), height/7), t.Rule(t.Strong.Render("Payoff table"), width))
	for i, block := range p.withFrontier(p.blocks(width), width, height-len(lines)+1) {
		if i > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, block...)
	}
	return p.page.Show(lines, height)
}

// about returns the first paragraph of the model's description, in at most so many lines. The help has all of it.
func (p *Screen) about(width, most int) []string {
	first, _, _ := strings.Cut(p.Model().Description, "\n")
	if first == "" {
		return nil
	}
	text := report.Printable(first)
	return p.Theme.Lines(text, width, min(len(widgets.Wrap(text, width)), most))
}

// blocks returns the screen's paragraphs.
func (p *Screen) blocks(width int) [][]string {
	t, prose := p.Theme, min(width, 96)
	var blocks [][]string
	if p.Earlier != nil {
		blocks = append(blocks, t.Paragraph(offerText(*p.Earlier), t.Warning, prose))
	}
	switch {
	case p.Scale.HasPayoff():
		blocks = append(blocks, p.table(width))
	case p.Known.Rows != nil:
		blocks = append(blocks, p.knownTable(width))
	}
	switch {
	case p.Scale.HasPayoff():
		blocks = append(blocks, slices.Concat(p.units(prose), t.Paragraph(p.howToRead(), t.Plain, prose)))
		if text := p.onWeights(); text != "" {
			blocks = append(blocks, t.Paragraph(text, t.Warning, prose))
		}
	case session.StoppedEarly(p.NoPayoff):
		text := "Stopped. The table is partial. Press enter to go on, or a row's number to see its decision."
		blocks = append(blocks, t.Paragraph(text, t.Warning, prose), p.knownDecision(width))
	case p.NoPayoff != nil:
		blocks = append(blocks, t.Paragraph(words.Sentence(p.Model(), p.NoPayoff.Error()), t.Bad, prose),
			t.Paragraph("Edit the model, then press R to reload it.", t.Plain, prose))
	}
	if pins := p.Pins(); len(pins) > 0 {
		blocks = append(blocks, t.Paragraph("This is with "+p.Scale.DescribePins(pins)+". P changes the pins.", t.Plain, prose))
	}
	if limits := p.Study.Settings().Preferences.Limits; len(limits) > 0 {
		table := "; the table is not."
		if p.TableLimits != nil {
			table = ". So is the table, since the model is unbounded without that."
		}
		blocks = append(blocks, t.Paragraph("Exploring is limited to "+p.Scale.DescribeLimits(limits)+table, t.Plain, prose))
	}
	for _, note := range slices.Concat(p.advice(), p.Notes, p.Solver.Warnings()) {
		blocks = append(blocks, t.Paragraph("Note: "+note, t.Faint, prose))
	}
	return blocks
}

// advice points to the flags that choose objectives, where the file's own seem amiss.
func (p *Screen) advice() []string {
	m, roles := p.Model(), p.Study.Source().Roles
	all := []string{advice.OnFailure(m, roles, p.NoPayoff), advice.OnConstant(m, roles), advice.OnSingle(m, roles)}
	return slices.DeleteFunc(all, func(text string) bool { return text == "" })
}

func offerText(s study.Summary) string {
	what := "this model"
	if s.Edited {
		what = "another version of this file"
	}
	return fmt.Sprintf("You explored %s on %s: %s, %s. Press c to continue that study, or start a new one.",
		what, s.Saved.Local().Format("2 Jan 2006 at 15:04"), words.Count(s.Solutions, "solution"), words.Count(s.Bookmarks, "bookmark"))
}

// units names the objectives' units, which are too long to head a column. Those of two stand on the plot's axes.
func (p *Screen) units(width int) []string {
	var parts []string
	for j := range p.Scale.Objectives() {
		if unit := p.Scale.Unit(j); unit != "" && p.Scale.Objectives() != 2 {
			parts = append(parts, p.Scale.Name(j)+" ("+unit+")")
		}
	}
	if parts == nil {
		return nil
	}
	return p.Theme.Paragraph("Units: "+strings.Join(parts, ", "), p.Theme.Faint, width)
}

func (p *Screen) howToRead() string {
	if p.Scale.Objectives() == 1 {
		return "There is one objective, so this is its optimum. Press enter to see the decisions behind it."
	}
	text := "Each row is the solution that is best for one objective. "
	if p.Scale.Alike(p.Scale.Payoff.Ideal, p.Scale.Payoff.Worst) {
		return text + "Here the objectives do not conflict: one solution is best for all. Press enter to see it."
	}
	return text + "The ideal takes the best of each column. Press enter to start from a balanced solution."
}

// table has a row for each objective's optimum. Columns that do not fit go in further
// tables below.
func (p *Screen) table(width int) []string {
	t := p.Theme
	labels := []string{"", ""}
	for i := range p.Scale.Payoff.Rows {
		labels = append(labels, t.Accent.Render(strconv.Itoa(i+1))+" best "+p.Scale.Name(i))
	}
	if p.Scale.Objectives() > 1 {
		labels = append(labels, "", "  ideal", "  "+p.Scale.WorstLabel())
	}
	first := widgets.NewColumn(labels, 0, false).AtMost(width / 3)
	nameWidth := max(10, (width-first.Width)/p.Scale.Objectives()-widgets.ColumnGap)
	var lines []string
	columns := []widgets.Column{first}
	for j := range p.Scale.Objectives() {
		next := widgets.NewColumn(p.tableCells(j, nameWidth), 10, true)
		if widgets.TableWidth(append(columns, next)...) > width {
			lines = append(append(lines, widgets.Table(columns...)...), "")
			columns = columns[:1]
		}
		columns = append(columns, next)
	}
	return append(lines, widgets.Table(columns...)...)
}

func (p *Screen) tableCells(j, nameWidth int) []string {
	t := p.Theme
	values := make([]float64, len(p.Scale.Payoff.Rows))
	for i, row := range p.Scale.Payoff.Rows {
		values[i] = row.Objectives[j]
	}
	cells := []string{t.Strong.Render(words.Abridge(p.Scale.Name(j), nameWidth)), t.Faint.Render(p.Model().Objectives[j].Sense.String())}
	for i, value := range values {
		text := p.Scale.Number(j, value, values...)
		if i == j {
			text = t.Good.Bold(true).Render(text)
		}
		cells = append(cells, text)
	}
	if p.Scale.Objectives() > 1 {
		cells = append(cells, "", p.Scale.Best(j), p.Scale.Number(j, p.Scale.Nadir[j], p.Scale.Payoff.Ideal[j]))
	}
	return cells
}

// proposesWeights reports whether the first solution is to be found under normalized weights.
// Where an earlier version of the model was explored, its weights go on.
func (p *Screen) proposesWeights() bool {
	return !p.weighed && !p.HasSolution() && len(p.Study.Earlier()) == 0 && p.Scale.Imbalance() != ""
}

// weighing makes each key adopt the proposed weights before it acts.
func (p *Screen) weighing(keys []widgets.Binding) []widgets.Binding {
	for i, b := range keys {
		keys[i].Do = func(key tea.KeyMsg) {
			if p.proposesWeights() {
				p.Configure(func(settings *study.Settings) { settings.Preferences.Normalize = true })
			}
			p.weighed = true
			b.Do(key)
		}
	}
	return keys
}

func (p *Screen) onWeights() string {
	if p.Scale.Imbalance() != "" && (p.proposesWeights() || p.Study.Settings().Preferences.Normalize) {
		return p.Scale.Imbalance() + ", so the weights are normalized: each counts by the share of its range. Press n for equal weights."
	}
	return p.Scale.WeightsAdvice(p.Study.Settings().Preferences)
}
